import { basename, dirname, resolve } from 'node:path';
import { expandHome, isInside, withoutBlocks } from '@plugport/utils';
import type { Finding } from './model/finding.ts';
import { keyOf, type Plugin, type Rule } from './model/plugin.ts';
import type { Layout, Site } from './model/site.ts';
import { importsOf, joinParts } from './text-parts.ts';

/**
 * A plugin whose rules leave out each file that reaches the client anyway: because the client reads it, or because an
 * always-on rule holds it. Real paths decide, as these files are often links to each other.
 */
export function withEachTextOnce(plugin: Plugin, site: Site, layout: Layout, findings: Finding[]): Plugin {
  if (!plugin.rules.some(({ parts }) => parts)) return plugin;
  const isRead = readByClient(site, layout);
  const alwaysOn = plugin.rules.filter(({ paths }) => paths.length === 0);
  // A rule's own text stays with that rule, whichever other one imports it.
  const holders = new Map<string, Rule>();
  for (const rule of alwaysOn)
    if (rule.parts?.[0] && !holders.has(rule.parts[0].file)) holders.set(rule.parts[0].file, rule);
  for (const rule of alwaysOn) for (const { file } of rule.parts ?? []) if (!holders.has(file)) holders.set(file, rule);

  const rules = plugin.rules.flatMap((rule): Rule | [] => {
    const parts = rule.parts?.filter(({ file }) => !isRead(file) && (holders.get(file) ?? rule) === rule);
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
export function addsText(plugin: Plugin, rule: Rule, site: Site, layout: Layout): boolean {
  return withEachTextOnce({ ...plugin, rules: [rule] }, site, layout, []).rules.length > 0;
}

/** Says so when the rules go into a file that is loaded beside their originals, by Claude Code or by this client. */
export function rulesLoadedTwice(
  whole: Plugin,
  findings: Finding[],
  { disk }: Site,
  layout: Layout,
  blockFiles: readonly string[],
): Finding[] {
  const shared = whole.origin === 'plugin' ? undefined : layout.instructions?.find((file) => blockFiles.includes(file));
  if (!shared) return [];
  const name = basename(shared);
  const readsOriginal = findings.some(
    ({ code, component, message }) =>
      code === 'already-read' && component?.startsWith('rules/') && message.startsWith('the client reads'),
  );
  if (readsOriginal)
    return [{ code: 'loaded-twice', message: `the client reads the original rules, and their copy in ${name}` }];
  const isImported = whole.instructions?.parts?.some(({ file }) => file === disk.realPath(shared));
  const writes = findings.some(({ code, component }) => code === 'form-changed' && component?.startsWith('rules/'));
  return isImported && writes
    ? [
        {
          code: 'loaded-twice',
          message: `Claude Code reads ${name} too, so it gets the rules there a second time`,
        },
      ]
    : [];
}

function readByClient(site: Site, layout: Layout): (file: string) => boolean {
  const { realPath } = site.disk;
  const { alsoReads, rules } = layout;
  // The later ones may be files that it reads only with another setting.
  const instructions = layout.instructions?.slice(0, 1) ?? [];
  const files = [...instructions, ...instructions.flatMap((file) => importedBy(site, file))];
  const places = [...files, ...(alsoReads?.rules ?? []), ...(rules ? [rules] : [])].flatMap(
    (path) => realPath(path) ?? [],
  );
  // A client that reads a project's AGENTS.md reads those of its subfolders in its own way.
  const names = site.scope === 'workspace' ? instructions.map((file) => basename(file)) : [];
  return (file) =>
    places.some((place) => isInside(place, file)) || (names.includes(basename(file)) && isInside(site.project, file));
}

/** AGENTS.md has no imports. An import in a client's own file was written for that client. */
function importedBy({ disk, machine }: Site, file: string): string[] {
  const text = basename(file).startsWith('AGENTS') ? '' : (disk.readText(file) ?? '');
  return importsOf(withoutBlocks(text)).map(({ path }) => resolve(dirname(file), expandHome(path, machine.home)));
}
