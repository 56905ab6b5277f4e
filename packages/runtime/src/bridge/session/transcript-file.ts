import { appendFileSync, mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Fields, fieldsOf, fileName, replaceFile, textIn } from '../index.ts';
import { sizeOf } from './client-record.ts';
import type { SessionRun } from './step.ts';

const POLL_MS = 5;
/** The work takes milliseconds, so an older lock is that of a process that was killed. */
const STALE_MS = 5000;

const MAX_BYTES = 8 * 1024 * 1024;
/** Of any one text, in characters. */
const MAX_TEXT = 50_000;
const PRIVATE = { mode: 0o600 };

export interface Transcript {
  file: string;
  /** Where it stands, kept in a file of its own so that no event reads the transcript itself. */
  cursor: Cursor;
  add(role: 'user' | 'assistant', content: unknown, more?: Fields): void;
  /** Adds the model's words, unless they are the last line already. */
  reply(text: string): void;
  save(): void;
  newId(): string;
}

interface Cursor {
  uuid?: string;
  /** The last line's words, if it is a reply. */
  reply?: string;
  /** How far the client's own record has been read. */
  offset?: number;
}

/** The transcript of the conversation, or of one subagent in it. Where the plugin needs none, only its cursor is kept. */
export function openTranscript({ folder, call, session }: SessionRun, agentId?: string): Transcript {
  const file = join(folder(), `${fileName(agentId ? `agent-${agentId}` : call.sessionId)}.jsonl`);
  let saved = textIn(`${file}.cursor`);
  const cursor: Cursor = fieldsOf(saved);
  let pending = '';
  if (session.transcript) appendFileSync(file, '', PRIVATE);

  const add: Transcript['add'] = (role, content, more) => {
    const place = { parentUuid: cursor.uuid ?? null, isSidechain: agentId !== undefined, agentId };
    Object.assign(cursor, { uuid: newId(), reply: undefined });
    const stamp = { uuid: cursor.uuid, timestamp: new Date().toISOString(), cwd: call.cwd, sessionId: call.sessionId };
    pending += `${JSON.stringify({ ...place, type: role, message: { role, content }, ...more, ...stamp }, shortened)}\n`;
  };
  const reply = (text: string): void => {
    if (text !== cursor.reply) add('assistant', [{ type: 'text', text }]);
    cursor.reply = text;
  };
  const save = (): void => {
    if (pending && session.transcript) append(file, pending);
    if (saved !== JSON.stringify(cursor)) replaceFile(`${file}.cursor`, JSON.stringify(cursor));
    [pending, saved] = ['', JSON.stringify(cursor)];
  };
  return { file, cursor, add, reply, save, newId };
}

/** Past the limit the older half goes, so that the cost of it is spread over many events. */
function append(file: string, lines: string): void {
  // Parallel tool calls have a bridge each, and a line that one adds while another cuts the file would be lost.
  withMutex(`${file}.lock`, () => {
    if (sizeOf(file) + Buffer.byteLength(lines) > MAX_BYTES) {
      const newer = readFileSync(file).subarray(-MAX_BYTES / 2);
      replaceFile(file, newer.subarray(newer.indexOf('\n') + 1));
    }
    appendFileSync(file, lines, PRIVATE);
  });
}

/** A long text keeps both ends, since a reply's verdict comes last. */
function shortened(_key: string, value: unknown): unknown {
  if (typeof value !== 'string' || value.length <= MAX_TEXT) return value;
  const [start, end] = [value.slice(0, MAX_TEXT / 2), value.slice(-MAX_TEXT / 2)];
  // Half a character would make the line invalid for strict readers.
  return `${start.replace(/[\ud800-\udbff]$/, '')}\n[...]\n${end.replace(/^[\udc00-\udfff]/, '')}`;
}

/** Shaped like a UUID. It only links lines, so it is not worth loading the crypto module for. */
function newId(): string {
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => Math.floor(Math.random() * 16).toString(16));
}

/** Runs `work` while no other process holds the folder `lock`. */
function withMutex(lock: string, work: () => void): void {
  while (!tryToTake(lock)) {
    const since = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - since) > STALE_MS) rmSync(lock, { recursive: true, force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  }
  try {
    work();
  } finally {
    rmSync(lock, { recursive: true, force: true });
  }
}

function tryToTake(lock: string): boolean {
  try {
    mkdirSync(lock);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}
