import { readFileSync, statSync } from 'node:fs';
import {
  type ChangeSet,
  type Claim,
  claimKey,
  createInspector,
  type Inspector,
  type Install,
  installKey,
  isWhole,
  type Store,
} from '@plugport/installer';
import { pinOf } from '@plugport/sources';
import { collect, groupBy, unlessBadInput } from '@plugport/utils';
import { isSameSource } from '../plan/cache/digests.ts';
import type { PlannedGoal } from '../plan/goals.ts';
import { type Content, type EarlierOutput, type LastUpdate, writeLastUpdate } from './file.ts';

/** Reads what a run is about to replace. The function that it returns saves that, once the run is done. */
export function prepareRollback(store: Store, { results, lock }: ChangeSet): () => void {
  const inspector = createInspector();
  const after = new Map(lock.installs.map((install) => [installKey(install), install]));
  const updates = [...groupBy(results, ({ goal }) => goal.record.plugin)].flatMap(
    ([plugin, same]): [string, LastUpdate][] => {
      const earlier = collect(same, ({ goal }) => (goal as PlannedGoal).before);
      const [before, now] = [earlier[0], same[0]?.goal.record];
      if (!before || !now || before.source.location.kind === 'personal') return [];
      const hasMoved =
        before.version !== now.version ||
        (!isSameSource(before, now) && same.some(({ changes }) => changes.length > 0));
      if (!hasMoved) return [];
      const isPinned = pinOf(before.source.entryLocation ?? before.source.location) !== undefined;
      const output = isPinned
        ? undefined
        : earlier.map((install) => outputOf(inspector, install, after.get(installKey(install))));
      return [
        [plugin, { source: before.source, sourceHash: now.sourceHash, sourceDigests: now.sourceDigests, output }],
      ];
    },
  );
  // The update itself is done, and is no failure for a state folder that cannot be written.
  return () => updates.map(([plugin, update]) => unlessBadInput(() => writeLastUpdate(store, plugin, update)));
}

function outputOf(inspector: Inspector, install: Install, next: Install | undefined): EarlierOutput {
  const staying = new Set(next?.claims.map((claim) => claimKey(claim) + claim.hash));
  const going = install.claims.filter((claim) => !staying.has(claimKey(claim) + claim.hash));
  const contents = going.flatMap((claim) => {
    const content = contentOf(inspector, claim);
    return content ? [[claimKey(claim), content]] : [];
  });
  return { install, contents: Object.fromEntries(contents) };
}

/** Nothing for what is missing or was edited. */
export function contentOf({ stateOf, partAt }: Inspector, claim: Claim): Content | undefined {
  if (stateOf(claim) !== 'in sync') return undefined;
  if (!isWhole(claim)) return { value: partAt(claim) };
  if (claim.type === 'link') return { value: claim.hash };
  return { value: readFileSync(claim.path, 'base64'), isPrivate: (statSync(claim.path).mode & 0o777) === 0o600 };
}
