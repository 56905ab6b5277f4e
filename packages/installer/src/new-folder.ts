import { lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { SourceFile } from '@plugport/core';
import { below, renameFile, withFile } from '@plugport/utils';
import { backUp } from './apply/backup.ts';
import { TEMPORARY } from './apply/files.ts';
import type { Store } from './store.ts';

/** Whether a folder is still to be made, holds just these files already, or holds something else. */
export function folderState(folder: string, files: readonly SourceFile[]): 'free' | 'same' | 'taken' {
  return withFile(folder, () => {
    const stats = lstatSync(folder, { throwIfNoEntry: false });
    if (!stats) return 'free';
    if (!stats.isDirectory()) return 'taken';
    if (readdirSync(folder).length === 0) return 'free';
    const holds = ({ path, bytes }: SourceFile): boolean =>
      lstatSync(below(folder, path), { throwIfNoEntry: false })?.isFile() === true &&
      readFileSync(below(folder, path)).equals(bytes);
    return files.every(holds) && countFiles(folder) === files.length ? 'same' : 'taken';
  });
}

/** Makes a folder that is the user's from then on. It appears whole or not at all. Returns where what stood there was saved. */
export function writeFolder(store: Store, folder: string, files: readonly SourceFile[]): string | undefined {
  const state = folderState(folder, files);
  if (state === 'same') return undefined;
  const staging = `${folder}${TEMPORARY}`;
  return withFile(folder, () => {
    rmSync(staging, { recursive: true, force: true });
    try {
      for (const parent of new Set(files.map(({ path }) => dirname(below(staging, path)))))
        mkdirSync(parent, { recursive: true });
      for (const { path, bytes, executable } of files)
        writeFileSync(below(staging, path), bytes, { mode: executable ? 0o777 : 0o666, flag: 'wx' });
      const backup = state === 'taken' ? backUp(store, folder) : undefined;
      rmSync(folder, { recursive: true, force: true });
      renameFile(staging, folder);
      return backup;
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  });
}

function countFiles(folder: string): number {
  return readdirSync(folder, { withFileTypes: true }).reduce(
    (count, entry) => count + (entry.isDirectory() ? countFiles(below(folder, entry.name)) : 1),
    0,
  );
}
