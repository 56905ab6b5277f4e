import type { Finding } from '@plugport/core';
import { asList, below, loadYaml, PlugportError, realFolder, valueAt } from '@plugport/utils';
import { toText } from '../components/values.ts';
import { readText } from '../files/contents.ts';
import { attempt } from '../files/faults.ts';
import { createReader, find, walk } from '../files/reader.ts';

export interface Syntax {
  command: string;
  subcommand?: string;
  /** As it is shown to the model. */
  text: string;
  /** Absolute. */
  file: string;
}

/** A folder of kcp-commands' files, each of which tells how one shell command is used. */
export function readSyntaxes(folder: string): { root: string; syntaxes: Syntax[]; findings: Finding[] } {
  const root = realFolder(folder);
  const reader = createReader(root, root);
  const top = find(reader, '');
  const entries = top ? walk(reader, top, ({ name }) => !name.startsWith('.') && name !== 'node_modules') : [];
  const syntaxes = entries
    .filter(({ name }) => /\.ya?ml$/.test(name))
    .flatMap((entry) => {
      const read = (): Syntax => toSyntax(loadYaml(readText(reader, entry)), below(root, entry.path));
      return attempt(reader, { file: entry.path }, read) ?? [];
    });
  return { root, syntaxes, findings: reader.findings };
}

function toSyntax(value: unknown, file: string): Syntax {
  const textAt = (item: unknown, ...path: string[]): string | undefined => toText(valueAt(item, path))?.trim();
  const [command, subcommand] = [textAt(value, 'command'), textAt(value, 'subcommand')];
  if (!command) throw new PlugportError('input', 'it names no `command`');
  const joined = (separator: string, ...parts: (string | undefined)[]): string => parts.filter(Boolean).join(separator);
  const section = (title: string, key: string, lineOf: (item: unknown) => string): string[] => {
    const lines = asList(valueAt(value, ['syntax', key])).map((item) => `  ${lineOf(item)}`);
    return lines.length > 0 ? [title, ...lines] : [];
  };
  const usage = textAt(value, 'syntax', 'usage');
  const text = joined(
    '\n',
    `[kcp] ${joined(': ', joined(' ', command, subcommand), textAt(value, 'description'))}`,
    usage && `Usage: ${usage}`,
    ...section('Key flags:', 'key_flags', (item) =>
      joined('  \u2192 ', joined(': ', textAt(item, 'flag'), textAt(item, 'description')), textAt(item, 'use_when')),
    ),
    ...section('Preferred:', 'preferred_invocations', (item) =>
      joined('  # ', textAt(item, 'invocation'), textAt(item, 'use_when')),
    ),
  );
  return { command, subcommand, text, file };
}
