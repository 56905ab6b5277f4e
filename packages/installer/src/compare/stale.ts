import { readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { cached, isInside } from '@plugport/utils';
import { type Claim, claimKey, isOriginal, isSharedHook, isWhole, type PartClaim } from '../lock/model.ts';
import { isOwnPlace } from './bounds.ts';
import { type Comparison, eachGoal, finishEdits, type GoalClaims, type Verdict } from './context.ts';
import type { Goal, Step } from './model.ts';
import { dropPart, isRequiredKey, judgeStalePart, wasAddedTo } from './parts.ts';
import { judgeStaleWhole } from './wholes.ts';

/** What is to go. */
export interface Stale {
  /** Files and links, by path. */
  removals: Map<string, Step>;
  /** Those of the removals that stand where something new belongs. */
  early: Set<Step>;
  /** Entries and blocks, which stay in their files until the wanted ones are in. */
  parts: Map<Goal, StalePart[]>;
}

type StalePart = { claim: PartClaim; verdict: Verdict };

/** Decides about the claims that nothing wants any more. */
export function judgeAllStale(cmp: Comparison): Stale {
  const found: Stale = { removals: new Map(), early: new Set(), parts: new Map() };
  if (cmp.goals.every(({ old, leftovers }) => old.length + leftovers.length === 0)) return found;
  const settled = stillClaimed(cmp);
  const judged = new Map<string, Verdict>();
  const verdictOn = (claim: Claim): Verdict =>
    cached(judged, claimKey(claim), () => (isWhole(claim) ? judgeStaleWhole(cmp, claim) : judgeStalePart(cmp, claim)));
  // An adopted original goes only with its component. After an uninstall, or on a branch without the adoption, it is the team's.
  const unwantedOf = ({ goal, old, leftovers }: GoalClaims): Claim[] =>
    [
      ...old.filter((claim) => goal.plan || !isOriginal(claim)),
      ...leftovers.filter((claim) => !isOriginal(claim)),
    ].filter((claim) => !settled.has(claimKey(claim)));

  // Targets share a plugin's tree, so what one of them holds on to is known before another removes it.
  const held: Claim[] = [];
  eachGoal(cmp, (claims) => {
    const local = new Set(claims.leftovers);
    for (const claim of whatStays(
      cmp,
      claims.goal,
      [...unwantedOf(claims), ...leftHooks(claims, settled)],
      verdictOn,
    )) {
      claims.verdicts.push({ claim, conflict: verdictOn(claim).conflict, local: local.has(claim) });
      held.push(claim);
    }
  });
  for (const claim of held) settled.add(claimKey(claim));

  eachGoal(cmp, (claims) => {
    for (const claim of unwantedOf(claims)) {
      const verdict = verdictOn(claim);
      settled.add(claimKey(claim));
      if (verdict.step) found.removals.set(claim.path, verdict.step);
      if (verdict.change && !isWhole(claim))
        cached(found.parts, claims.goal, (): StalePart[] => []).push({ claim, verdict });
      else claims.verdicts.push({ ...verdict, step: undefined });
    }
  });
  return found;
}

/** Takes the stale entries and blocks out. A config's required key goes last, and only if nothing is left that needs it. */
export function dropStaleParts(cmp: Comparison, { parts }: Stale): void {
  for (const required of [false, true]) {
    eachGoal(cmp, ({ goal, verdicts }) => {
      for (const { claim, verdict } of parts.get(goal) ?? []) {
        if (isRequiredKey(goal, claim) !== required || (required && wasAddedTo(cmp, claim.path))) continue;
        dropPart(cmp, claim);
        verdicts.push(verdict);
      }
    });
    finishEdits(cmp);
  }
}

/** The entries that a goal leaves to other plugins. One that cannot be rewritten still names this plugin, and needs its files. */
function leftHooks({ goal, old, leftovers, wanted }: GoalClaims, settled: Set<string>): Claim[] {
  const had = goal.reached ? [] : [...old, ...leftovers];
  const shared = had.filter((claim) => isSharedHook(claim) && settled.has(claimKey(claim)));
  return shared.filter(
    (claim) => !wanted.some((each) => isSharedHook(each.claim) && claimKey(each.claim) === claimKey(claim)),
  );
}

function stillClaimed({ others, goals }: Comparison): Set<string> {
  const keys = new Set<string>();
  for (const { claims } of others) for (const claim of claims) keys.add(claimKey(claim));
  for (const { wanted } of goals) for (const { claim } of wanted) keys.add(claimKey(claim));
  return keys;
}

/**
 * What stays on record until it is removed by force: an edited entry, block or script of ours, and all that an edited hook
 * or server needs in order to run. An edited skill or agent becomes the user's.
 */
function whatStays({ store }: Comparison, goal: Goal, claims: Claim[], verdictOn: (claim: Claim) => Verdict): Claim[] {
  const registers = (claim: Claim): boolean =>
    claim.type === 'entry' ||
    [goal.layout.hooks, goal.layout.modules].some((folder) => folder && isInside(folder, claim.path));
  const edited = new Set(
    claims.filter((claim) => verdictOn(claim).conflict && (registers(claim) || isOwnPlace(store, claim))),
  );
  const callers = [...edited].filter(registers);
  const isNeeded = (claim: Claim): boolean =>
    isWhole(claim)
      ? isInside(store.support, claim.path)
      : isRequiredKey(goal, claim) && callers.some(({ path }) => path === claim.path);
  return claims.filter((claim) => edited.has(claim) || (callers.length > 0 && isNeeded(claim)));
}

/** Answers whether a path is about to be removed, and if so adds that removal to `early`. */
export function createVacator({ removals, early }: Stale): (path: string) => boolean {
  const twins = new Map([...removals].map(([path, step]) => [path.toLowerCase(), step]));
  return (path) => {
    if (removals.size === 0) return false;
    // On a case-blind disk, a name that changed only in case is the same file.
    const twin = twins.get(path.toLowerCase());
    const step =
      removals.get(path) ?? (twin && !readdirSync(dirname(path)).includes(basename(path)) ? twin : undefined);
    if (step) early.add(step);
    return step !== undefined;
  };
}
