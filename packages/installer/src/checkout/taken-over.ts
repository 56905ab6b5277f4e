import { cached, decodeText, toLf } from '@plugport/utils';
import { isOwnPlace } from '../compare/bounds.ts';
import { createInspector, inspectPath } from '../compare/inspect.ts';
import { readVersions } from '../git/versions.ts';
import { type Claim, claimKey, type Install, type Lock } from '../lock/model.ts';
import type { Store } from '../store.ts';

/**
 * Earlier installs without the places that now hold something of a teammate's. What the lock does not list, and was
 * committed with other content, is not our output with an edit.
 */
export function withoutTakenOver(store: Store, lock: Lock, earlier: Install[]): Install[] {
  if (earlier.length === 0) return earlier;
  const { stateOf } = createInspector();
  const ours = new Set(lock.installs.flatMap(({ claims }) => claims.map(claimKey)));
  const unlisted = earlier.flatMap(({ claims }) => claims).filter((claim) => !ours.has(claimKey(claim)));
  for (const claim of unlisted)
    if (isOwnPlace(store, claim) || stateOf(claim) !== 'modified') ours.add(claimKey(claim));
  const committed = new Map<string, boolean>();
  const isTakenOver = (claim: Claim): boolean =>
    !ours.has(claimKey(claim)) && cached(committed, claim.path, () => isAsCommitted(store, claim.path));
  return earlier.map((install) => ({ ...install, claims: install.claims.filter((claim) => !isTakenOver(claim)) }));
}

function isAsCommitted(store: Store, path: string): boolean {
  const [text] = readVersions(store, path, ['HEAD']);
  const found = text === undefined ? undefined : inspectPath(path);
  return found?.type === 'file' && toLf(decodeText(found.bytes)?.text ?? '') === text;
}
