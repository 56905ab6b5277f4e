import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { asInputError, below, pruneFolders } from '@plugport/utils';
import { applyChanges, checkWritable, type OnProgress, recover } from './apply/apply.ts';
import { clearTemporary, TEMPORARY } from './apply/files.ts';
import { hasTickets, withMutex } from './apply/mutex.ts';
import { type Checkout, readCheckout } from './checkout/checkout.ts';
import { writeReceipt } from './checkout/receipt.ts';
import { type Records, recordsOf } from './checkout/records.ts';
import { compare } from './compare/compare.ts';
import type { ChangeSet, Goal } from './compare/model.ts';
import type { Lock } from './lock/model.ts';
import { pendingFile, readLock, readLockText } from './lock/read.ts';
import { readRequest, removePackages, treeOf } from './packages.ts';
import type { Store } from './store.ts';

export interface Transaction {
  /** The goals, given what is installed. Called again if another run got in between. */
  plan(lock: Lock): Goal[];
  force?: boolean;
  /** Also look in git's history for output that no run here has recorded. */
  searchHistory?: boolean;
  /** Whether to go ahead. A dry run never does. */
  accept(changeSet: ChangeSet): boolean;
  onProgress?: OnProgress;
}

export interface Outcome extends ChangeSet, Pick<Checkout, 'mended' | 'contested'> {
  applied: boolean;
  /** Where each replaced file was saved, by its path. */
  backups: Map<string, string>;
}

interface Draft {
  state: Checkout;
  changeSet: ChangeSet;
  records: Records;
}

/** Plans, compares and applies. A run that has nothing to do touches nothing, not even a folder's time. */
export async function transact(store: Store, transaction: Transaction): Promise<Outcome> {
  const newDraft = (): Draft => {
    const state = readCheckout(store, transaction.searchHistory);
    const changeSet = compare(store, state.lock, transaction.plan(state.lock), transaction.force ?? false);
    return { state, changeSet, records: recordsOf(store, state, changeSet) };
  };
  const outcomeOf = ({ state, changeSet }: Draft, applied: boolean, backups = new Map<string, string>()): Outcome => ({
    ...changeSet,
    mended: state.mended,
    contested: state.contested,
    applied,
    backups,
  });

  const finish = (done: Draft, backups?: Map<string, string>): Outcome => {
    removeDroppedPackages(store, done.state.lock, done.changeSet.lock);
    if (done.records.receipt !== done.state.receiptText) writeReceipt(store, done.records.receipt);
    return outcomeOf(done, true, backups);
  };

  let draft = newDraft();
  if (!transaction.accept(draft.changeSet)) return outcomeOf(draft, false);
  if (isDone(draft) && isCurrent(store, draft) && !hasTickets(store)) return finish(draft);
  checkWritable(draft.changeSet);
  const outcome = await withMutex(store, () => {
    clearTemporary(below(dirname(store.lockFile), TEMPORARY));
    if (!isCurrent(store, draft)) {
      const state = readLock(store);
      if (state.pending) recover(store, state);
      draft = newDraft();
      if (!transaction.accept(draft.changeSet)) return outcomeOf(draft, false);
    }
    if (isDone(draft)) return finish(draft);
    const { state, changeSet, records } = draft;
    return finish(draft, applyChanges(store, state.lock, changeSet, records.lock, transaction.onProgress));
  }).catch((error) => {
    throw asInputError(error, store.lockFile);
  });
  if (outcome.lock.installs.length === 0 && store.scope === 'global')
    pruneFolders([dirname(store.lockFile)], store.root, []);
  return outcome;
}

function isDone({ state, changeSet, records }: Draft): boolean {
  return changeSet.phases.length === 0 && state.text === records.lock;
}

/** Whether the lock and the shared files are still as the draft saw them. */
function isCurrent(store: Store, { state, changeSet }: Draft): boolean {
  const unchanged = ([path, bytes]: [string, Uint8Array | undefined]): boolean =>
    existsSync(path) ? bytes !== undefined && readFileSync(path).equals(bytes) : !bytes;
  return (
    !state.pending &&
    !existsSync(pendingFile(store)) &&
    readLockText(store.lockFile) === state.text &&
    [...changeSet.seen].every(unchanged)
  );
}

/** When git takes a plugin's committed tree away, it leaves the npm packages that were installed in it. */
function removeDroppedPackages(store: Store, { earlier = [] }: Lock, { keptFolders }: Lock): void {
  for (const plugin of new Set(earlier.map((install) => install.plugin))) {
    const tree = treeOf(store, plugin);
    if (tree && readRequest(tree) === undefined) removePackages(store, tree, keptFolders);
  }
}
