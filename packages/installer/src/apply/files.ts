import {
  closeSync,
  fchmodSync,
  fsyncSync,
  lstatSync,
  openSync,
  readdirSync,
  rmdirSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { below, renameFile, retryWhileBusy } from '@plugport/utils';

/** Runs on a scope take turns, so one name a folder is enough, and the next run knows what a killed one may have left. */
export const TEMPORARY = '.plugport-tmp';

/** Replaces a file in one step. `durable` is for replacing what cannot be made again: it gets its exact mode, and is flushed first. */
export function writeAtomic(path: string, content: string | Uint8Array, mode: number, durable = false): void {
  const temporary = below(dirname(path), TEMPORARY);
  const descriptor = create(temporary, mode);
  try {
    try {
      writeFileSync(descriptor, content);
      // A new file's mode is left to the umask.
      if (durable && mode !== 0o666) fchmodSync(descriptor, mode);
      if (durable) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameFile(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

export function removeFile(path: string): void {
  try {
    retryWhileBusy(() => unlinkSync(path));
  } catch (error) {
    if (!['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}

/** Clears a temporary name, which is nearly always free or an empty folder. Node's general removal is slow to load. */
export function clearTemporary(path: string): void {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory() && readdirSync(path).length === 0) rmdirSync(path);
  else if (stats) rmSync(path, { recursive: true, force: true });
}

/** Never through a link that was put in its place. */
function create(path: string, mode: number): number {
  try {
    return openSync(path, 'wx', mode);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    rmSync(path, { recursive: true });
    return openSync(path, 'wx', mode);
  }
}
