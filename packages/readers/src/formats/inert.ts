import { fencesOf, isInCodeSpan } from '@plugport/core';
import { groupBy } from '@plugport/utils';
import {
  escapeArguments,
  escapeInlineShell,
  escapeNumbers,
  escapeShellFences,
  escapeVariables,
  withoutEscapes,
} from '../differences/escapes.ts';
import type { Input, Item } from '../model.ts';
import { fileNamed } from '../read/input.ts';

/** What a client fills in as Claude Code does: `$ARGUMENTS`, `$1`, !`command` and `@file`. */
export type Placeholder = 'arguments' | 'numbers' | 'shell' | 'files';

/** Escapes what is plain text in the item's own tool, and would be filled in or run in Claude Code. */
export function keepInert(item: Item, input: Input, fills: readonly Placeholder[] = []): void {
  item.body = escapeVariables(item.body, (rest) => namesOwnFile(item, input, rest));
  if (item.kind !== 'commands' && item.kind !== 'skills') return;
  item.body = escapeShellFences(item.body);
  if (!fills.includes('shell')) item.body = escapeInlineShell(item.body);
  if (!fills.includes('arguments')) item.body = escapeArguments(item.body);
  if (!fills.includes('numbers')) item.body = escapeNumbers(item.body);
  if (!fills.includes('files')) item.body = quoteFiles(item.body, (path) => mayBeAttached(input, path));
}

/** Such a path can only be meant to lead to the file, whichever client is left to work that out. */
function namesOwnFile({ files }: Item, { reading }: Input, text: string): boolean {
  if (reading.kind === 'package' && text.startsWith('${CLAUDE_PLUGIN_')) return true;
  const path = /^\$\{CLAUDE_SKILL_DIR\}"?\/([\w./-]*\w)/.exec(text)?.[1];
  return files.some((file) => `${file.path}/`.startsWith(`${path}/`));
}

/** Outside a project there is no telling which files will be there. */
function mayBeAttached(input: Input, path: string): boolean {
  if (leavesProject(path) || /(?:^|\/)\.env/.test(path)) return true;
  if (input.reading.kind !== 'workspace' || input.reading.git?.ignores(path, false)) return /\.\w+$/.test(path);
  return fileNamed(input, '', path) !== undefined;
}

/** `@/components` is an alias in an import, and names no file. */
export function leavesProject(path: string): boolean {
  return /^(?:~\/|\.\.\/|\/(?:etc|home|Users|root|var|tmp)\/)/.test(path);
}

/** Claude Code attaches a file only where white space stands before its `@`. Quotes mean the same in a shell. */
export function quoteFiles(text: string, isFile: (path: string) => boolean): string {
  const fences = fencesOf(text);
  return text.replace(
    /(?<!\S)@(?:"([^"\n]{1,300})"|([^\s`'"]{0,300}[\p{L}\p{N}_]))/gu,
    (found, quoted, bare, at: number) => {
      if (!isFile(String(quoted ?? bare).replace(/#.*/, ''))) return found;
      return fences.at(at) || isInCodeSpan(text, at) ? `'${found}'` : `\`${found}\``;
    },
  );
}

/**
 * One file that several tools load is one component, with all that any of them fills in. So are copies that differ only in
 * whether their tools fill in arguments. A shell command is never switched on for a copy that only shows it.
 */
export function shareFilledText(items: Item[]): void {
  const prompts = items.filter(({ kind }) => kind === 'commands' || kind === 'skills');
  const share = (keyOf: (item: Item) => string): void => {
    for (const same of groupBy(prompts, keyOf).values()) {
      const { body } = same.reduce((a, b) => (b.body.length < a.body.length ? b : a));
      for (const item of same) item.body = body;
    }
  };
  share(({ origins: [{ real, at }], body }) => `${real} ${at} ${withoutEscapes(body).replace(/[`']/g, '')}`);
  share(({ name, body }) => `${name} ${body.replace(/\\(?=[${])/g, '').trim()}`);
}
