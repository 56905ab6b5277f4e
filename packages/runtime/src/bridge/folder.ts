import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { os } from '../home.ts';
import { unlessThrown } from '../system.ts';

const MAX_AGE_MS = 7 * 24 * 3600 * 1000;
const MAX_CONVERSATIONS = 100;

/** Where the bridges of both scopes keep what belongs to one conversation. */
export function conversationFolder(sessionId: string): string {
  const { XDG_STATE_HOME: state, HOME: home } = process.env;
  const base = state && isAbsolute(state) ? state : join(home || os().homedir(), '.local', 'state');
  return join(base, 'plugport', 'conversations', fileName(sessionId));
}

/** Makes that folder, or one inside it, for the user alone. A new conversation clears out the old ones. */
export function openFolder(sessionId: string, ...inside: string[]): string {
  const folder = conversationFolder(sessionId);
  if (mkdirSync(folder, { recursive: true, mode: 0o700 })) removeOld(dirname(folder));
  mkdirSync(join(folder, ...inside), { recursive: true, mode: 0o700 });
  return join(folder, ...inside);
}

export function fileName(text: string): string {
  return text.replace(/[^\w-]/g, '_').slice(-200) || '_';
}

/** Another process may be reading it. */
export function replaceFile(file: string, content: string | Uint8Array): void {
  writeFileSync(`${file}.${process.pid}`, content, { mode: 0o600 });
  renameSync(`${file}.${process.pid}`, file);
}

export function namesIn(folder: string): string[] {
  return unlessThrown(() => readdirSync(folder).sort()) ?? [];
}

function removeOld(root: string): void {
  const newestFirst = namesIn(root)
    .map((name) => join(root, name))
    .map((path) => ({ path, used: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .sort((a, b) => b.used - a.used);
  for (const [rank, { path, used }] of newestFirst.entries()) {
    if (rank >= MAX_CONVERSATIONS || Date.now() - used > MAX_AGE_MS) rmSync(path, { recursive: true, force: true });
  }
}
