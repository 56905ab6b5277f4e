import { askGit, canonical, compareText, groupBy, unique, uniqueBy } from '@plugport/utils';
import { repositoryOf } from '../git/repository.ts';
import { incomingHeads } from '../git/versions.ts';
import { type Install, installKey, type Lock, type LockMemory } from '../lock/model.ts';
import { spellInstall } from '../lock/write.ts';
import { LOCK_NAME, type Store } from '../store.ts';

/**
 * Joins two locks an install at a time. What one side changed or removed since `base` wins; without a base nothing counts
 * as removed. Where both changed an install, the newer stays, and it is `contested`.
 */
export function joinLocks(store: Store, ours: Lock, theirs: Lock, base?: Lock): { lock: Lock; contested: Install[] } {
  const before = new Set(base?.installs.map((install) => spellInstall(store, install)));
  const isUnchanged = (install: Install): boolean => before.has(spellInstall(store, install));
  const contested: Install[] = [];
  const installs = [...groupBy([...ours.installs, ...theirs.installs], installKey).values()].flatMap((same) => {
    const changed = uniqueBy(same, (install) => spellInstall(store, install)).filter((each) => !isUnchanged(each));
    if (changed.length === 0) return same.length > 1 ? same.slice(0, 1) : [];
    if (changed.length === 1) return changed;
    const newest = newestOf(store, changed as [Install]);
    if (new Set(changed.map(({ source, options }) => canonical([source, options]))).size > 1) contested.push(newest);
    return [newest];
  });
  return { lock: { installs, ...joinMemory(ours, theirs) }, contested };
}

export function joinMemory(...locks: LockMemory[]): LockMemory {
  return {
    created: unique(locks.flatMap(({ created }) => created)),
    keptFolders: unique(locks.flatMap(({ keptFolders }) => keptFolders)),
    keptPlaces: uniqueBy(
      locks.flatMap(({ keptPlaces }) => keptPlaces),
      ({ file, at }) => canonical([file, at]),
    ),
  };
}

/** The install with the highest version. Among equals, that whose commit came into the lock last, or else the first. */
export function newestOf(store: Store, installs: readonly [Install, ...Install[]]): Install {
  const pins = unique(installs.map(pinOf));
  const history = pins.length > 1 ? historyOf(store, pins) : '';
  const age = (install: Install): number => {
    const at = history.indexOf(pinOf(install));
    return at === -1 ? history.length : at;
  };
  return installs.reduce((best, each) =>
    (compareVersions(each.version, best.version) || age(each) - age(best)) > 0 ? each : best,
  );
}

function pinOf({ source: { location, entryLocation } }: Install): string {
  const pinned = entryLocation ?? location;
  return pinned.kind === 'git' ? pinned.commit : '';
}

/** The lock's changes that concern these commits, the oldest first. */
function historyOf(store: Store, pins: string[]): string {
  if (!repositoryOf(store)) return '';
  const search = `-G${pins.filter(Boolean).join('|')}`;
  const flags = ['--date-order', '--reverse', '--full-history', '--format=', '-U0', '--no-ext-diff', '--no-textconv'];
  const args = ['log', ...flags, search, 'HEAD', ...incomingHeads(store), '--', LOCK_NAME];
  return askGit(args, { cwd: store.root, env: store.machine.env }).stdout;
}

function compareVersions(a = '', b = ''): number {
  // A release comes after its own pre-releases.
  const sortable = (version: string): string =>
    `${version.replace(/\+.*/, '').replace('-', ' ')}!`.replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  return compareText(sortable(a), sortable(b));
}
