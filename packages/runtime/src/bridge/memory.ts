import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { os } from '../home.ts';
import { unlessThrown } from '../system.ts';
import { fileName } from './folder.ts';

/** True the first time that a conversation meets `key`. Each hook is a new process, so the mark is a temporary file. */
export function firstTime(plugin: string, sessionId: string, key: string): boolean {
  try {
    mkdirSync(folderOf(plugin, sessionId), { recursive: true, mode: 0o700 });
    writeFileSync(join(folderOf(plugin, sessionId), fileName(key)), '', { flag: 'wx' });
    return true;
  } catch (error) {
    // With nowhere to keep the mark, saying it again beats never saying it.
    return (error as NodeJS.ErrnoException).code !== 'EEXIST';
  }
}

export function forget(plugin: string, sessionId: string): void {
  // What stays, the system clears from its temporary folder in the end.
  unlessThrown(() => rmSync(folderOf(plugin, sessionId), { recursive: true, force: true }));
}

function folderOf(plugin: string, sessionId: string): string {
  return join(os().tmpdir(), `plugport-${process.getuid?.() ?? 'user'}`, fileName(`${plugin}-${sessionId}`));
}
