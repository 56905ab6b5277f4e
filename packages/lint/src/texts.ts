import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { extractSecrets, type Finding, keyOf, type Plugin, promptsOf } from '@plugport/core';
import { asBuffer, findTokens } from '@plugport/utils';
import { type Linting, lineCounter, placeIn } from './model.ts';

export function lintSecrets(linting: Linting): Finding[] {
  const { plugin } = linting;
  const inServers = plugin.mcp
    .filter((server) => extractSecrets(server).variables.length > 0)
    .map((server): Finding => {
      const message = `the server ${server.id} holds a literal secret`;
      return {
        code: 'literal-secret',
        component: keyOf(server),
        message,
        ...placeIn(linting, server.file, JSON.stringify(server.id)),
      };
    });
  const reported = new Set(inServers.map(({ file }) => file));
  const inFiles = [...textsOf(linting)].flatMap(([file, text]) => {
    const lineOf = lineCounter(text);
    const tokens = reported.has(file) ? [] : findTokens(text).sort((a, b) => a.index - b.index);
    return tokens.map(
      ({ index, value }): Finding => ({
        code: 'literal-secret',
        message: `a secret that starts with ${value.slice(0, 4)}`,
        file,
        line: lineOf(index),
      }),
    );
  });
  return [...inServers, ...inFiles];
}

/** By path. A secret can be anywhere. */
function textsOf({ plugin, textOf }: Linting): Map<string, string> {
  const files = [...skillFiles(plugin), ...plugin.files].filter(
    ({ path, bytes }) => !path.includes('node_modules/') && isUtf8(bytes),
  );
  const sources = [...promptsOf(plugin), ...plugin.hooks].map(({ file }) => file);
  return new Map([
    ...files.map(({ path, bytes }) => [path, asBuffer(bytes).toString()] as const),
    ...sources.map((file) => [file, textOf(file)] as const),
  ]);
}

function skillFiles({ skills }: Plugin): Plugin['files'] {
  return skills.flatMap(({ file, files }) =>
    files.map((each) => ({ ...each, path: posix.join(posix.dirname(file), each.path) })),
  );
}
