import { mkdirSync, rmSync, statSync } from 'node:fs';

const POLL_MS = 5;
/** The work takes milliseconds, so an older lock is that of a process that was killed. */
const STALE_MS = 5000;

/** Runs `work` while no other process holds the folder `lock`. */
export function withMutex(lock: string, work: () => void): void {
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
