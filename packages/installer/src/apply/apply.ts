import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { below, collect, fsExtra, isInside, PlugportError, pruneFolders, renameFile, withFile } from '@plugport/utils';
import { realFile } from '../compare/document.ts';
import type { ChangeSet, Step } from '../compare/model.ts';
import { isWhole, type Lock } from '../lock/model.ts';
import { type LockState, pendingFile, readLockText } from '../lock/read.ts';
import { formatLock } from '../lock/write.ts';
import type { Store } from '../store.ts';
import { backUp } from './backup.ts';
import { removeFile, TEMPORARY, writeAtomic } from './files.ts';
import { writeNewFolders } from './stage.ts';

/** This file system, or this user, cannot make links. */
export class LinkRefused extends PlugportError {}

export type OnProgress = (done: number, total: number) => void;

/** Fails before anything is written if part of it could not be. */
export function checkWritable({ parents, phases }: ChangeSet): void {
  const configs = collect(phases, (phase) =>
    phase.filter((step) => step.action === 'write' && step.shared && step.backup),
  ).map(({ path }) => path);
  for (const path of [...parents, ...configs]) withFile(path, () => accessSync(path, constants.W_OK));
}

/** Carries the steps out, with the next lock's `text` on disk as a pending one until they are done. Returns the backups by path. */
export function applyChanges(
  store: Store,
  before: Lock,
  { phases, lock }: ChangeSet,
  text: string | undefined,
  onProgress?: OnProgress,
): Map<string, string> {
  const pending = pendingFile(store);
  const backups = new Map<string, string>();
  const steps = collect(phases, (phase) => phase);
  let done = 0;
  const advance = (): void => onProgress?.(++done, steps.length);
  withFile(store.lockFile, () =>
    writeAtomic(pending, text ?? formatLock(store, lock), lockMode(store), before.installs.length > 0),
  );
  for (const phase of phases) {
    for (const step of writeNewFolders(phase, advance)) {
      if (step.backup) backups.set(step.path, backUp(store, step.path));
      withFile(step.path, () => (step.action === 'remove' ? removeFile(step.path) : put(step)));
      advance();
    }
  }
  const emptied = steps.filter(({ action }) => action === 'remove').map(({ path }) => dirname(path));
  pruneFolders(emptied, store.root, [...before.keptFolders, ...lock.keptFolders]);
  withFile(store.lockFile, () => {
    // An unchanged lock keeps its line ends and its time.
    if (text !== undefined && text === readLockText(store.lockFile)) removeFile(pending);
    else if (text !== undefined) renameFile(pending, store.lockFile);
    else for (const file of [store.lockFile, pending]) removeFile(file);
  });
  return backups;
}

/** Records what an interrupted run got done, and clears what it left half made. */
export function recover(store: Store, { lock, pending }: LockState): void {
  const claims = [...lock.installs, ...(pending?.installs ?? [])].flatMap((install) => install.claims);
  const folders = new Set(claims.map((claim) => dirname(isWhole(claim) ? claim.path : realFile(claim.path))));
  // A new folder is put together beside its place, which may be anywhere above a file.
  for (const folder of folders) if (!isInside(folder, store.root)) folders.add(dirname(folder));
  for (const temporary of [...folders].map((folder) => below(folder, TEMPORARY)).filter((path) => existsSync(path)))
    withFile(temporary, () => fsExtra().removeSync(temporary));
  const started = pending?.installs.flatMap((install) => install.claims.map(({ path }) => dirname(path))) ?? [];
  pruneFolders(started, store.root, lock.keptFolders);
  withFile(store.lockFile, () => {
    if (lock.installs.length > 0 || lock.keptFolders.length > 0)
      writeAtomic(store.lockFile, formatLock(store, lock), lockMode(store), true);
    removeFile(pendingFile(store));
  });
}

function put(step: Exclude<Step, { action: 'remove' }>): void {
  mkdirSync(dirname(step.path), { recursive: true });
  // Only a file can be replaced by renaming another over it.
  if (step.replace) fsExtra().removeSync(step.path);
  if (step.action === 'write') writeAtomic(step.path, step.content, step.mode, step.shared && step.backup);
  else link(step);
}

function link(step: Extract<Step, { action: 'link' }>): void {
  try {
    removeFile(step.path);
    fsExtra().ensureSymlinkSync(step.target, step.path, 'junction');
  } catch (error) {
    if (!['EPERM', 'ENOTSUP', 'ENOSYS', 'EINVAL'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    throw new LinkRefused('input', 'no link can be made here', { file: step.path, hint: 'Pass --copy.' });
  }
}

function lockMode({ scope }: Store): number {
  return scope === 'global' ? 0o600 : 0o666;
}
