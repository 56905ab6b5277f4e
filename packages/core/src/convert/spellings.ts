import type { Spellings } from '@plugport/runtime';
import type { Conversion } from '../model/conversion.ts';
import { keyOf } from '../model/kinds.ts';
import { nameOf } from '../names.ts';
import { lookupOf } from '../prose/lookup.ts';
import type { Meaning } from '../prose/marks.ts';
import { spellReference } from '../prose/spell.ts';
import { hooksMention } from './session/mentions.ts';

/** What the bridge needs to spell the names in a hook's output as they are in prose. Nothing if none differs. */
export function spellingsOf(c: Conversion): Spellings | undefined {
  const { mcpName } = c.target.tools;
  const { moved, servers: byName } = lookupOf(c.whole);
  const words = spelled(c, meaningsOf(c));
  // A project's own files are still where its hooks say, and are the ones to edit.
  const places = c.whole.origin === 'plugin' && hooksMention(c, '.claude/') ? [...moved] : [];
  const paths = spelled(
    c,
    places.map(([path, component]) => [path, { type: 'location', component }]),
  );
  const servers = [...byName]
    .filter(([, server]) => c.names.has(keyOf(server)))
    .map(([name, server]): [string, string] => [`mcp__${name}__`, mcpName(nameOf(c, server), '')]);
  if (Object.keys(words).length + Object.keys(paths).length + servers.length === 0) return undefined;
  return { words, paths, servers, underscores: mcpName('a', 'b-c').endsWith('b_c') || undefined };
}

/** A bare name stays: without the words around it, it could be any word. */
function meaningsOf(c: Conversion): [string, Meaning][] {
  const { agents, typed } = lookupOf(c.whole);
  const qualified = <T>(names: Map<string, T>): [string, T][] => [...names].filter(([name]) => name.includes(':'));
  const [agent] = c.plugin.agents;
  return [
    ...[...typed].map(([name, component]): [string, Meaning] => [`/${name}`, { type: 'invoke', component }]),
    ...[...qualified(agents), ...qualified(typed)].map(([name, component]): [string, Meaning] => [
      name,
      { type: 'name', component },
    ]),
    ...qualified(agents).flatMap(([name, component]) =>
      [`@${name}`, `@agent-${name}`].map((word): [string, Meaning] => [word, { type: 'mention', component }]),
    ),
    ...(agent ? [['subagent_type', { type: 'agent-key', component: agent }] as [string, Meaning]] : []),
  ];
}

function spelled(c: Conversion, meanings: [string, Meaning][]): Record<string, string> {
  const pairs = meanings.map(([text, meaning]) => [text, spellReference(c, { ...meaning, start: 0, end: 0 })]);
  return Object.fromEntries(pairs.filter(([text, native]) => native !== undefined && native !== text));
}
