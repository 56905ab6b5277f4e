// Small looks at the system, which plugport itself shares with its runtime.
import { chmodSync, lstatSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** What `action` returns, or nothing if it throws: for something that may be missing, unreadable or malformed. */
export function unlessThrown<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** A path without links, as far as it exists. A file that is about to be written is not there yet. */
export function realPath(path: string): string {
  for (let existing = path; existing !== dirname(existing); existing = dirname(existing)) {
    const real = unlessThrown(() => realpathSync.native(existing));
    if (real) return join(real, path.slice(existing.length));
  }
  return path;
}

/** Empty for a file that is not there, which is how most of them start. */
export function textIn(file: string): string {
  return unlessThrown(() => readFileSync(file, 'utf8')) ?? '';
}

/** Lets those who can read a file run it. A script loses that when it is committed from a system without execute bits. */
export function makeExecutable(file: string): void {
  const found = unlessThrown(() => lstatSync(file));
  if (found?.isFile() && (found.mode & 0o100) === 0)
    unlessThrown(() => chmodSync(file, found.mode | ((found.mode & 0o444) >> 2)));
}

/** Whether a process has this id, be it another user's. */
export function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
