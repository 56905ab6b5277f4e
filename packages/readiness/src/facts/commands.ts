import { folderOf, unique, uniqueBy } from '@plugport/utils';
import { PURPOSES, type Purpose } from '../ecosystems/model.ts';
import { upFrom } from '../repo/paths.ts';
import { byPurpose } from './by-purpose.ts';
import type { Facts } from './facts.ts';
import type { Project } from './project.ts';
import { asSpelledThere, type Found } from './spelling.ts';
import { taskFor } from './task-choice.ts';
import { fromTask } from './task-command.ts';
import { fromTool } from './tool-command.ts';

/** How to do one thing in one project. */
export interface Command extends Found {
  purpose: Purpose;
  /** Where to run it. `.` is the root. */
  folder: string;
  ecosystem: string;
}

const MOST_MEMBERS = 8;

/** The commands of each project that is no member of a workspace, and of members where their workspace has none. */
export function commandsOf(facts: Facts): Command[] {
  const { projects, root, apps } = facts;
  const isNews = (project: Project, { purpose, file, confirmedBy }: Command): boolean => {
    if (project.isMinor)
      return !project.parent && confirmedBy !== undefined && (purpose === 'setup' || project.manifests.includes(file));
    if (project.parent && (commandFor(facts, project.parent, purpose) || (apps.length > MOST_MEMBERS && !confirmedBy)))
      return false;
    const above = upFrom(project.folder).slice(1);
    const isRunAbove = (other: Project): boolean =>
      other.ecosystem === project.ecosystem &&
      above.includes(other.folder) &&
      commandFor(facts, other, purpose)?.file === file;
    return !(above.includes(folderOf(file)) && projects.some(isRunAbove));
  };
  const all = unique([root, ...projects]).flatMap((project) =>
    projectCommands(facts, project).filter((each) => isNews(project, each)),
  );
  return uniqueBy(all, ({ folder, command }) => `${folder} ${command}`);
}

function projectCommands(facts: Facts, project: Project): Command[] {
  return PURPOSES.flatMap((purpose) => commandFor(facts, project, purpose) ?? []);
}

/** A task of that purpose, or else the tool's own command. Of the two, the one that CI or a guide has. */
export const commandFor = byPurpose((facts, project, purpose): Command | undefined => {
  const task = taskFor(facts, project, purpose);
  const [byTask, byTool] = [task && fromTask(facts, project, task), fromTool(facts, project, purpose)];
  const isToolBetter =
    byTool && !byTask?.confirmedBy && (!task?.runner || asSpelledThere(facts, project, byTool.command));
  // What a loose script at a workspace's root covers is anyone's guess.
  const isVague = task && !task.runner && !byTask?.confirmedBy && project.isWorkspace;
  const neverEnds = byTool && /(?:^|[ -])watch(?:All)?(?![\w=-])/.test(task?.body.replace(/no-watch/g, '') ?? '');
  const best = isToolBetter || isVague || neverEnds ? byTool : (byTask ?? byTool);
  return best && { purpose, folder: project.folder || '.', ecosystem: project.ecosystem.id, ...best };
});
