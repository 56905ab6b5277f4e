import { asList, PlugportError } from '@plugport/utils';
import { LIMITS } from '../files/limits.ts';

/** Claude Code takes yes, no, on, off, 1 and 0 too. */
export function toBoolean(value: unknown, fallback: boolean): boolean {
  const word = String(value).trim().toLowerCase();
  if (['true', 'yes', 'on', '1'].includes(word)) return true;
  return ['false', 'no', 'off', '0'].includes(word) ? false : fallback;
}

/** Text, a number or a boolean, as text. */
export function toText(value: unknown): string | undefined {
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : undefined;
}

/** `Read Grep, Bash(git add *)`, a YAML list, or a list in brackets that YAML could not read. */
export function toToolList(value: unknown): string[] {
  const texts = asList(value).flatMap((item) => toText(item)?.replace(/^\[(.*)\]$/s, '$1') ?? []);
  return texts.flatMap((text) => splitOutside(text, /[\s,]/, '(', ')')).filter((tool) => tool !== '-');
}

/** A list of globs, or one text with commas between them. */
export function toGlobList(value: unknown): string[] {
  const texts = asList(value).flatMap((item) => toText(item)?.replace(/^\[(.*)\]$/s, '$1') ?? []);
  return texts.flatMap((text) => splitOutside(text.replace(/^ {0,20}- /gm, ''), /[,\n]/, '{', '}'));
}

export function withinLimit<T extends string | undefined>(pattern: T): T {
  if ((pattern?.length ?? 0) <= LIMITS.pattern) return pattern;
  throw new PlugportError('input', `a glob, tool rule or matcher is over ${LIMITS.pattern} characters`);
}

function splitOutside(text: string, separator: RegExp, open: string, close: string): string[] {
  const items = [''];
  let depth = 0;
  for (const char of text) {
    if (char === open) depth++;
    if (char === close && depth > 0) depth--;
    if (depth === 0 && separator.test(char)) items.push('');
    else items[items.length - 1] += char;
  }
  return items.map((item) => withinLimit(item.trim().replace(/^["']|["']$/g, ''))).filter(Boolean);
}
