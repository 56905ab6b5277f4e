// A server that a conversion would start through plugport's launcher has no settings to compare with its original's.
// So an edit goes straight into the keys that every tool has.
import type { McpServer } from '@plugport/core';
import { asList } from '@plugport/utils';
import { type Changes, type Settings, settingsOfValue } from './settings.ts';

export function serverSettings(server: McpServer): Settings {
  const { fields } = server;
  return settingsOfValue(
    server.transport === 'stdio'
      ? { ...fields, command: [server.command, ...server.args], env: server.env }
      : { ...fields, type: server.transport, url: server.url, headers: server.headers },
  );
}

/** `edits` are those of `serverSettings` that changed, and `own` is what the original has. */
export function serverChanges(edits: Settings, own: Settings): Changes {
  const result: Changes = { changes: {}, unsaid: [] };
  for (const [key, value] of Object.entries(edits)) {
    const changes = key === 'command' ? commandChanges(value as string[], own) : plainChange(key, value, own);
    if (changes) Object.assign(result.changes, changes);
    else result.unsaid.push(key);
  }
  return result;
}

const hasVariable = (word: unknown): boolean => /\$|\{(?:env|file):/.test(String(word));

/** The words that hold a variable stay as the tool spells them, for as long as there are as many. */
function commandChanges(words: string[], own: Settings): Settings | undefined {
  const spelled = [...asList(own.command), ...asList(own.args)].filter(hasVariable);
  if (spelled.length !== words.filter(hasVariable).length) return undefined;
  const [command, ...args] = words.map((word) => (hasVariable(word) ? spelled.shift() : word));
  return Array.isArray(own.command) ? { command: [command, ...args] } : { command, args };
}

const OTHER_NAMES: Record<string, string[]> = {
  url: ['serverUrl', 'httpUrl'],
  env: ['environment'],
  headers: ['http_headers'],
};

function plainChange(key: string, value: unknown, own: Settings): Settings | undefined {
  const [table = ''] = key.split('.');
  const ownTables = Object.keys(own).map((each) => each.split('.')[0]);
  const name = [table, ...(OTHER_NAMES[table] ?? [])].find((each) => ownTables.includes(each));
  return table in OTHER_NAMES && name && !hasVariable(value) ? { [name + key.slice(table.length)]: value } : undefined;
}
