// All plugins share a client's entry for an event. Each install records what it needs of the entry, so the entry can be
// made again when one of them comes, goes or changes, without the others' sources.
import type { HookMember } from '@plugport/core';
import { cached } from '@plugport/utils';
import { type Claim, claimKey, type EntryClaim, type Install, isSharedHook } from '../lock/model.ts';
import type { GoalClaims } from './context.ts';
import { hashValue } from './likeness.ts';
import type { Goal } from './model.ts';
import type { WantedPart } from './wanted.ts';

type Members = Map<string, HookMember[]>;

/**
 * Gives each wanted entry the value for all its plugins. An entry that only the `staying` installs will have, and that no
 * longer fits them, becomes upkeep of a goal that had it.
 */
export function joinSharedHooks(all: GoalClaims[], staying: readonly Install[]): void {
  const wanting = all.map(({ goal, wanted }) => ({ ...goal.record, claims: wanted.map(({ claim }) => claim) }));
  const members = membersOf([...staying, ...wanting]);
  if (members.size === 0) return;
  const values = new Map<string, { value: unknown; hash: string }>();
  const joined = (goal: Goal, claim: EntryClaim, components?: string[]): WantedPart => {
    const { value, hash } = cached(values, claimKey(claim), () => joinedValue(goal, claim, members));
    return { claim: { ...claim, hash }, item: { file: claim.path, path: claim.at, value, components, shared: true } };
  };
  for (const claims of all) {
    claims.wanted = claims.wanted.map((each) =>
      isSharedHook(each.claim) ? joined(claims.goal, each.claim, each.item.components) : each,
    );
  }
  const wanted = new Set(values.keys());
  for (const { goal, old, upkeep } of all) {
    for (const claim of old.filter(isSharedHook)) {
      if (wanted.has(claimKey(claim)) || !members.has(claimKey(claim))) continue;
      const entry = joined(goal, claim);
      if (entry.claim.hash !== claim.hash) upkeep.push(entry);
    }
  }
}

/** Tells whether an install's entries are not what its lock's plugins need, as after a merge or an upgrade of plugport. */
export function createHookCheck(installs: readonly Install[]): (claims: Claim[], goal: () => Goal) => boolean {
  const members = membersOf(installs);
  const hashes = new Map<string, string>();
  return (claims, goal) =>
    claims
      .filter(isSharedHook)
      .some((claim) => claim.hash !== cached(hashes, claimKey(claim), () => joinedValue(goal(), claim, members).hash));
}

function membersOf(installs: readonly Pick<Install, 'plugin' | 'claims'>[]): Members {
  const members: Members = new Map();
  for (const { plugin, claims } of installs) {
    for (const claim of claims)
      if (isSharedHook(claim))
        cached(members, claimKey(claim), (): HookMember[] => []).push({ plugin, hook: claim.hook });
  }
  return members;
}

function joinedValue(goal: Goal, claim: EntryClaim, members: Members): { value: unknown; hash: string } {
  const value = goal.runtime.hookEntry(members.get(claimKey(claim)) ?? []);
  return { value, hash: hashValue(value) };
}
