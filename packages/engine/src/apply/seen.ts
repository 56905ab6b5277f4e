// What the user of this machine has seen of a scope's installs. A lock cannot say that, since it travels.
import type { Finding } from '@plugport/core';
import { type Install, installKey, type Outcome, type Store } from '@plugport/installer';
import { hashOf, isRecord, unlessThrown } from '@plugport/utils';
import { claimsHashOf } from '../plan/cache/digests.ts';
import { readCacheFile, writeCacheFile } from '../plan/cache/file.ts';
import type { PlannedGoal } from '../plan/goals.ts';

/** By install. */
export type Seen = Map<string, SeenInstall>;

export interface SeenInstall {
  /** The keys of the findings that were reported. */
  told?: string[];
  /** A digest of its output, if the user named it or agreed to it here. Only then does `doctor` run its programs unasked. */
  vouched?: string;
}

const FOLDER = 'seen';

export function readSeen(store: Store): Seen {
  const saved = unlessThrown(() => JSON.parse(readCacheFile(store, FOLDER) || '{}'));
  return new Map(Object.entries(isRecord(saved) ? (saved as Record<string, SeenInstall>) : {}));
}

export function findingKey({ code, component, message }: Finding): string {
  return hashOf(`${code} ${component} ${message}`).slice(0, 8);
}

export function isVouchedFor(store: Store, seen: Seen, install: Install): boolean {
  return store.scope === 'global' || seen.get(installKey(install))?.vouched === claimsHashOf(install);
}

export function vouchFor(store: Store, installs: Install[]): void {
  const seen = readSeen(store);
  for (const install of installs)
    seen.set(installKey(install), { ...seen.get(installKey(install)), vouched: claimsHashOf(install) });
  writeCacheFile(store, FOLDER, JSON.stringify(Object.fromEntries(seen)));
}

/** What the user had vouched for stays so through their own updates, but not through a lock that git changed. */
export function saveSeen(store: Store, seen: Seen, before: Install[], { lock, results }: Outcome): void {
  const goals = new Map(
    results.filter(({ error }) => !error).map(({ goal }) => [installKey(goal.record), goal as PlannedGoal]),
  );
  const earlier = new Map(before.map((install) => [installKey(install), install]));
  const next = lock.installs.map((install): [string, SeenInstall] => {
    const key = installKey(install);
    const [goal, old] = [goals.get(key), earlier.get(key)];
    const isOwnChoice =
      (goal?.planned && !goal.isFromLock) || (old && seen.get(key)?.vouched && isVouchedFor(store, seen, old));
    const converted = goal?.sourceless || goal?.isVerbatim ? undefined : goal?.planned;
    const told = converted ? converted.findings.map(findingKey) : seen.get(key)?.told;
    return [
      key,
      { told, vouched: store.scope === 'workspace' && isOwnChoice ? claimsHashOf(install) : seen.get(key)?.vouched },
    ];
  });
  const textOf = (entries: Iterable<[string, SeenInstall]>): string =>
    JSON.stringify(Object.fromEntries([...entries].sort()));
  if (textOf(next) !== textOf(seen)) writeCacheFile(store, FOLDER, next.length > 0 ? textOf(next) : '');
}
