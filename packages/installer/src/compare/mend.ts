import { dirname } from 'node:path';
import { collect } from '@plugport/utils';
import { hasCrlf, withLf } from '../clone/line-ends.ts';
import { type Claim, isWhole } from '../lock/model.ts';
import type { Comparison, Verdict } from './context.ts';
import { inspectPath } from './inspect.ts';

/** Undoes what git did to an install's output, which needs no source: CRLF, lost execute bits and merge conflicts. */
export function mendInPlace(cmp: Comparison, claims: Claim[]): Verdict[] {
  return collect(claims, (claim): Verdict | undefined => {
    const { path } = claim;
    if (cmp.folderAt(dirname(path)).blocked) return undefined;
    // Looking at an entry or a block opens its file, and that resolves the conflict.
    if (cmp.inspector.stateOf(claim) !== 'damaged' || !isWhole(claim)) return undefined;
    const found = inspectPath(path);
    if (found?.type !== 'file') return undefined;
    const content = hasCrlf(found.bytes) ? withLf(found.bytes) : found.bytes;
    return {
      step: { action: 'write', path, content, mode: claim.executable ? 0o777 : found.mode },
      change: { action: 'update', path, before: found.bytes, after: content },
    };
  });
}
