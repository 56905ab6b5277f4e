import { collect, groupBy, type PlugportError, uniqueBy } from '@plugport/utils';
import { createLineEndMender } from '../clone/line-ends.ts';
import { claimKey, installKey, type Lock } from '../lock/model.ts';
import type { Store } from '../store.ts';
import { boundsOf, checkBounds } from './bounds.ts';
import { changeSetOf } from './change-set.ts';
import { type Comparison, type GoalClaims, startComparison, stayingInstalls, TargetFailure } from './context.ts';
import { judgeAllWanted } from './judge.ts';
import type { ChangeSet, Goal, GoalResult } from './model.ts';
import { joinSharedHooks } from './shared-hooks.ts';
import { dropStaleParts, judgeAllStale } from './stale.ts';
import { keepRuntimeWhole } from './upkeep.ts';
import { wantedOf } from './wanted.ts';

/** Works out what takes the disk and the lock to the goals. It writes nothing. A target with a broken config is left out whole. */
export function compare(store: Store, lock: Lock, goals: readonly Goal[], force: boolean): ChangeSet {
  const all = claimsOf(store, lock, goals);
  const hasOthers = new Set(goals.map(({ record }) => record.target)).size > 1;
  const failed = new Map<string, PlugportError>();
  for (;;) {
    try {
      const sound = all.filter(({ goal }) => !failed.has(goal.record.target));
      return withEveryGoal(compareGoals(startComparison(store, lock, sound, force, hasOthers)), lock, goals, failed);
    } catch (error) {
      if (!(error instanceof TargetFailure)) throw error;
      failed.set(error.target, error.cause);
    }
  }
}

function compareGoals(cmp: Comparison): ChangeSet {
  // What nothing wants any more is settled first, since it may stand where something new belongs.
  const stale = judgeAllStale(cmp);
  judgeAllWanted(cmp, stale);
  dropStaleParts(cmp, stale);
  return changeSetOf(cmp, stale);
}

/** A goal that is reached is left out, unless there is something to clear away or to mend. */
function claimsOf(store: Store, lock: Lock, goals: readonly Goal[]): GoalClaims[] {
  const before = new Map(lock.installs.map((install) => [installKey(install), install]));
  const earlier = groupBy(lock.earlier ?? [], installKey);
  const mendLineEnds = createLineEndMender(store.machine);
  const isQuiet = (goal: Goal): boolean => !!goal.reached && !goal.sourceless && !earlier.has(installKey(goal.record));
  const all = goals.map((goal): GoalClaims => {
    const key = installKey(goal.record);
    const old = before.get(key)?.claims ?? [];
    const wanted = wantedOf(store, goal, old, mendLineEnds);
    if (!isQuiet(goal)) checkBounds(store, goal, [...old, ...wanted.map(({ claim }) => claim)]);
    const past = collect(earlier.get(key) ?? [], ({ claims }) => claims).filter(boundsOf(store, goal));
    const listed = new Set(past.length > 0 ? old.map(claimKey) : []);
    const leftovers = uniqueBy(past, claimKey).filter((claim) => !listed.has(claimKey(claim)));
    return { goal, wanted, upkeep: [], old, leftovers, verdicts: [] };
  });
  const staying = stayingInstalls(lock, goals);
  joinSharedHooks(all, staying);
  keepRuntimeWhole(store, all, staying);
  for (const { goal, upkeep } of all.filter((each) => each.upkeep.length > 0))
    checkBounds(
      store,
      goal,
      upkeep.map(({ claim }) => claim),
    );
  return all.filter(({ goal, upkeep }) => !isQuiet(goal) || upkeep.length > 0);
}

/** A goal that was left out of the comparison has no changes. Of what git has removed already, there is nothing to tell. */
function withEveryGoal(
  changeSet: ChangeSet,
  lock: Lock,
  goals: readonly Goal[],
  failed: Map<string, PlugportError>,
): ChangeSet {
  const results = new Map(changeSet.results.map((result) => [result.goal, result]));
  const listed = new Set(lock.installs.map(installKey));
  const resultOf = (goal: Goal): GoalResult =>
    results.get(goal) ?? {
      goal,
      changes: [],
      conflicts: [],
      unowned: [],
      isComplete: false,
      error: failed.get(goal.record.target),
    };
  const isNews = ({ goal, changes, conflicts, error }: GoalResult): boolean =>
    !!goal.plan || listed.has(installKey(goal.record)) || changes.length + conflicts.length > 0 || !!error;
  const reached = goals.filter((goal) => goal.reached && !failed.has(goal.record.target));
  return {
    ...changeSet,
    results: goals.map(resultOf).filter(isNews),
    settled: new Set([...changeSet.settled, ...reached.map(({ record }) => installKey(record))]),
  };
}
