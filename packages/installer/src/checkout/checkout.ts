import { cached, canonical, decodeText, toLf, uniqueBy } from '@plugport/utils';
import { isOwnPlace } from '../compare/bounds.ts';
import { createInspector, inspectPath } from '../compare/inspect.ts';
import { incomingHeads, readVersions, visitedCommits } from '../git/versions.ts';
import { type Claim, claimKey, type Install, installKey, isTelling, type Lock } from '../lock/model.ts';
import { parseLocks } from '../lock/parse.ts';
import { type LockState, readLock } from '../lock/read.ts';
import { joinMemory } from '../merge/join-locks.ts';
import type { Store } from '../store.ts';
import { readReceipt } from './receipt.ts';

/** The lock, with what is known of the output that earlier locks brought into this checkout. */
export interface Checkout extends LockState {
  receiptText?: string;
  /** The receipt's installs, unless it says the same as the lock. */
  received: Install[];
}

/** With `searchHistory`, git is also asked about locks that no run has seen: the sides of the last merge, or all recent ones. */
export function readCheckout(store: Store, searchHistory = false): Checkout {
  const state = readLock(store);
  if (store.scope !== 'workspace') return { ...state, received: [] };
  const receiptText = readReceipt(store);
  const parse = (texts: (string | undefined)[]): Lock[] =>
    parseLocks(
      store,
      texts.filter((text) => text !== state.text),
    );
  const [receipt] = parse([receiptText]);
  const heads = incomingHeads(store);
  const merging = parse(readVersions(store, store.lockFile, heads.length > 0 ? ['HEAD', ...heads] : []));
  const past = searchHistory ? parse(pastVersions(store, receiptText === undefined)) : [];

  const received = receipt?.installs ?? [];
  const earlier = [
    ...received,
    ...(state.lock.earlier ?? []),
    ...merging.flatMap(({ installs }) => installs),
    ...withTraces(state.lock, past),
  ];
  const memory = joinMemory(state.lock, ...(receipt ? [receipt] : []), ...merging, ...past);
  return {
    ...state,
    receiptText,
    received,
    lock: { ...state.lock, ...memory, earlier: withoutTakenOver(store, state.lock, differing(state.lock, earlier)) },
  };
}

/** Whether a commit that this checkout was at lately has a lock. */
export function hadLock(store: Store): boolean {
  return pastVersions(store, true).some((text) => text !== undefined);
}

function pastVersions(store: Store, all: boolean): (string | undefined)[] {
  const [first, second, ...visited] = readVersions(store, store.lockFile, [
    'HEAD^1',
    'HEAD^2',
    ...(all ? visitedCommits(store) : []),
  ]);
  return second === undefined ? visited : [first, second, ...visited];
}

/** History only speaks for what is still there, unedited, or what the lock has in another version. */
function withTraces(lock: Lock, past: Lock[]): Install[] {
  if (past.length === 0) return [];
  const { stateOf } = createInspector();
  const current = new Set(lock.installs.flatMap(({ claims }) => claims.map(claimKey)));
  const installs = differing(
    lock,
    past.flatMap((each) => each.installs),
  );
  return installs.flatMap((install) => {
    const claims = install.claims.filter(
      (claim) => current.has(claimKey(claim)) || ['in sync', 'damaged'].includes(stateOf(claim)),
    );
    return claims.some(isTelling) ? { ...install, claims } : [];
  });
}

function differing({ installs }: Lock, earlier: Install[]): Install[] {
  if (earlier.length === 0) return [];
  const outline = (install: Install): string =>
    canonical([installKey(install), install.claims.map((claim) => claimKey(claim) + claim.hash).sort()]);
  const current = new Set(installs.map(outline));
  return uniqueBy(earlier, outline).filter((install) => !current.has(outline(install)));
}

/**
 * Earlier installs without the places that now hold something of a teammate's. What the lock does not list, and was
 * committed with other content, is not our output with an edit.
 */
function withoutTakenOver(store: Store, lock: Lock, earlier: Install[]): Install[] {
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
