import { readdirSync } from 'node:fs';
import { cached, collect, isInside, unique, withFile } from '@plugport/utils';
import { type Claim, claimKey, type Install, type Lock, renewed } from '../lock/model.ts';
import type { Store } from '../store.ts';
import type { Comparison, GoalClaims } from './context.ts';

export function ownersOf({ installs, earlier = [] }: Lock): Comparison['owned'] {
  const owned: Comparison['owned'] = new Map();
  const add = (claim: Claim): Set<string> => {
    const owner = cached(owned, claimKey(claim), () => ({ claims: [claim], plugins: new Set<string>() }));
    if (!owner.claims.some(({ hash }) => hash === claim.hash)) owner.claims.push(claim);
    return owner.plugins;
  };
  for (const { plugin, claims } of installs) for (const claim of claims) add(claim).add(plugin);
  for (const { claims } of earlier) for (const claim of claims) add(claim);
  return owned;
}

/** The installs that hold something which only this checkout has. */
export function localInstalls(goals: GoalClaims[]): Install[] {
  return goals
    .filter(({ verdicts }) => verdicts.some(({ local }) => local))
    .map(({ goal, old, verdicts }) => ({
      ...goal.record,
      claims: [...(goal.reached ? old : []), ...collect(verdicts, ({ claim }) => claim)],
    }));
}

/** The installs of the next lock. Those outside this run learn the new hash of what they share with it. */
export function nextInstalls(goals: GoalClaims[], others: Install[]): Install[] {
  const installs = goals.flatMap(({ goal, verdicts }) => {
    const claims = collect(verdicts, ({ claim, local }) => (local ? undefined : claim));
    if (goal.plan) return { ...goal.record, claims };
    return claims.length > 0 && !goal.reached ? { ...goal.record, uninstalled: true, claims } : [];
  });
  if (others.length === 0) return installs;
  const keptUp = collect(goals, ({ verdicts }) => collect(verdicts, ({ claimOfOthers }) => claimOfOthers));
  const current = new Map(
    [...collect(installs, ({ claims }) => claims), ...keptUp].map((claim) => [claimKey(claim), claim]),
  );
  return [
    ...others.map((install) => ({
      ...install,
      claims: install.claims.map((claim) => renewed(claim, current.get(claimKey(claim)) ?? claim)),
    })),
    ...installs,
  ];
}

/** An empty folder that we are about to fill is the user's, and must outlast our files, unless earlier files of ours made it. */
export function foldersToKeep(store: Store, lock: Lock, installs: Install[], filled: string[]): string[] {
  const holds = (folder: string, among: Install[]): boolean =>
    among.some(({ claims }) => claims.some(({ path }) => isInside(folder, path)));
  const isEmpty = (folder: string): boolean => withFile(folder, () => readdirSync(folder)).length === 0;
  const found = filled.filter(
    (folder) => folder !== store.root && isEmpty(folder) && !holds(folder, [...lock.installs, ...(lock.earlier ?? [])]),
  );
  return unique([...lock.keptFolders, ...found]).filter((folder) => holds(folder, installs));
}
