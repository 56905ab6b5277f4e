import { posix } from 'node:path';
import { fencesOf, isInCodeSpan } from '@plugport/core';
import { isPlainPath } from '@plugport/utils';
import type { Input, Item } from '../model.ts';
import { fileNamed, note } from '../read/input.ts';

/** Puts one of a tool's spellings in Claude's terms, in `item.body`. */
export type Rewrite = (item: Item, input: Input) => void;

type Replace = (groups: string[], item: Item, input: Input) => string | undefined;

/** A rewrite that the client would do anywhere in the text. `message` is noted when something changed. */
export function replacing(pattern: RegExp, message: string | undefined, replace: Replace, skipsCode = false): Rewrite {
  return (item, input) => {
    const { body } = item;
    const fences = fencesOf(body);
    item.body = body.replace(pattern, (...match: unknown[]) => {
      const groups = match.slice(0, -2).map((group) => String(group ?? ''));
      const isSample = skipsCode && fences.at(match.at(-2) as number) !== undefined;
      return (isSample ? undefined : replace(groups, item, input)) ?? groups[0] ?? '';
    });
    if (message && item.body !== body) note(item, 'translated', message);
  };
}

/** For a client whose `$1` is the first argument. Claude Code counts from zero. */
export const fromOne: Rewrite = replacing(/(?<!\\)\$(\d)(?!\w|[.,]\d)/g, '`$1` is `$0`, and so on', ([, digit]) =>
  digit === '0' ? '\\$0' : `$${Number(digit) - 1}`,
);

/** The placeholder for a named argument, which is declared on the way. */
export function namedArgument(item: Item, written: string, hint = written): string {
  const name = written.replace(/\W/g, '_').replace(/^(?=\d)/, '_');
  const names = (item.fields.arguments ?? []) as string[];
  if (!names.includes(name)) {
    const given = item.fields['argument-hint'];
    const isOurs = given === undefined || (names.length > 0 && /^<.*>$/.test(String(given)));
    item.fields.arguments = [...names, name];
    if (isOurs) item.fields['argument-hint'] = [given, `<${hint}>`].filter(Boolean).join(' ');
  }
  return `$${name}`;
}

/** A path from the root, as a prompt is to spell it. */
export function rootPath({ reading }: Input, path: string): string {
  return { workspace: '', global: '~/', package: '${CLAUDE_PLUGIN_ROOT}/' }[reading.kind] + path;
}

/** A file that the client attaches. Only in a command or skill does Claude's `@` start at the project, and wait to be needed. */
export function attachment({ kind }: Item, path: string): string {
  return kind === 'commands' || kind === 'skills' ? `@${path}` : `\`${path}\``;
}

/** A path that starts at the file that holds it, as one that starts at the root. Nothing if it is not meant so. */
export function rebased(input: Input, written: string, from = input.entry.path): string | undefined {
  const folder = posix.dirname(from);
  const path = posix.join(folder, written);
  const isMeant = written.startsWith('../') || (folder !== '.' && fileNamed(input, folder, written) !== undefined);
  return isMeant && isPlainPath(path.replace(/\/$/, '')) ? rootPath(input, path) : undefined;
}

/** The component moves, so its links must no longer depend on where it is. */
export function linksFrom(from?: string): Rewrite {
  return replacing(
    /\]\(([\w.][\w./%-]{0,300})(#[^)\s]{0,200})?\)/g,
    "links start at the project's root",
    ([, path = '', anchor], _, input) => {
      const moved = rebased(input, path, from);
      return moved && `](${moved}${anchor})`;
    },
    true,
  );
}

/** `@path` in a rule includes a file, from the rule's own folder or from the project. */
export const includes: Rewrite = (item, input) => {
  const { body } = item;
  const fences = fencesOf(body);
  item.body = body.replace(/(?<!\S)@([\w.][\w./-]{0,300}\w)(?![\w/])/g, (found, written: string, at: number) => {
    if (fences.at(at) || isInCodeSpan(body, at)) return found;
    const entry = fileNamed(input, posix.dirname(input.entry.path), written) ?? fileNamed(input, '', written);
    if (!entry) return found;
    const isAlone =
      (at === 0 || body[at - 1] === '\n') && /^ *(?:\n|$)/.test(body.slice(at + found.length, at + found.length + 40));
    const path = `\`${rootPath(input, entry.path)}\``;
    return isAlone ? readAndFollow(path) : path;
  });
  if (item.body !== body) note(item, 'translated', 'a file that it includes is named, for the model to read');
};

export function readAndFollow(path: string): string {
  return `Read ${path} and follow it.`;
}
