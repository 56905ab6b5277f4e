import { incomingHeads, readSides, type Sides } from '../git/versions.ts';
import { emptyLock, type Install, installKey, type Lock } from '../lock/model.ts';
import { parseLocks } from '../lock/parse.ts';
import type { Store } from '../store.ts';
import { joinLocks } from './join-locks.ts';
import { hasMarkers, splitConflict } from './markers.ts';

type Joined = { lock: Lock; contested: Install[] };

/** Joins the sides of a lock that a merge left in conflict. Returns nothing if it has none, or they cannot be read. */
export function joinConflictedLock(store: Store, text: string): Joined | undefined {
  const isMarked = hasMarkers(text);
  const inIndex = isMarked || incomingHeads(store).length > 0 ? readSides(store, store.lockFile) : undefined;
  if (isMarked) return joinSides(store, inIndex) ?? joinSides(store, splitConflict(text));
  // Taking both sides of each conflict in an editor gives no JSON.
  if (inIndex && parseLocks(store, [text]).length === 0) return joinSides(store, inIndex);
  // Where one side uninstalled everything, git leaves the other side's lock without markers.
  const sides = [inIndex?.ours, inIndex?.theirs];
  return sides.includes(undefined) && sides.includes(text) ? joinSides(store, inIndex) : undefined;
}

/** A merge without a conflict can still list an install twice. */
export function withoutDoubles(store: Store, lock: Lock): Lock {
  if (new Set(lock.installs.map(installKey)).size === lock.installs.length) return lock;
  return { ...joinLocks(store, lock, emptyLock()).lock, earlier: [...lock.installs, ...(lock.earlier ?? [])] };
}

function joinSides(store: Store, sides: Sides | undefined): Joined | undefined {
  if (!sides) return undefined;
  const [ours, theirs, base] = [sides.ours, sides.theirs, sides.base].map((text) =>
    text === undefined || text.trim() === '' ? emptyLock() : parseLocks(store, [text])[0],
  );
  if (!ours || !theirs) return undefined;
  const { lock, contested } = joinLocks(store, ours, theirs, base);
  return { lock: { ...lock, earlier: [...ours.installs, ...theirs.installs] }, contested };
}
