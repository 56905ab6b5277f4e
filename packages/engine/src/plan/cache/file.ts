import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheFolder } from '@plugport/core';
import type { Store } from '@plugport/installer';
import { textIn } from '@plugport/runtime';
import { hashOf, pruneFolders, renameFile, unlessThrown } from '@plugport/utils';

/** The build puts a digest of itself here. */
declare const PLUGPORT_BUILD: string | undefined;

const BUILD = typeof PLUGPORT_BUILD === 'string' ? PLUGPORT_BUILD : undefined;

/** A scope's notes in the user's cache folder. They are empty unless this very build wrote them, and they are whole. */
export function readNotes<T>(store: Store): Map<string, T> {
  const [stamp, text = ''] = readCacheFile(store, 'plans').split('\n');
  return new Map(BUILD && stamp === stampOf(text) ? JSON.parse(text) : []);
}

export function writeNotes<T>(store: Store, notes: ReadonlyMap<string, T>): void {
  const text = JSON.stringify([...notes]);
  writeCacheFile(store, 'plans', notes.size > 0 && BUILD ? `${stampOf(text)}\n${text}` : '');
}

/** A scope's file in a folder of the cache. Empty if there is none. */
export function readCacheFile(store: Store, folder: string): string {
  return textIn(fileOf(store, folder));
}

/** An empty text removes the file. A cache that cannot be written only costs the next run some work. */
export function writeCacheFile(store: Store, folder: string, text: string): void {
  const file = fileOf(store, folder);
  unlessThrown(() => {
    if (!text) {
      rmSync(file, { force: true });
      return pruneFolders([dirname(file)], store.machine.home, []);
    }
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(`${file}.${process.pid}`, text, { mode: 0o600 });
    renameFile(`${file}.${process.pid}`, file);
  });
}

function fileOf({ machine, lockFile }: Store, folder: string): string {
  return join(cacheFolder(machine), folder, hashOf(lockFile));
}

function stampOf(text: string): string {
  return `${BUILD} ${hashOf(text)}`;
}
