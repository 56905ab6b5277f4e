import { dirname, join } from 'node:path';
import { collect, GIT_BLOCK, HASH_COMMENTS, isInside, readBlock, unique } from '@plugport/utils';
import { editGitBlocks } from '../clone/git-blocks.ts';
import { type Install, installKey, isWhole } from '../lock/model.ts';
import { hasMarkers } from '../merge/markers.ts';
import type { Store } from '../store.ts';
import type { Comparison, GoalClaims } from './context.ts';
import type { Document } from './document.ts';
import type { ChangeSet, GoalResult, Step } from './model.ts';
import { foldersToKeep, localInstalls, nextInstalls } from './ownership.ts';
import { saveDocuments } from './save.ts';
import type { Stale } from './stale.ts';

/** Gathers a finished comparison's verdicts into steps, results and the next lock. */
export function changeSetOf(cmp: Comparison, stale: Stale): ChangeSet {
  const { store, lock, goals } = cmp;
  const installs = nextInstalls(goals, cmp.others);
  const local = localInstalls(goals);
  const shared = sharedFilesOf([...installs, ...local]);
  for (const { document, isWanted } of editGitBlocks(store, lock.installs, installs)) {
    cmp.inspector.documents.set(document.real, document);
    if (isWanted) shared.add(document.path);
    tellOfGitBlock(goals, document, isWanted);
  }
  const documents = [...cmp.inspector.documents.values()];
  const { steps: saves, ...memory } = saveDocuments(cmp, shared);
  const writes = collect(goals, ({ verdicts }) => collect(verdicts, ({ step }) => step));
  const removals = [...stale.removals.values()];
  for (const document of documents) if (document.joined) tellOfJoin(goals, document);
  const filled = anchorsOf(cmp, [...writes, ...saves.filter(({ action }) => action !== 'remove')]);
  return {
    phases: orderSteps(store, {
      early: [...stale.early],
      writes,
      shared: saves,
      removals: removals.filter((step) => !stale.early.has(step)),
    }),
    lock: { installs, ...memory, keptFolders: foldersToKeep(store, lock, installs, filled) },
    results: goals.map(resultOf),
    settled: new Set(goals.map(({ goal }) => installKey(goal.record))),
    local,
    joined: collect(documents, ({ path, text, joined }) => (joined ? { path, isPartly: hasMarkers(text) } : undefined)),
    parents: unique([...filled, ...anchorsOf(cmp, [...removals, ...saves])]),
    seen: new Map(documents.map(({ real, bytes }) => [real, bytes])),
  };
}

/** A resolved conflict is a change of the first install that has a part in the file. */
function tellOfJoin(goals: GoalClaims[], { path }: Document): void {
  const concerned = goals.find(({ old, leftovers }) => [...old, ...leftovers].some((claim) => claim.path === path));
  concerned?.verdicts.push({ change: { action: 'update', path, part: 'merge conflict' } });
}

/** No install claims such a block, so it is told as a change of the first one that has others. */
function tellOfGitBlock(goals: GoalClaims[], { path, original, text }: Document, isWanted: boolean): void {
  if (text === original) return;
  const [before, after] = [original, text].map((each) => readBlock(each, GIT_BLOCK, HASH_COMMENTS)?.concat('\n'));
  const action = !isWanted ? 'remove' : before === undefined ? 'create' : 'update';
  const concerned = goals.find(({ verdicts }) => verdicts.some(({ change }) => change)) ?? goals[0];
  concerned?.verdicts.push({ change: { action, path, part: `block ${GIT_BLOCK}`, before, after } });
}

function sharedFilesOf(installs: Install[]): Set<string> {
  return new Set(
    collect(installs, ({ claims }) => collect(claims, (claim) => (isWhole(claim) ? undefined : claim.path))),
  );
}

/** The nearest folders that exist above these steps. */
function anchorsOf(cmp: Comparison, steps: Step[]): string[] {
  return unique(unique(steps.map(({ path }) => dirname(path))).map((folder) => cmp.folderAt(folder).anchor));
}

function resultOf({ goal, wanted, verdicts }: GoalClaims): GoalResult {
  return {
    goal,
    changes: collect(verdicts, ({ change }) => change),
    conflicts: collect(verdicts, ({ conflict }) => conflict),
    unowned: collect(verdicts, ({ unowned }) => unowned),
    isComplete: collect(verdicts, ({ claim }) => claim).length === wanted.length,
  };
}

/**
 * What is called comes before what calls it: the plugin's tree, our scripts, the clients' files, then shared configs.
 * Removals follow in reverse. So wherever a run stops, no registered hook or server points at a missing script.
 */
function orderSteps(
  store: Store,
  steps: { early: Step[]; writes: Step[]; shared: Step[]; removals: Step[] },
): Step[][] {
  const trees = join(store.support, 'plugins');
  const layers = (list: Step[]): Step[][] => {
    const result: Step[][] = [[], [], []];
    for (const step of list)
      result[isInside(trees, step.path) ? 0 : isInside(store.support, step.path) ? 1 : 2]?.push(step);
    return result;
  };
  return [steps.early, ...layers(steps.writes), steps.shared, ...layers(steps.removals).reverse()].filter(
    (phase) => phase.length > 0,
  );
}
