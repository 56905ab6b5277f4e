import { join } from 'node:path';
import { claimKey, type Install, isWhole, type Store, wholeHashOf } from '@plugport/installer';
import { canonical, isInside } from '@plugport/utils';
import { hasStamp, isSameSource } from '../plan/cache/digests.ts';
import type { PlanCache } from '../plan/cache/plan-cache.ts';

/**
 * Why an update would change an install: its source changed; this plugport writes other files than the one that installed
 * it; the user's own files call for another form; or, for an install that the first release wrote, one of the first two.
 */
export type BehindCause = 'source' | 'plugport' | 'surroundings' | 'source or plugport';

export function causeOf(store: Store, cache: PlanCache, before: Install, now: Install | undefined): BehindCause {
  if (!now) return 'source';
  if (!hasStamp(before)) return causeWithoutHash(store, before, now);
  if (!isSameSource(before, now)) return 'source';
  return cache.isFromThisBuild(before) ? 'surroundings' : 'plugport';
}

/** The lock has no digest of the source, but a pin, or the hashes of the source's copy, say as much. */
function causeWithoutHash({ support }: Store, before: Install, now: Install): BehindCause {
  if (before.source.location.kind !== 'folder' && before.source.location.kind !== 'personal') return 'plugport';
  const outline = ({ version, names }: Install): string => canonical([version, Object.keys(names).sort()]);
  if (outline(before) !== outline(now)) return 'source';

  const hashes = new Map(now.claims.map((claim) => [claimKey(claim), wholeHashOf(claim)]));
  // The first release wrote no files for git.
  const isForGit = ({ path }: { path: string }): boolean => /[\\/]\.git(?:attributes|ignore)$/.test(path);
  const changed = before.claims.filter((claim) => hashes.get(claimKey(claim)) !== claim.hash && !isForGit(claim));
  const had = new Set(before.claims.map(claimKey));
  if (changed.length === 0 && now.claims.every((claim) => had.has(claimKey(claim)) || isForGit(claim)))
    return 'plugport';
  const isCopy = ({ path }: { path: string }): boolean => isInside(join(support, 'plugins'), path);
  if (changed.some(isCopy)) return 'source';
  const onlyOurScripts =
    changed.length > 0 && changed.every((claim) => isWhole(claim) && isInside(support, claim.path));
  return before.claims.some(isCopy) || onlyOurScripts ? 'plugport' : 'source or plugport';
}
