import { accessSync, constants } from 'node:fs';
import { cached, own, PlugportError, withFile } from '@plugport/utils';
import { type Claim, claimKey, type Install, installKey, type Lock } from '../lock/model.ts';
import { joiningInspector } from '../merge/inspector.ts';
import type { Store } from '../store.ts';
import { foldersOf } from './bounds.ts';
import { makeEdits } from './edits.ts';
import { createFolderView, type Folder } from './folders.ts';
import type { Inspector } from './inspect.ts';
import type { Change, Conflict, Goal, Step } from './model.ts';
import { ownersOf } from './ownership.ts';
import type { Wanted } from './wanted.ts';

/** What the parts of one comparison share. */
export interface Comparison {
  store: Store;
  lock: Lock;
  force: boolean;
  goals: GoalClaims[];
  /** The lock's installs that no goal is about. */
  others: Install[];
  /** The goals' own folders. */
  places: Set<string>;
  inspector: Inspector;
  folderAt(path: string): Folder;
  /** Whether a file of ours at this path is going, in which case it now goes before anything is written. */
  vacate(path: string): boolean;
  /** By key, each version that we may have written, the lock's first, and the plugins for which the lock claims it. */
  owned: Map<string, { claims: Claim[]; plugins: Set<string> }>;
  /** Fails the target that needs a folder in which nothing can be written, if others can go on without it. */
  checkFolder(path: string): void;
}

/** What one goal wants, what it had, and what was decided about both. */
export interface GoalClaims {
  goal: Goal;
  wanted: Wanted[];
  /** What it rewrites for other installs, without claiming it. */
  upkeep: Wanted[];
  /** What the lock says that this install wrote. */
  old: Claim[];
  /** What only earlier locks say that it wrote. */
  leftovers: Claim[];
  verdicts: Verdict[];
}

/** What to do about one file, link, entry or block. */
export interface Verdict {
  /** What the next lock says of it. Absent for something that is not ours, even if it is identical. */
  claim?: Claim;
  /** For upkeep: what the next lock says of it in the installs that claim it. */
  claimOfOthers?: Claim;
  change?: Change;
  step?: Step;
  conflict?: Conflict;
  /** It is somebody else's, so the rest of its component must not be mixed in. */
  foreign?: boolean;
  unowned?: Pick<Change, 'path' | 'part'>;
  /** The claim is for this checkout's receipt, and not for the lock. */
  local?: boolean;
}

/** A failure that leaves one target out, and lets the others go on. */
export class TargetFailure extends Error {
  constructor(
    readonly target: string,
    override readonly cause: PlugportError,
  ) {
    super(cause.message);
  }
}

export function startComparison(
  store: Store,
  lock: Lock,
  goals: GoalClaims[],
  force: boolean,
  hasOthers: boolean,
): Comparison {
  const checked = new Map<string, unknown>();
  const places = new Set(goals.flatMap(({ goal }) => foldersOf(store, goal.layout)));
  return {
    store,
    lock,
    force,
    goals: goals.map((claims) => ({ ...claims, verdicts: [] })),
    others: stayingInstalls(
      lock,
      goals.map(({ goal }) => goal),
    ),
    places,
    inspector: joiningInspector(store, lock),
    owned: ownersOf(lock),
    folderAt: createFolderView(store, places, () => false),
    vacate: () => false,
    checkFolder: (path) =>
      hasOthers && cached(checked, path, () => withFile(path, () => accessSync(path, constants.W_OK))),
  };
}

/** The lock's installs that these goals leave as they are. */
export function stayingInstalls({ installs }: Lock, goals: readonly Goal[]): Install[] {
  const touched = new Set(goals.filter(({ reached }) => !reached).map(({ record }) => installKey(record)));
  return installs.filter((install) => !touched.has(installKey(install)));
}

/** Visits every goal, and blames a failure on that goal's target. */
export function eachGoal({ goals }: Comparison, visit: (claims: GoalClaims) => void): void {
  for (const claims of goals) {
    try {
      visit(claims);
    } catch (error) {
      throw error instanceof PlugportError ? new TargetFailure(claims.goal.record.target, error) : error;
    }
  }
}

/** Makes the edits that wait. It goes by goal, so that a config that cannot be edited fails its own target. */
export function finishEdits(cmp: Comparison): void {
  for (const document of cmp.inspector.documents.values())
    eachGoal(cmp, ({ goal }) => own(goal.layout.configs, document.path) && makeEdits(document));
}

export const EDITED = 'was edited after plugport wrote it';
const NOT_OURS = 'is there already, and is not from plugport';
export const IN_SOURCE = 'is part of the source; choose another folder with -o';

/** The conflict over something that differs from what is wanted, unless it is this plugin's and untouched. */
export function findConflict(
  cmp: Comparison,
  { claim, item }: Wanted,
  { record, formerly = record.plugin }: Goal,
  isUntouched: boolean,
): Pick<Verdict, 'claim' | 'foreign'> & { reason?: string } {
  const owner = cmp.owned.get(claimKey(claim));
  if (!owner) return { reason: NOT_OURS, foreign: true };
  const { plugins, claims } = owner;
  if (!item.shared && plugins.size > 0 && !plugins.has(record.plugin) && !plugins.has(formerly))
    return { reason: `belongs to the plugin ${[...plugins].join(', ')}`, foreign: true };
  return isUntouched ? {} : { reason: EDITED, claim: claims[0] };
}
