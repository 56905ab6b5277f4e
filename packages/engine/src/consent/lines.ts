import {
  describeLocation,
  extractSecrets,
  languageServerCommands,
  type Options,
  type Plugin,
  promptCommands,
  type SourceFile,
  selectComponents,
  type Target,
} from '@plugport/core';
import { asBuffer, findTokens, replaceSecrets } from '@plugport/utils';
import type { SourcedPlugin } from '../load/model.ts';

const MOST_FILES = 20;

/** `tide 1.0.0 from https://example.com/tide.git at 4f1c2aa` */
export function describeOrigin({ plugin, source }: SourcedPlugin): string {
  const location = source.entryLocation ?? source.location;
  const pin = location.kind === 'git' ? location.commit.slice(0, 7) : location.kind === 'npm' && location.version;
  return [plugin.name, plugin.version, 'from', describeLocation(location), pin && `at ${pin}`]
    .filter(Boolean)
    .join(' ');
}

/** The commands that a plugin's hooks, servers and prompts run, without secrets. */
export function describeCommands(plugin: Plugin, target: Target, options: Options): string[] {
  const selected = selectComponents(plugin, options);
  const { hooks, mcp } = selected;
  const lines = [
    ...hooks.flatMap(({ event, matcher, command, args = [] }) =>
      command ? `hook ${event}${matcher ? ` (${matcher})` : ''}: ${[command, ...args].join(' ')}` : [],
    ),
    ...[...mcp, ...languageServerCommands(selected)]
      .map((server) => extractSecrets(server).server)
      .flatMap((server, index) => {
        if (server.transport !== 'stdio') return [];
        const variables = Object.entries(server.env).map((pair) => pair.join('='));
        return `${index < mcp.length ? '' : 'LSP '}server ${server.id}: ${[...variables, server.command, ...server.args].join(' ')}`;
      }),
    ...promptCommands(plugin, target, options),
  ];
  return lines.map((line) => replaceSecrets(line, findTokens(line), () => '***'));
}

/** How the files that those commands may run differ from the ones that were agreed to. */
export function describeChanges(before: SourceFile[], now: SourceFile[]): string[] {
  const old = new Map(before.map(({ path, bytes }) => [path, bytes]));
  const present = new Set(now.map(({ path }) => path));
  const lines = [
    ...now.flatMap(({ path, bytes }) => {
      const was = old.get(path);
      return was && asBuffer(was).equals(bytes) ? [] : `${was ? 'changed' : 'added'} ${path}`;
    }),
    ...[...old.keys()].filter((path) => !present.has(path)).map((path) => `removed ${path}`),
  ];
  if (lines.length <= MOST_FILES) return lines;
  return [...lines.slice(0, MOST_FILES - 1), `and ${lines.length - MOST_FILES + 1} more files: --diff shows them all`];
}
