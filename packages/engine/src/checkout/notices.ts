import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { shownPath } from '@plugport/core';
import { type GoalResult, LOCK_NAME, type Outcome, type Store } from '@plugport/installer';
import { isInside, unique } from '@plugport/utils';
import type { PlannedGoal } from '../plan/goals.ts';
import { commitNotices, someOf } from './commit-notices.ts';
import { machineNotices, wslNotices } from './machine-notices.ts';

/** What a run has to say about the checkout as a whole. */
export function checkoutNotices(store: Store, outcome: Outcome): string[] {
  const hasWritten = outcome.applied && outcome.phases.length > 0;
  return [
    ...lostLock(store, outcome),
    ...merged(store, outcome),
    ...stillOnRecord(outcome),
    ...notAdopted(store, outcome.results),
    ...projectAbove(store, outcome),
    ...(hasWritten ? commitNotices(store, outcome.lock.installs) : []),
    ...(hasWritten ? machineNotices(store, outcome.lock.installs) : []),
    ...(outcome.results.some(({ goal }) => goal.plan && !(goal as PlannedGoal).before) ? wslNotices(store) : []),
  ];
}

function lostLock({ machine, lockFile }: Store, { mended }: Outcome): string[] {
  if (mended !== 'rebuilt') return [];
  return [`${shownPath(machine, lockFile)} was missing, and is rebuilt from what this checkout has.`];
}

function merged({ machine, lockFile }: Store, { mended, joined, contested = [], applied }: Outcome): string[] {
  const shown = (path: string): string => shownPath(machine, path);
  const whole = [
    ...(mended === 'joined' ? [lockFile] : []),
    ...joined.flatMap((each) => (each.isPartly ? [] : each.path)),
  ];
  const done = `Both sides of the merge are joined in ${whole.map(shown).join(', ')}. Mark the files as resolved with "git add".`;
  return [
    ...(whole.length === 0
      ? []
      : [applied ? done : `The merge conflict in ${whole.map(shown).join(', ')} would be resolved.`]),
    ...joined.flatMap(({ path, isPartly }) =>
      isPartly ? `${shown(path)} still has a conflict in your own text.` : [],
    ),
    ...unique(
      contested.map(
        ({ plugin, version }) =>
          `Both sides changed ${plugin}. ${version ? `Version ${version}` : 'The newer one'} stays, with its options.`,
      ),
    ),
  ];
}

function stillOnRecord({ lock, local, results }: Outcome): string[] {
  const hasTrouble = new Set(
    results.flatMap(({ goal, conflicts }) => (conflicts.length > 0 ? goal.record.plugin : [])),
  );
  const listed = new Set(lock.installs.map(({ plugin }) => plugin));
  const advice = (plugin: string, command: string): string[] =>
    hasTrouble.has(plugin)
      ? [`What stays of ${plugin} is still on record. "plugport ${command} --force" removes it.`]
      : [];
  return [
    ...lock.installs.flatMap(({ plugin, target, uninstalled }) =>
      uninstalled ? advice(plugin, `uninstall ${plugin} --to ${target}`) : [],
    ),
    ...local.flatMap(({ plugin }) => (listed.has(plugin) ? [] : advice(plugin, 'install'))),
  ];
}

/** Said once, when the install is new. */
function notAdopted({ machine }: Store, results: GoalResult[]): string[] {
  const places = unique(
    results
      .filter(({ goal }) => !(goal as PlannedGoal).before)
      .flatMap(({ unowned }) => unowned.map(({ path, part }) => shownPath(machine, path) + (part ? ` (${part})` : ''))),
  );
  if (places.length === 0) return [];
  const title =
    'These were there already, just as plugport would write them, so they stay yours and outlast an uninstall:';
  return [
    [title, ...someOf(places, 20)].join('\n  '),
    'If they are from plugport, run this again with --force to adopt them.',
  ];
}

/** A run in a subfolder of a project makes a project of its own, which is rarely meant. */
function projectAbove({ scope, root, machine }: Store, { results, applied }: Outcome): string[] {
  const isNew = ({ goal }: GoalResult): boolean => !(goal as PlannedGoal).before;
  if (scope !== 'workspace' || !results.some(isNew) || !isInside(root, machine.cwd)) return [];
  for (let folder = root; !existsSync(join(folder, '.git')) && !isInside(dirname(folder), machine.home); ) {
    folder = dirname(folder);
    if (!existsSync(join(folder, LOCK_NAME))) continue;
    return [
      `This ${applied ? 'went' : 'would go'} into ${root}, as a project with a lock of its own.`,
      `There is a project above it, in ${folder}. To install there, run from that folder or name it with -o.`,
    ];
  }
  return [];
}
