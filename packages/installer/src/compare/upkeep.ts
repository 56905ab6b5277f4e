// Upkeep is what a goal rewrites for other installs: the parts of the runtime and the hook entries that they share with it.
import { dirname } from 'node:path';
import { collect, uniqueBy } from '@plugport/utils';
import { type Install, isWhole } from '../lock/model.ts';
import type { Store } from '../store.ts';
import type { Comparison, GoalClaims, Verdict } from './context.ts';
import { judgePart } from './parts.ts';
import { type Wanted, type WantedPart, type WantedWhole, wantedFile } from './wanted.ts';
import { judgeWhole } from './wholes.ts';

/** The runtime's parts call each other, so a plugport that replaces one of them replaces those of the `staying` installs too. */
export function keepRuntimeWhole(store: Store, all: GoalClaims[], staying: readonly Install[]): void {
  const planned = collect(all, ({ wanted }) => wanted.filter(({ item }) => 'generated' in item && item.generated));
  const [first] = planned;
  if (!first) return;
  const folder = dirname(first.claim.path);
  const hashes = new Map(planned.map(({ claim }) => [claim.path, claim.hash]));
  const installed = collect(staying, ({ claims }) => claims.filter(({ path }) => path.startsWith(folder)));
  if (installed.every(({ path, hash }) => (hashes.get(path) ?? hash) === hash)) return;
  const others = uniqueBy(installed, ({ path }) => path).filter(({ path }) => !hashes.has(path));
  // Any of them may be left out for a broken config.
  for (const { goal, upkeep } of all.filter(({ wanted }) => wanted.some(({ claim }) => hashes.has(claim.path)))) {
    const files = collect(others, ({ path }) => goal.runtime.partAt(path));
    upkeep.push(...files.map((file) => wantedFile(file, undefined, store.scope === 'workspace')));
  }
}

/** What is missing or was edited is left to the installs that own it, whose status shows that. */
export function judgeUpkeep(cmp: Comparison, { goal, upkeep }: GoalClaims, done: Set<string>): Verdict[] {
  return collect(upkeep, (wanted: Wanted): Verdict | undefined => {
    const { claim } = wanted;
    if (isWhole(claim) && done.has(claim.path)) return undefined;
    done.add(claim.path);
    if (cmp.inspector.stateOf(claim) === 'missing') return undefined;
    const verdict = isWhole(claim)
      ? judgeWhole(cmp, goal, wanted as WantedWhole)
      : judgePart(cmp, goal, wanted as WantedPart);
    return verdict.conflict ? undefined : { ...verdict, claim: undefined, claimOfOthers: verdict.claim };
  });
}
