import { canonical, hashOf, isRecord } from '@plugport/utils';
import { likenessToShape } from '../clone/normalised-hash.ts';
import { type FileClaim, type PartClaim, wholeHashOf } from '../lock/model.ts';
import { hashOfSections, sectionsOfFile, splitBlock } from '../merge/sections.ts';
import type { Found } from './inspect.ts';

/** How something that nobody edited stands to its claim. What is `similar` differs in a layout that may matter. */
export type Likeness = 'same' | 'formatted' | 'similar';

/** The keys under which clients save switches, approvals and time limits in a server's entry. */
const CLIENT_KEY = /^(?:(?:en|dis)abled|trust|required)$|tools$|approv|allow|timeout/i;
const MOST_CLIENT_KEYS = 10;

/** Other line ends, or a formatter's layout, are no edit. */
export function likenessOf(found: Found, claim: FileClaim): Likeness | undefined {
  const { type, path, shape } = claim;
  const hash = wholeHashOf(claim);
  // Windows reads a junction's target back with a separator at its end.
  if (found.type === 'link') return type === 'link' && found.target.replace(/[\\/]$/, '') === hash ? 'same' : undefined;
  if (found.type !== 'file' || type !== 'file') return undefined;
  if (hashOf(found.bytes) === hash) return 'same';
  if (found.bytes.includes(0)) return undefined;
  const lf = found.bytes.toString('latin1').replaceAll('\r\n', '\n');
  if ([lf, lf.replaceAll('\n', '\r\n')].some((text) => hashOf(Buffer.from(text, 'latin1')) === hash)) return 'same';
  if (!claim.sections) return likenessToShape(path, found.bytes, shape);
  // The lock knows no more of such a file than its sections.
  if (hashOfSections(sectionsOfFile(path, found.bytes) ?? []) !== claim.hash) return undefined;
  return claim.wholeHash ? 'formatted' : 'same';
}

/** Whether an entry or block is as we wrote it, but for a formatter's layout and for what a client saved in it. */
export function matchesPart(found: unknown, claim: PartClaim): boolean {
  if (claim.type === 'entry') return clientKeysIn(found, claim) !== undefined;
  if (claim.sections) return splitBlock(String(found), claim.sections) !== undefined;
  return hashValue(found) === claim.hash || likenessToShape('block.md', String(found), claim.shape) !== undefined;
}

/** The keys that a client added to an entry. Returns nothing if the entry differs in more than that. */
export function clientKeysIn(found: unknown, claim: PartClaim): string[] | undefined {
  if (hashValue(found) === claim.hash) return [];
  const keys = possibleClientKeys(found, claim).slice(0, MOST_CLIENT_KEYS);
  // Some of them may be ours, and the lock holds only a hash.
  for (let set = 2 ** keys.length - 1; set > 0; set--) {
    const added = keys.filter((_, index) => set & (1 << index));
    const rest = Object.entries(found as object).filter(([key]) => !added.includes(key));
    if (hashValue(Object.fromEntries(rest)) === claim.hash) return added;
  }
  return undefined;
}

export function possibleClientKeys(found: unknown, claim: PartClaim): string[] {
  const isServer = claim.type === 'entry' && claim.marker === undefined && isRecord(found);
  return isServer ? Object.keys(found).filter((key) => CLIENT_KEY.test(key)) : [];
}

export function hashValue(value: unknown): string {
  return hashOf(canonical(value));
}
