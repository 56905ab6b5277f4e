import { dirname } from 'node:path';
import { collect, hasCrlf, isInside, withLf } from '@plugport/utils';
import { damageOf } from '../clone/damage.ts';
import { type Claim, claimKey, isSharedHook, isWhole, renewed } from '../lock/model.ts';
import { type Comparison, eachGoal, finishEdits, type GoalClaims, type Verdict } from './context.ts';
import { createFolderView, realPathIn } from './folders.ts';
import { inspectPath } from './inspect.ts';
import { adoptRequiredKeys, judgePart } from './parts.ts';
import { createVacator, type Stale } from './stale.ts';
import { judgeUpkeep } from './upkeep.ts';
import type { Wanted, WantedPart, WantedWhole } from './wanted.ts';
import { judgeWhole } from './wholes.ts';

/** What earlier goals of this run settled, by real place. */
type Decided = Map<string, { wanted: Claim; verdict: Verdict }>;

/** Compares all that the goals want with the disk, as it will be once the stale files are gone. */
export function judgeAllWanted(cmp: Comparison, stale: Stale): void {
  cmp.vacate = createVacator(stale);
  cmp.folderAt = createFolderView(cmp.store, cmp.places, cmp.vacate);
  const decided: Decided = new Map();
  const keptUp = new Set<string>();
  eachGoal(cmp, (claims) => {
    const verdicts = claims.goal.sourceless ? mendInPlace(cmp, claims.old) : judgeWanted(cmp, claims, decided);
    claims.verdicts = claims.verdicts.concat(verdicts, judgeUpkeep(cmp, claims, keptUp));
  });
  finishEdits(cmp);
}

function judgeWanted(cmp: Comparison, { goal, wanted: all }: GoalClaims, decided: Decided): Verdict[] {
  const judged = all.map((wanted) => {
    const { claim } = wanted;
    const place = isWhole(claim) ? realPathIn(cmp.folderAt(dirname(claim.path)), claim.path) : claimKey(claim);
    const earlier = decided.get(place);
    if (earlier) return { wanted, verdict: follow(wanted, earlier) };
    const verdict = isWhole(claim)
      ? judgeWhole(cmp, goal, wanted as WantedWhole)
      : judgePart(cmp, goal, wanted as WantedPart);
    return { wanted, verdict, place };
  });

  adoptRequiredKeys(cmp, goal, judged);

  // A skill's folder that is somebody else's gets none of our files.
  const skillOf = ({ claim, item }: Wanted): string | undefined =>
    isInside(goal.layout.skills, claim.path) ? item.components?.[0] : undefined;
  const foreign = new Set(
    judged.filter(({ wanted, verdict }) => verdict.foreign && isMain(wanted)).map(({ wanted }) => skillOf(wanted)),
  );
  foreign.delete(undefined);
  return judged.map(({ wanted, verdict, place }) => {
    const shut = foreign.size > 0 && foreign.has(skillOf(wanted)) && !isMain(wanted);
    const final = shut ? { claim: cmp.owned.get(claimKey(wanted.claim))?.claims[0] } : verdict;
    if (place !== undefined) decided.set(place, { wanted: wanted.claim, verdict: final });
    return final.claim && isSharedHook(wanted.claim) ? { ...final, claim: renewed(wanted.claim, final.claim) } : final;
  });
}

/** Targets share a plugin's tree and its block of rules: the first writes them, and all claim them. */
function follow({ claim, item }: Wanted, earlier: { wanted: Claim; verdict: Verdict }): Verdict {
  const { components } = item;
  const { conflict, claim: settled, foreign } = earlier.verdict;
  if (earlier.wanted.path === claim.path)
    return { claim: settled, conflict: conflict && { ...conflict, components }, foreign };
  if (earlier.wanted.hash === claim.hash) return {};
  return {
    conflict: { path: claim.path, components, reason: "leads through a link to another target's file", final: true },
    foreign: true,
  };
}

function isMain({ claim }: Wanted): boolean {
  return claim.path.endsWith('SKILL.md');
}

/** Undoes what git did to an install's output, which needs no source: CRLF, lost execute bits and merge conflicts. */
function mendInPlace(cmp: Comparison, claims: Claim[]): Verdict[] {
  return collect(claims, (claim): Verdict | undefined => {
    const { path } = claim;
    if (cmp.folderAt(dirname(path)).blocked) return undefined;
    // Looking at an entry or a block opens its file, and that resolves the conflict.
    if (cmp.inspector.stateOf(claim) !== 'damaged' || !isWhole(claim)) return undefined;
    const found = inspectPath(path);
    // Only the source could undo a formatter's work.
    if (found?.type !== 'file' || !damageOf(found, claim, cmp.store.machine.platform)) return undefined;
    const content = hasCrlf(found.bytes) ? withLf(found.bytes) : found.bytes;
    return {
      step: { action: 'write', path, content, mode: claim.executable ? 0o777 : found.mode },
      change: { action: 'update', path, before: found.bytes, after: content },
    };
  });
}
