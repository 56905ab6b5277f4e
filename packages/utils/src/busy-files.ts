import { renameSync, rmSync } from 'node:fs';
import { unlessThrown } from '@plugport/runtime';

const PATIENCE_MS = 3000;
const POLL_MS = 50;

export function renameFile(from: string, to: string): void {
  retryWhileBusy(() => renameSync(from, to));
}

/** A program that ran in the folder may leave a child there for a moment. A scratch folder that stays is no reason to fail. */
export function removeScratch(folder: string): void {
  unlessThrown(() => retryWhileBusy(() => rmSync(folder, { recursive: true, force: true })));
}

/** Windows refuses to replace or remove a file that an editor, a client or a virus scanner has open for a moment. */
export function retryWhileBusy(change: () => void, platform: string = process.platform): void {
  for (let waited = 0; ; waited += POLL_MS) {
    try {
      change();
      return;
    } catch (error) {
      const isBusy = ['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '');
      if (platform !== 'win32' || !isBusy || waited >= PATIENCE_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
    }
  }
}
