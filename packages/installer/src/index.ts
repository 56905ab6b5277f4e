export { LinkRefused, type OnProgress } from './apply/apply.ts';
export { hasTickets } from './apply/mutex.ts';
export { type Checkout, hadLock, readCheckout } from './checkout/checkout.ts';
export { checkBounds } from './compare/bounds.ts';
export { compare } from './compare/compare.ts';
export { type ClaimState, createInspector, type Inspector } from './compare/inspect.ts';
export type { Change, ChangeSet, Conflict, Goal, GoalResult } from './compare/model.ts';
export { partName } from './compare/parts.ts';
export { createHookCheck } from './compare/shared-hooks.ts';
export { diffOf } from './diff.ts';
export { findIgnored, type Ignored } from './git/ignored.ts';
export { findUnmarkedScripts } from './git/modes.ts';
export {
  type Claim,
  claimKey,
  type Install,
  type InstallId,
  type InstallRecord,
  installKey,
  isSharedHook,
  isTelling,
  isWhole,
  type Lock,
} from './lock/model.ts';
export { readLock } from './lock/read.ts';
export { joiningInspector } from './merge/inspector.ts';
export { newestOf } from './merge/join-locks.ts';
export { folderState, writeFolder } from './new-folder.ts';
export { packagesState, parseRequest, placePackages, readRequest, removePackages, treeOf } from './packages.ts';
export { type Original, retire } from './retire.ts';
export { LOCK_NAME, openStore, type Store, siteOf, viewDisk } from './store.ts';
export { type Outcome, transact } from './transact.ts';
