import { renameSync } from 'node:fs';

const PATIENCE_MS = 3000;
const POLL_MS = 50;

export function renameFile(from: string, to: string): void {
  retryWhileBusy(() => renameSync(from, to));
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
