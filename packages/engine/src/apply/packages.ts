import { join } from 'node:path';
import { PACKAGES_FILE, restoreCommand, shownPath } from '@plugport/core';
import {
  type Install,
  type Outcome,
  packagesState,
  parseRequest,
  placePackages,
  readRequest,
  removePackages,
  type Store,
  treeOf,
} from '@plugport/installer';
import { fetchPackages, packagesCommand } from '@plugport/sources';
import { asBuffer, asInputError, groupBy, PlugportError } from '@plugport/utils';
import type { Batch } from '../choose/requests.ts';
import type { PlannedGoal } from '../plan/goals.ts';
import type { Session } from '../session/session.ts';

/** Takes back the conversion's warning where the packages are in place, or this run will fetch them. */
export function expectPackages({ sources }: Session, store: Store, goals: PlannedGoal[]): PlannedGoal[] {
  for (const goal of goals) {
    const { planned, record } = goal;
    if (!planned?.findings.some(({ code }) => code === 'packages-missing')) continue;
    const tree = treeOf(store, record.plugin);
    const request = tree && plannedRequest(goal, tree);
    if (tree && request && (!sources.offline || packagesState(tree, request) !== 'missing'))
      planned.findings = planned.findings.filter(({ code }) => code !== 'packages-missing');
  }
  return goals;
}

/** After a run, gives each of its plugins the npm packages that its tree asks for, and no others. False if one failed. */
export async function settlePackages(
  session: Session,
  { store, kept = [] }: Batch,
  outcome: Outcome,
): Promise<boolean> {
  const results = outcome.results.filter(({ error }) => !error);
  const byPlugin = groupBy(results, ({ goal }) => goal.record.plugin);
  let settled = true;
  for (const plugin of new Set([...byPlugin.keys(), ...kept.map((install) => install.plugin)])) {
    const tree = treeOf(store, plugin);
    const own = byPlugin.get(plugin) ?? [];
    const goals = own.map(({ goal }) => goal as PlannedGoal).filter(({ planned }) => planned);
    const request = tree && (outcome.applied || !goals[0] ? readRequest(tree) : plannedRequest(goals[0], tree));
    if (tree && !request && outcome.applied) removePackages(store, tree, outcome.lock.keptFolders);
    if (!tree || !request || (own.length > 0 && goals.length === 0)) continue;

    const state = packagesState(tree, request);
    const isNew = own.some(({ changes }) => changes.some(({ path }) => path === join(tree, PACKAGES_FILE)));
    if (state === 'foreign' && isNew) session.notices.push(notOurs(store, tree));
    if (state !== 'missing' || session.sources.offline) continue;
    if (!outcome.applied) session.notices.push(`The npm packages of ${plugin} would be installed, with scripts off.`);
    else if (!(await installPackages(session, store, plugin, tree, request))) {
      settled = false;
      for (const { planned } of goals)
        planned?.findings.push({ code: 'packages-missing', message: 'its npm packages are not installed' });
    }
  }
  return settled;
}

/** A notice for each plugin whose packages are not there, as in a fresh clone. */
export function missingPackages(store: Store, installs: Install[]): string[] {
  return [...new Set(installs.map(({ plugin }) => plugin))].flatMap((plugin) => {
    const tree = treeOf(store, plugin);
    const request = tree && readRequest(tree);
    const isMissing = tree && request && packagesState(tree, request) === 'missing';
    return isMissing ? `The npm packages of ${plugin} are not installed. Run "${restoreCommand(store.scope)}".` : [];
  });
}

async function installPackages(
  { notices, sources }: Session,
  store: Store,
  plugin: string,
  tree: string,
  request: string,
): Promise<boolean> {
  let byHand = '';
  sources.onFetch?.(`the npm packages of ${plugin}`);
  try {
    const wanted = parseRequest(request);
    byHand = ` If you trust it, run "${packagesCommand(wanted).join(' ')}" in ${shownPath(store.machine, tree)}.`;
    await placePackages(tree, request, (folder) => fetchPackages(folder, wanted, store.machine));
    notices.push(`The npm packages of ${plugin} are installed from its ${wanted.lockfile}, with scripts off.`);
    return true;
  } catch (thrown) {
    const error = asInputError(thrown, tree);
    if (!(error instanceof PlugportError)) throw error;
    const wayOut = error.kind === 'input' ? byHand : ` To try again, run "${restoreCommand(store.scope)}".`;
    notices.push(`The npm packages of ${plugin} are not installed: ${error.message}.${wayOut}`);
    return false;
  } finally {
    sources.onFetch?.();
  }
}

function notOurs({ machine, scope }: Store, tree: string): string {
  const folder = shownPath(machine, join(tree, 'node_modules'));
  return `${folder} is not plugport's, and may be out of date. To have it kept current, delete it and run "${restoreCommand(scope)}".`;
}

/** The text of the packages file as the goal will leave it. */
function plannedRequest({ plan }: PlannedGoal, tree: string): string | undefined {
  if (!plan) return readRequest(tree);
  const content = plan.files.find(({ path }) => path === join(tree, PACKAGES_FILE))?.content;
  return typeof content === 'object' ? asBuffer(content).toString() : content;
}
