import { join } from 'node:path';
import { type BundleFile, type Conversion, hasOwnText, keyOf, report } from '@plugport/core';

const POINTER = '@../../AGENTS.md\n';

/**
 * A CLAUDE.local.md makes Claude Code skip AGENTS.md, so a rule imports it. Claude Code loads a file once however it is
 * reached, so that rule does no harm in a clone without a CLAUDE.local.md, and is kept there.
 */
export function agentsFileImport(c: Conversion, isInBlock: boolean): BundleFile[] {
  const { site, layout, plugin, whole } = c;
  if (site.scope !== 'workspace' || !layout.rules) return [];
  const inBlock = isInBlock ? plugin.rules.filter(({ paths, apart }) => paths.length === 0 && !apart) : [];
  const originals = whole.rules.filter(({ file, readBy }) => file === 'AGENTS.md' && readBy?.includes(c.target.id));
  const rules = [...inBlock, ...originals];
  if (rules.length === 0) return [];
  const path = `${c.id}-agents-md.md`;
  const isNeeded = site.disk.exists(join(site.project, 'CLAUDE.local.md'));
  if (!isNeeded && !site.disk.exists(join(layout.rules, path))) return [];
  // With one of these, Claude Code reads AGENTS.md only because that file imports it.
  if (['CLAUDE.md', '.claude/CLAUDE.md'].some((name) => hasOwnText(site, join(site.project, name)))) return [];
  report(c, undefined, 'form-changed', 'a rule imports AGENTS.md, which Claude Code skips beside a CLAUDE.local.md');
  return [{ place: 'rules', path, content: POINTER, components: rules.map(keyOf) }];
}
