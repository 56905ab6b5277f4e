import { basename } from 'node:path';
import type { Conversion } from '../model/conversion.ts';
import type { Finding } from '../model/finding.ts';
import { keyOf } from '../model/kinds.ts';
import type { Plugin, Rule } from '../model/plugin.ts';
import type { Site } from '../model/site.ts';
import { joinParts } from '../text-parts.ts';
import type { PlaceFinder } from './loaded.ts';

/**
 * A plugin whose rules leave out each file that reaches the client anyway: because the client reads it, or because an
 * always-on rule holds it.
 */
export function withEachTextOnce(plugin: Plugin, placeOfRule: PlaceFinder, findings: Finding[]): Plugin {
  if (!plugin.rules.some(({ parts }) => parts)) return plugin;
  const alwaysOn = plugin.rules.filter(({ paths }) => paths.length === 0);
  // A rule's own text stays with that rule, whichever other one imports it.
  const holders = new Map<string, Rule>();
  for (const rule of alwaysOn)
    if (rule.parts?.[0] && !holders.has(rule.parts[0].file)) holders.set(rule.parts[0].file, rule);
  for (const rule of alwaysOn) for (const { file } of rule.parts ?? []) if (!holders.has(file)) holders.set(file, rule);

  const rules = plugin.rules.flatMap((rule): Rule | [] => {
    const parts = rule.parts?.filter(({ file }) => !placeOfRule(file) && (holders.get(file) ?? rule) === rule);
    if (!parts || parts.length === rule.parts?.length) return rule;
    const body = joinParts(parts);
    if (body !== '') return { ...rule, body, parts };
    const message = 'its text reaches the client by another file, so no copy is made';
    findings.push({ code: 'already-read', message, component: keyOf(rule), file: rule.file });
    return [];
  });
  return { ...plugin, rules };
}

/** Whether a rule has anything that the client does not read by itself. */
export function addsText(plugin: Plugin, rule: Rule, placeOfRule: PlaceFinder): boolean {
  return withEachTextOnce({ ...plugin, rules: [rule] }, placeOfRule, []).rules.length > 0;
}

/** Whether an instructions file is one of the set-up's own originals, as AGENTS.md is when CLAUDE.md is a link to it. */
export function isSourceFile({ origin, sourcePaths }: Plugin, { disk }: Site, file: string | undefined): boolean {
  const real = origin !== 'plugin' && file && disk.realPath(file);
  return Boolean(real) && sourcePaths.some((path) => disk.realPath(path) === real);
}

/** Says so when the rules go into a file that is loaded beside their originals, by Claude Code or by this client. */
export function rulesLoadedTwice(
  { whole, site, layout, blockFiles, findings }: Conversion,
  readsRulesItself: boolean,
): Finding[] {
  const shared = whole.origin === 'plugin' ? undefined : layout.instructions?.find((file) => blockFiles.includes(file));
  if (!shared || isSourceFile(whole, site, shared)) return [];
  const name = basename(shared);
  if (readsRulesItself)
    return [{ code: 'loaded-twice', message: `the client reads the original rules, and their copy in ${name}` }];
  const isImported = whole.instructions?.parts?.some(({ file }) => file === site.disk.realPath(shared));
  const writes = findings.some(({ code, component }) => code === 'form-changed' && component?.startsWith('rules/'));
  const message = `Claude Code reads ${name} too, so it gets the rules there a second time`;
  return isImported && writes ? [{ code: 'loaded-twice', message }] : [];
}
