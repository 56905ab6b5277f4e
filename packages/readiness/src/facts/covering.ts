import { cached, folderOf } from '@plugport/utils';
import { upFrom } from '../repo/paths.ts';
import { type Command, commandFor } from './commands.ts';
import type { Facts } from './facts.ts';
import { isSideFile, isSource, lineage, type Project } from './project.ts';
import { taskFor } from './task-choice.ts';
import { testFileOf } from './tools.ts';

export type Job = 'build' | 'test';

/** The command that builds or tests an app: its own, its workspace's, or the root's. */
export function coveringCommand(facts: Facts, app: Project, job: Job): Command | undefined {
  const own = commandFor(facts, app, job);
  if (own && !app.parent) return own;
  if (own && taskFor(facts, app, job)) return own;
  const above = [...lineage(app).slice(1), ...(lineage(app).includes(facts.root) ? [] : [facts.root])];
  const covering = above.find((each) => commandFor(facts, each, job) && covers(facts, each, app, job));
  return covering ? commandFor(facts, covering, job) : own;
}

function covers(facts: Facts, above: Project, app: Project, job: Job): boolean {
  const task = taskFor(facts, above, job);
  const lines = task ? facts.tasks.reach(task.body, above.folder) : [];
  if (!lineage(app).includes(above)) {
    // A task at the root covers an app that it names, or whose tools it runs.
    const runsTool = (line: string): boolean =>
      app.ecosystem.tools.some(({ does, runs }) => does.includes(job) && runs?.test(line));
    const namesApp = app.folder !== '' && task?.body.includes(app.folder) === true;
    return namesApp || (lines.some(runsTool) && (job === 'build' || testFileOf(facts, app) !== undefined));
  }
  const delegates = lines.some((line) => app.ecosystem.delegates?.test(line));
  return !delegates || (job === 'test' && testsApart(facts, above));
}

const apart = new WeakMap<Project, boolean>();

/** Whether a workspace keeps most of its tests outside its members. */
function testsApart({ repo, apps }: Facts, workspace: Project): boolean {
  return cached(apart, workspace, () => {
    const members = new Set(apps.filter((app) => app !== workspace).map(({ folder }) => folder));
    const { ecosystem } = workspace;
    const tests = repo
      .below(workspace.folder)
      .filter((file) => isSource(ecosystem, file) && ecosystem.tests.files.test(file) && !isSideFile(file));
    const outside = tests.filter((file) => !upFrom(folderOf(file)).some((folder) => members.has(folder)));
    return outside.length > tests.length / 2;
  });
}
