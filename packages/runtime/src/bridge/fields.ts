import { unlessThrown } from '../system.ts';
import type { Fields } from './types.ts';

/** An object, or JSON text that holds one; else an empty object. */
export function fieldsOf(value: unknown): Fields {
  if (typeof value === 'string') {
    // Trimming also takes off byte-order marks, which scripts and shells on Windows put first.
    const text = value.trim();
    return (text.startsWith('{') && unlessThrown(() => JSON.parse(text))) || {};
  }
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Fields) : {};
}

export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

export function joinText(parts: readonly string[]): string {
  return [...new Set(parts.filter(Boolean))].join('\n\n');
}

/** One field of each edit in a call, as the text of a single edit. */
export function joinEdits(edits: readonly unknown[], key: string): string {
  return edits.map((edit) => textOf(fieldsOf(edit)[key])).join('\n');
}

/** For clients that go on with the object that they passed in. */
export function replaceFields(input: Fields, changed: Fields): void {
  for (const key of Object.keys(input)) delete input[key];
  Object.assign(input, changed);
}
