import { existsSync } from 'node:fs';
import type { Plugin, Source } from '@plugport/core';
import {
  type Conflict,
  compare,
  createHookCheck,
  type Install,
  installKey,
  isLocalSource,
  isWhole,
  type Lock,
  partName,
  type Store,
} from '@plugport/installer';
import { PlugportError } from '@plugport/utils';
import { requestFor } from '../choose/requests.ts';
import type { SourcedPlugin } from '../load/model.ts';
import { reopenSource } from '../load/reopen.ts';
import { hasSameClaims } from '../plan/cache/digests.ts';
import { openPlanCache, type PlanCache } from '../plan/cache/plan-cache.ts';
import { type PlannedGoal, planGoals, removalOf } from '../plan/goals.ts';
import type { Session } from '../session/session.ts';
import { type BehindCause, causeOf } from './behind-cause.ts';
import { bySource, type Installed, rereadPinned } from './find.ts';
import { hasOwnChanges } from './newer.ts';

export interface SourceChanges {
  /** The installs that an update would change, and why. */
  behind: Map<Install, BehindCause>;
  /** What a remote source is at now, if that is newer. */
  newest: Map<Install, Source>;
  /** What the source has for an install, and something of the user's keeps out. */
  blocked: Map<Install, Conflict[]>;
  /** The plugins that were read from a local folder. */
  editable: Map<Install, Plugin>;
}

/** A source as it is now, with the installs that came from it. */
interface Reread {
  sourced: SourcedPlugin;
  same: [Install, ...Install[]];
}

/** Reads local sources again, and asks remote ones only if `remote` says so. */
export async function checkSources(
  session: Session,
  { store, lock, installs }: Installed,
  remote: boolean,
): Promise<SourceChanges> {
  const behind = new Map<Install, BehindCause>();
  const cache = openPlanCache(store, 'always');
  const newest = new Map<Install, Source>();
  const blocked = new Map<Install, Conflict[]>();
  const local: Reread[] = [];
  const unreadable = (same: Reread['same'], error: unknown): void => {
    if (!(error instanceof PlugportError)) throw error;
    session.notices.push(`The source of ${same[0].plugin} can no longer be read: ${error.message}.`);
    for (const install of same) behind.set(install, 'source');
  };

  for (const same of bySource(installs)) {
    const [{ plugin, source }] = same;
    const { location, entryLocation } = source;
    const reopen = (): Promise<SourcedPlugin> => reopenSource(session, source, true, plugin);
    if (location.kind === 'git' || location.kind === 'npm' || location.kind === 'url' || entryLocation) {
      const now = remote ? await reopen() : undefined;
      if (now && (await hasOwnChanges(session, same[0], now)))
        for (const install of same) newest.set(install, now.source);
      else if (now) local.push({ sourced: now, same });
      // A pinned source cannot have changed, but plugport may have.
      else await rereadPinned(session, same[0]).then((sourced) => sourced && local.push({ sourced, same }));
    } else if (!existsSync(location.path) || (location.kind === 'personal' && store.scope === 'workspace')) {
      session.notices.push(`The source of ${plugin} is not on this machine, so only its files were checked.`);
    } else {
      await reopen().then(
        (sourced) => local.push({ sourced, same }),
        (error) => unreadable(same, error),
      );
    }
  }

  // Each comparison goes through the whole lock, so sources are taken apart only to find the one that fails.
  const judge = (group: Reread[]): void => {
    const [first, second] = group;
    if (!first) return;
    try {
      const { changed, failed, conflicts } = wouldChange(store, lock, cache, group);
      if (failed && second) judgeHalves(group);
      else {
        for (const [install, cause] of changed) behind.set(install, cause);
        for (const [install, some] of conflicts) blocked.set(install, some);
      }
    } catch (error) {
      if (second && error instanceof PlugportError) judgeHalves(group);
      else unreadable(first.same, error);
    }
  };
  const judgeHalves = (group: Reread[]): void => {
    judge(group.slice(0, group.length >> 1));
    judge(group.slice(group.length >> 1));
  };
  const hasOutdatedHooks = createHookCheck(lock.installs);
  for (const install of installs.filter(({ uninstalled }) => !uninstalled))
    if (hasOutdatedHooks(install.claims, () => removalOf(store, install))) behind.set(install, 'plugport');
  judge(local);
  for (const install of newest.keys()) behind.set(install, 'source');
  const editable = new Map<Install, Plugin>();
  for (const { sourced, same } of local.filter(({ sourced }) => isLocalSource(sourced.source)))
    for (const install of same) editable.set(install, sourced.plugin);
  return { behind, newest, blocked, editable };
}

/** The installs that an update would change. With `failed`, a target was left out because its config is broken. */
function wouldChange(
  store: Store,
  lock: Lock,
  cache: PlanCache,
  group: Reread[],
): { changed: [Install, BehindCause][]; conflicts: [Install, Conflict[]][]; failed: boolean } {
  const requests = group.flatMap(({ sourced, same }) => same.map((install) => requestFor(store, install, sourced)));
  const goals = planGoals({ store, requests }, lock, cache);
  if (goals.every(({ reached }) => reached)) return { changed: [], conflicts: [], failed: false };
  const { results, lock: after } = compare(store, lock, goals, false);
  const next = new Map(after.installs.map((install) => [installKey(install), install]));
  const changed = group
    .flatMap(({ same }) => same)
    .flatMap((install): [Install, BehindCause][] => {
      const now = next.get(installKey(install));
      return now && hasSameClaims(install, now) ? [] : [[install, causeOf(store, cache, install, now)]];
    });
  const conflicts = results.flatMap(({ goal, conflicts: all }): [Install, Conflict[]][] => {
    const { before } = goal as PlannedGoal;
    const claimed = new Set(
      before?.claims.map((claim) => `${claim.path} ${isWhole(claim) ? undefined : partName(claim)}`),
    );
    return before ? [[before, all.filter(({ path, part }) => !claimed.has(`${path} ${part}`))]] : [];
  });
  return { changed, conflicts, failed: results.some(({ error }) => error) };
}
