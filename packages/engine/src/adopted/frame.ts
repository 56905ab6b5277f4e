// An original as a frame around its component's body: frontmatter, or the rest of a TOML or JSON file.
import type { Original } from '@plugport/core';
import { editorFor, isRecord, readFrontmatter, unlessBadInput, valueAt } from '@plugport/utils';

export type Frame = Pick<Original, 'head' | 'tail' | 'bodyAt'>;

/** The keys under which the tools keep a prompt's text. */
const BODY_KEYS = [['prompt'], ['developer_instructions'], ['template'], ['then', 'prompt']];
const LEADING_COMMENTS = /^(?:<!--[\s\S]*?-->\s*)+/;

export function isConfig(file: string): boolean {
  return /\.(?:toml|jsonc?|hook)$/.test(file);
}

export function bodyKeysOf(value: unknown): string[] | undefined {
  return BODY_KEYS.find((keys) => typeof valueAt(value, keys) === 'string');
}

/** Takes a file with LF line ends apart. A generator's comment that the source lacks belongs to the frame. */
export function splitFrame(file: string, text: string, sourceBody: string): (Frame & { body: string }) | undefined {
  if (isConfig(file)) return splitConfig(file, text);
  const whole = readFrontmatter(text.replace(/^\ufeff/, '')).body;
  const body = (LEADING_COMMENTS.test(sourceBody) ? whole : whole.trimStart().replace(LEADING_COMMENTS, '')).trim();
  const tail = text.slice(text.trimEnd().length);
  return { head: text.slice(0, text.length - tail.length - body.length), body, tail };
}

function splitConfig(file: string, text: string): (Frame & { body: string }) | undefined {
  const value = unlessBadInput(() => editorFor(file).parse(text));
  const bodyAt = isRecord(value) ? bodyKeysOf(value) : undefined;
  const body = bodyAt ? String(valueAt(value, bodyAt)).trim() : '';
  const key = text.search(new RegExp(`\\b${bodyAt?.at(-1)}"?\\s*[=:]`));
  const written = body ? spellingsInConfig(body).find((each) => text.includes(each, key)) : undefined;
  if (written === undefined) return undefined;
  const start = text.indexOf(written, key);
  return { head: text.slice(0, start), body, tail: text.slice(start + written.length), bodyAt };
}

/** As a text stands in TOML's literal strings, in its long basic strings, and in its short ones and JSON's. */
function spellingsInConfig(body: string): string[] {
  return [body, body.replaceAll('\\', '\\\\').replaceAll('"""', '""\\"'), JSON.stringify(body).slice(1, -1)];
}

export function fillFrame(file: string, { head = '', tail = '\n', bodyAt }: Frame, body: string): string {
  if (!bodyAt) return `${head}${head.endsWith('---') && body ? '\n' : ''}${body}${tail}`;
  const editor = editorFor(file);
  const holdsBody = (text: string): boolean =>
    String(unlessBadInput(() => valueAt(editor.parse(text), bodyAt))).trim() === body;
  const filled = spellingsInConfig(body).map((written) => head + written + tail);
  // The file's own kind of quotes may be unable to hold what an edit added.
  return filled.find(holdsBody) ?? editor.set(head + tail, bodyAt, body);
}
