import { asText, escapeRegExp, groupBy } from '@plugport/utils';
import { tidyName } from '../fold/names.ts';
import { namesIn } from '../formats/limits.ts';
import type { Item } from '../model.ts';
import { note } from './input.ts';

type Names = Map<string, string>;

/** Makes what calls a component by its file's name, or by its title, call it by the name that it has in the plugin. */
export function followNames(items: Item[]): void {
  const agents = otherNames(items.filter(({ kind }) => kind === 'agents'));
  const skills = otherNames(items.filter(({ kind }) => kind === 'skills'));
  const typed = otherNames(items.filter(({ kind }) => kind === 'skills' || kind === 'commands'));
  const agentsByField = new Map([...agents].map(([alias, name]) => [tidyName(alias), name]));
  const ownNames = new Set(items.filter(({ kind }) => kind === 'agents').map(finalName));
  const rewrites = [
    renaming(agents, String.raw`(?<![^\s\`"'(*])@`, String.raw`(?![\w/-]|\.\w)`),
    renaming(agents, String.raw`subagent_type["']?\s?[:=]\s?["']`, `["']`),
    renaming(agents, String.raw`\`|\*\*|"`, String.raw`(?:\`|\*\*|") (?:sub-?)?agent\b`),
    renaming(agents, String.raw`[aA]gent:? [\`"]`, '[`"]'),
    renaming(typed, String.raw`(?<![^\s\`"'(])/`, String.raw`(?![\w/-]|\.\w)`),
    renaming(skills, String.raw`\`|\*\*`, String.raw`(?:\`|\*\*) skill\b`),
    renaming(skills, String.raw`(?<![\w./])\.\./`, '/', 'skills'),
  ];
  for (const item of items) {
    const { fields, body } = item;
    const agent = asText(fields.agent);
    if (agent && !ownNames.has(agent)) fields.agent = agentsByField.get(tidyName(agent)) ?? agent;
    if (item.kind === 'agents' && namesIn(fields.skills).some((name) => skills.has(name)))
      fields.skills = namesIn(fields.skills).map((name) => skills.get(name) ?? name);
    for (const rewrite of rewrites) rewrite(item);
    if (item.body !== body) note(item, 'translated', 'it calls other components by their names in the plugin');
  }
}

function finalName({ kind, name }: Item): string {
  return kind === 'commands' ? name.split('/').map(tidyName).join(':') : tidyName(name);
}

/** By each name that means one component only, and that the plugin will not know, the name that it will. */
function otherNames(items: Item[]): Names {
  const known = new Set(items.map(finalName));
  const pairs = items.flatMap((item) =>
    [item.name, ...(item.aliases ?? [])].map((alias) => ({ alias, name: finalName(item) })),
  );
  const names: Names = new Map();
  for (const [alias, [first, ...others]] of groupBy(pairs, (pair) => pair.alias))
    if (first && alias !== '' && !known.has(alias) && others.every(({ name }) => name === first.name))
      names.set(alias, first.name);
  return names;
}

/** Replaces a name where it stands between two patterns. */
function renaming(names: Names, before: string, after: string, onlyIn?: Item['kind']): (item: Item) => void {
  const longestFirst = [...names.keys()].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(`(${before})(${longestFirst.map(escapeRegExp).join('|')})(?=${after})`, 'g');
  return (item) => {
    if (names.size > 0 && (onlyIn ?? item.kind) === item.kind)
      item.body = item.body.replace(pattern, (_, lead: string, name: string) => lead + names.get(name));
  };
}
