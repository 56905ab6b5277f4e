import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { type Fields, fieldsOf, textOf } from '../index.ts';
import type { LinePattern, ReplyRecord } from './types.ts';

/** The most bytes that one event reads, however long the conversation is. */
const MAX_READ = 1024 * 1024;
const POLL_MS = 25;
const MAX_POLLS = 120;

export interface Replies {
  replies: string[];
  /** Where the next reading starts. */
  offset: number;
}

/** The model's words that the client has written down since `offset`. At a turn's end, waits until the last are there. */
export async function readReplies(record: ReplyRecord, file: string, offset: number, ended: boolean): Promise<Replies> {
  for (let polls = 0; ; polls++) {
    const { lines, end } = linesAfter(file, offset);
    const isReply = (line: Fields): boolean => fits(line, record.reply);
    const complete = lines.findLastIndex((line) => fits(line, record.end ?? {})) > lines.findLastIndex(isReply);
    if (!ended || !record.end || complete || end === 0 || polls === MAX_POLLS) {
      const replies = lines.filter(isReply).map((line) => wordsOf(valueAt(line, record.text)));
      return { replies: replies.filter(Boolean), offset: end };
    }
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

export function sizeOf(file: string): number {
  return statSync(file, { throwIfNoEntry: false })?.size ?? 0;
}

function linesAfter(file: string, offset: number): { lines: Fields[]; end: number } {
  const size = file ? sizeOf(file) : 0;
  const start = Math.max(offset > size ? 0 : offset, size - MAX_READ);
  if (start === size) return { lines: [], end: size };
  const bytes = Buffer.alloc(size - start);
  const descriptor = openSync(file, 'r');
  try {
    readSync(descriptor, bytes, 0, bytes.length, start);
  } finally {
    closeSync(descriptor);
  }
  // The last line may be half written.
  const whole = bytes.subarray(0, bytes.lastIndexOf('\n') + 1);
  return { lines: whole.toString().split('\n').filter(Boolean).map(fieldsOf), end: start + whole.length };
}

function fits(line: Fields, pattern: LinePattern): boolean {
  return Object.entries(pattern).every(([path, value]) => (valueAt(line, path) ?? null) === value);
}

function valueAt(line: Fields, path: string): unknown {
  return path.split('.').reduce<unknown>((value, key) => fieldsOf(value)[key], line);
}

function wordsOf(content: unknown): string {
  return Array.isArray(content) ? content.map((part) => textOf(fieldsOf(part).text)).join('') : textOf(content);
}
