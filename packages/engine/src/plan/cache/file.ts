import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheFolder } from '@plugport/core';
import type { Store } from '@plugport/installer';
import { hashOf, pruneFolders, renameFile } from '@plugport/utils';

/** The build puts a digest of itself here. */
declare const PLUGPORT_BUILD: string | undefined;

const BUILD = typeof PLUGPORT_BUILD === 'string' ? PLUGPORT_BUILD : undefined;

/** A scope's notes in the user's cache folder. They are empty unless this very build wrote them, and they are whole. */
export function readNotes<T>(store: Store): Map<string, T> {
  try {
    const [stamp, text = ''] = readFileSync(fileOf(store), 'utf8').split('\n');
    return new Map(BUILD && stamp === stampOf(text) ? JSON.parse(text) : []);
  } catch {
    return new Map();
  }
}

export function writeNotes<T>(store: Store, notes: ReadonlyMap<string, T>): void {
  const file = fileOf(store);
  try {
    if (notes.size === 0 || !BUILD) {
      rmSync(file, { force: true });
      pruneFolders([dirname(file)], store.machine.home, []);
      return;
    }
    const text = JSON.stringify([...notes]);
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(`${file}.${process.pid}`, `${stampOf(text)}\n${text}`, { mode: 0o600 });
    renameFile(`${file}.${process.pid}`, file);
  } catch {
    // Without its notes, the next run converts again.
  }
}

function fileOf({ machine, lockFile }: Store): string {
  return join(cacheFolder(machine), 'plans', hashOf(lockFile));
}

function stampOf(text: string): string {
  return `${BUILD} ${hashOf(text)}`;
}
