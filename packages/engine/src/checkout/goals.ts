import { createInspector, type Install, installKey, type Lock } from '@plugport/installer';
import { uniqueBy } from '@plugport/utils';
import type { Batch } from '../choose/requests.ts';
import { type PlannedGoal, removalOf } from '../plan/goals.ts';
import { LOCK_TARGETS } from '../targets.ts';

/** Adds what the checkout needs besides a batch's goals: installs that the lock has dropped go, and kept ones are mended. */
export function withCheckoutGoals({ store, kept = [] }: Batch, lock: Lock, goals: PlannedGoal[]): PlannedGoal[] {
  const planned = new Set(goals.map(({ record }) => installKey(record)));
  const isOpen = (install: Install): boolean => !planned.has(installKey(install));
  const { stateOf } = createInspector({ platform: store.machine.platform });
  const changed = new Set(lock.earlier?.map(installKey));
  const needsMending = (install: Install): boolean =>
    changed.has(installKey(install)) || install.claims.some((claim) => stateOf(claim) !== 'in sync');
  return [
    ...goals,
    ...droppedInstalls(lock)
      .filter(isOpen)
      .map((install) => removalOf(store, install)),
    ...kept
      .filter((install) => isOpen(install) && needsMending(install))
      .map((install) => ({
        ...removalOf(store, install),
        reached: true,
        sourceless: true,
        planned: { names: install.names, components: [], findings: [], nextSteps: [] },
      })),
  ];
}

/** The installs that this checkout received, and that the lock no longer has. */
export function droppedInstalls({ installs, earlier = [] }: Lock): Install[] {
  const listed = new Set(installs.map(installKey));
  const isKnown = ({ target }: Install): boolean => LOCK_TARGETS.some(({ id }) => id === target);
  return uniqueBy(earlier, installKey).filter((install) => !listed.has(installKey(install)) && isKnown(install));
}
