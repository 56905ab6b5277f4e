import { lstatSync, mkdtempSync, readdirSync, realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Machine } from '@plugport/core';
import { hashOf, isRunning, withFile } from '@plugport/utils';

/** Runs `work` with a folder that is deleted afterwards. What a killed run left goes first. */
export async function withScratch<T>({ env }: Machine, work: (folder: string) => Promise<T>): Promise<T> {
  const parent = env.TMPDIR || tmpdir();
  const prefix = `plugport-rollout-${hashOf(hostname()).slice(0, 6)}-`;
  const folder = withFile(parent, () => realpathSync.native(mkdtempSync(join(parent, `${prefix}${process.pid}-`))));
  try {
    for (const name of readdirSync(parent).filter((each) => each.startsWith(prefix)))
      if (isAbandoned(join(parent, name), Number.parseInt(name.slice(prefix.length), 10)))
        await remove(join(parent, name));
    return await work(folder);
  } finally {
    await remove(folder);
  }
}

/** A scratch folder that will not go is no reason to fail a run. */
export function remove(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
}

function isAbandoned(folder: string, pid: number): boolean {
  const stats = lstatSync(folder, { throwIfNoEntry: false });
  if (!stats?.isDirectory() || stats.uid !== (process.getuid?.() ?? stats.uid)) return false;
  return !isRunning(pid);
}
