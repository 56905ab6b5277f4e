import { existsSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import type { PlannedFile } from '@plugport/core';
import { hasCrlf, isInsideAny } from '@plugport/utils';
import { damageOf } from '../clone/damage.ts';
import type { FileClaim } from '../lock/model.ts';
import { isMergeOfOurs } from '../merge/merged-file.ts';
import { isOwnPlace } from './bounds.ts';
import { type Comparison, EDITED, findConflict, IN_SOURCE, type Verdict } from './context.ts';
import { holdsOnly, realPathIn } from './folders.ts';
import { type Found, inspectPath, surelyHolds } from './inspect.ts';
import { type Likeness, likenessOf } from './likeness.ts';
import type { Goal, Step } from './model.ts';
import type { WantedWhole } from './wanted.ts';

/** Compares a wanted file or link with the disk. */
export function judgeWhole(cmp: Comparison, goal: Goal, wanted: WantedWhole): Verdict {
  const { claim, item } = wanted;
  const { path } = claim;
  const { components } = item;
  const folder = cmp.folderAt(dirname(path));
  if (folder.blocked) return { conflict: { ...folder.blocked, components, final: true }, foreign: true };
  const present = folder.exists && !cmp.vacate(path);
  const known = knownFiles(cmp, path);
  const plain = 'content' in item && !item.secret && !claim.executable;
  if (present && known.length > 0 && plain && surelyHolds(path, item.content)) return { claim };

  let found = present ? inspectPath(path) : undefined;
  const occupied = found !== undefined;
  if (found?.type === 'folder' && holdsOnly(path, cmp.vacate)) found = undefined;

  const after = 'content' in item ? item.content : `-> ${item.target}\n`;
  const mode = 'content' in item ? (item.secret ? 0o600 : claim.executable ? 0o777 : 0o666) : 0;
  const inSource = isInsideAny(goal.sourcePaths, realPathIn(folder, path));
  const likeness = found && likenessToWanted(found, claim, known);
  const ours = known.length > 0 || (!inSource && isAdopted(cmp, claim, likeness));
  const isLinked = found !== undefined && leadsToTarget(claim);
  if (!ours && (likeness === 'same' || isLinked)) return inSource ? {} : { unowned: { path } };
  const isKept = likeness === 'same' || (likeness === 'formatted' && !cmp.force);
  const same = ours && (isKept || isLinked);
  if (found && same && works(cmp, found, claim, mode)) return { claim };

  if (inSource) return { conflict: { path, components, reason: IN_SOURCE, final: true }, foreign: true };
  const likeOld = found && !same ? (likenessToKnown(cmp, found, known) ?? (ours ? likeness : undefined)) : likeness;
  const blame =
    found && !same && (known.length > 0 || !ours) ? findConflict(cmp, wanted, goal, likeOld !== undefined) : undefined;
  const reason = blame?.reason;
  if (reason && !cmp.force)
    return {
      claim: blame.claim,
      foreign: blame.foreign,
      conflict: { path, components, reason, before: contentOf(found), after },
    };
  cmp.checkFolder(folder.anchor);
  const [backup, replace] = [
    reason !== undefined || (likeOld ?? 'same') !== 'same',
    occupied && found?.type !== 'file',
  ];
  const step: Step =
    'content' in item
      ? { action: 'write', path, content: withLineEndsOf(found, item), mode, backup, replace }
      : { action: 'link', path, target: item.target, backup, replace };
  return {
    claim,
    step,
    change: { action: found ? 'update' : 'create', path, components, before: contentOf(found), after },
  };
}

/** Decides about a file or link of ours that no plan wants any more. */
export function judgeStaleWhole(cmp: Comparison, { path }: FileClaim): Verdict {
  const folder = cmp.folderAt(dirname(path));
  if (folder.blocked) return { conflict: { ...folder.blocked, final: true } };
  const found = folder.exists ? inspectPath(path) : undefined;
  // The step still clears away the folders that this leaves empty. Git leaves none.
  if (!found) return cmp.owned.get(path)?.plugins.size ? { step: { action: 'remove', path } } : {};
  const likeness = likenessToKnown(cmp, found, knownFiles(cmp, path));
  if (!likeness && (!cmp.force || found.type === 'folder'))
    return { conflict: { path, reason: EDITED, final: found.type === 'folder', before: contentOf(found) } };
  cmp.checkFolder(folder.anchor);
  return {
    step: { action: 'remove', path, backup: likeness !== 'same' },
    change: { action: 'remove', path, before: contentOf(found) },
  };
}

/** An original that has CRLF keeps it, or an edit to one line would change them all. */
function withLineEndsOf(found: Found | undefined, { content, isOriginal }: PlannedFile): PlannedFile['content'] {
  const isCrlf = isOriginal && found?.type === 'file' && hasCrlf(found.bytes);
  return isCrlf && typeof content === 'string' ? content.replaceAll('\n', '\r\n') : content;
}

function knownFiles({ owned }: Comparison, path: string): FileClaim[] {
  return (owned.get(path)?.claims ?? []) as FileClaim[];
}

/** A new version may differ from the old in layout alone, and must still replace it. */
function likenessToWanted(found: Found, claim: FileClaim, known: FileClaim[]): Likeness | undefined {
  const likeness = likenessOf(found, claim);
  const isOld = (old: FileClaim): boolean => old.hash !== claim.hash && likenessOf(found, old) !== undefined;
  return likeness !== 'same' && known.some(isOld) ? undefined : likeness;
}

/** What is not exactly as we wrote it might hide a small edit, and gets a backup. */
function likenessToKnown({ store }: Comparison, found: Found, known: FileClaim[]): Likeness | undefined {
  const all = known.map((claim) => likenessOf(found, claim));
  if (all.includes('same')) return 'same';
  const isOurs = all.some(Boolean) || (found.type === 'file' && isMergeOfOurs(store, found.bytes, known));
  return isOurs ? 'formatted' : undefined;
}

/** Whether a file that no lock lists, and that is as planned, becomes ours. */
function isAdopted({ store, force }: Comparison, claim: FileClaim, likeness: Likeness | undefined): boolean {
  return isOwnPlace(store, claim)
    ? likeness !== undefined
    : (force || claim.isOriginal === true) && likeness === 'same';
}

function leadsToTarget({ type, path, hash }: FileClaim): boolean {
  return type === 'link' && existsSync(path) && realpathSync.native(path) === hash;
}

/** A script must run and a secret must be private. Other differences of mode come from file systems that have none. */
function works({ store: { machine } }: Comparison, found: Found, claim: FileClaim, mode: number): boolean {
  if (damageOf(found, claim, machine.platform)) return false;
  return found.type !== 'file' || machine.platform === 'win32' || mode !== 0o600 || (found.mode & 0o077) === 0;
}

function contentOf(found: Found | undefined): string | Uint8Array | undefined {
  return found?.type === 'link' ? `-> ${found.target}\n` : found?.type === 'file' ? found.bytes : undefined;
}
