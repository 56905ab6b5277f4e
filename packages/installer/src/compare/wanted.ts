import type { PlannedBlock, PlannedEntry, PlannedFile, PlannedLink } from '@plugport/core';
import { blockContent, cached, hashOf, hashOnce, hasShebang } from '@plugport/utils';
import { gitFilesFor } from '../clone/git-files.ts';
import type { LineEndMender } from '../clone/line-ends.ts';
import { isStrictShape, normalisedHashOf } from '../clone/normalised-hash.ts';
import { type BlockClaim, type Claim, type EntryClaim, type FileClaim, isWhole } from '../lock/model.ts';
import type { Store } from '../store.ts';
import { hashValue } from './likeness.ts';
import type { Goal } from './model.ts';

/** Part of a plan, with the claim that the lock will make on it. */
export type Wanted = WantedWhole | WantedPart;
export type WantedWhole = { claim: FileClaim; item: PlannedFile | PlannedLink };
export type WantedPart = { claim: EntryClaim; item: PlannedEntry } | { claim: BlockClaim; item: PlannedBlock };

// A source's file goes to every target as the same bytes.
const shapes = new WeakMap<Uint8Array, string | undefined>();

/** `old` is what the install has now. */
export function wantedOf(store: Store, goal: Goal, old: readonly Claim[], mendLineEnds: LineEndMender): Wanted[] {
  if (!goal.plan) return [];
  const { files, links, entries, blocks } = goal.plan;
  const isShared = store.scope === 'workspace';
  const before = new Map(old.filter(isWhole).map((claim) => [claim.path, claim]));
  const mended = files.map((file) => mendLineEnds(file, goal.record.source));
  return [
    ...(goal.isVerbatim ? files : gitFilesFor(store, goal, mended)).map((item) =>
      wantedFile(item, before.get(item.path), isShared),
    ),
    ...links.map((item): Wanted => ({ claim: { type: 'link', path: item.path, hash: item.target }, item })),
    ...entries.map(
      (item): Wanted => ({
        claim: {
          type: 'entry',
          path: item.file,
          at: item.path,
          marker: item.marker,
          hook: item.hook,
          isOriginal: item.isOriginal,
          hash: hashValue(item.value),
        },
        item,
      }),
    ),
    ...blocks.map((item): Wanted => {
      const text = blockContent(item.content);
      const shape = isShared ? normalisedHashOf('block.md', text) : undefined;
      return { claim: { type: 'block', path: item.file, id: item.id, hash: hashValue(text), shape }, item };
    }),
  ];
}

export function wantedFile(item: PlannedFile, before: FileClaim | undefined, isShared: boolean): Wanted {
  const { path, content } = item;
  const hash = typeof content === 'string' ? hashOf(content) : hashOnce(content);
  const isSame = before?.hash === hash;
  // A teammate's copy of the source may have lost its execute bits.
  const wasScript = isShared && before?.executable && (isSame || hasShebang(content));
  const executable = (!item.secret && (item.executable || wasScript)) || undefined;
  const known = isSame && isStrictShape(before.shape) ? before.shape : undefined;
  // Formatters are told to pass over the runtime.
  const shape =
    isShared && !item.generated ? (known ?? once(shapes, content, () => normalisedHashOf(path, content))) : undefined;
  return { claim: { type: 'file', path, hash, shape, executable, isOriginal: item.isOriginal }, item };
}

function once<T>(known: WeakMap<Uint8Array, T>, content: string | Uint8Array, make: () => T): T {
  return typeof content === 'string' ? make() : cached(known, content, make);
}
