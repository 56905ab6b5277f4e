import { statSync } from 'node:fs';
import { unlessThrown } from '@plugport/runtime';

/** A file system's clock may lag by a tick. */
const TICK_MS = 20;

/**
 * Gives a test of whether any of some paths has changed since the last test. Times of change are compared, since a watch
 * on a tree is costly on one platform and locks its folders on another. `readAt` is when the paths were last read.
 */
export function createChangeTest(): (paths: readonly string[], readAt: number) => boolean {
  let last: { paths: readonly string[]; stamps: number[] } | undefined;
  return (paths, readAt) => {
    const before =
      last && (last.paths === paths || last.paths.join('\0') === paths.join('\0')) ? last.stamps : undefined;
    last = { paths, stamps: paths.map(stampOf) };
    // The first look at these paths has only the time of their reading to go by.
    return last.stamps.some((stamp, at) => (before ? stamp !== before[at] : stamp >= readAt - TICK_MS || stamp === 0));
  };
}

/** 0 for what is not there. */
function stampOf(path: string): number {
  const { ctimeMs = 0, mtimeMs = 0 } = unlessThrown(() => statSync(path, { throwIfNoEntry: false })) ?? {};
  return Math.max(ctimeMs, mtimeMs);
}
