import { cached, fileNameOf, folderOf, groupBy, joinPath, unique } from '@plugport/utils';
import { javascript } from '../ecosystems/javascript.ts';
import { isSideFile } from '../facts/project.ts';
import type { Repo } from '../repo/repo.ts';
import { commandsIn } from '../repo/substance.ts';
import { callOf } from './calls.ts';
import type { Task } from './model.ts';
import { RUNNERS } from './runners.ts';

export interface Tasks {
  /** The tasks that a folder defines. */
  in(folder: string): Task[];
  /** The commands that a script runs there, with those of the tasks and scripts that it calls. */
  reach(script: string, folder: string): string[];
  /** The commands of the packages' own scripts that a command such as `turbo test` hands its work to. */
  handedOn(command: string): string[];
}

const SCRIPT_FOLDERS = ['script', 'scripts', 'bin', ''];
const SCRIPT_NAME = /^(?:setup|bootstrap|build|tests?|lint|format|fmt|typecheck)(?:\.(?:sh|ps1))?$/;
const SCRIPT_PATH =
  /(?<![\w./-])(?:\.\/)?((?:[\w.-]+\/)*[\w.-]+\.(?:sh|bash|ps1|cmd|cake|cs)|(?:scripts?|bin|ci|hack)\/[\w./-]+)/g;
/** A file that a command starts by its path, with a name that does not say what it is. A build tool's wrapper is none. */
const STARTED_FILE =
  /^(?:(?:ba|z)?sh +(?:-\w+ +)*(?:\.\/)?|\.\/|(?=\S+\/))(?!gradlew|mvnw|configure)((?:[\w.-]+\/)*[\w-]+)(?: |$)/;
const SHELL_SCRIPT = /^#!.*\b(?:ba|z)?sh\b/;
/** Cake and NUKE run a program that the command does not name. */
const BUILD_TOOL = /\bdotnet[ -](?:make|cake|nuke|fallout)\b|^nuke\b|\bbuild\.(?:cmd|sh|ps1)\b|cake-action/;
const BUILD_PROGRAMS = ['build.cake', 'build.cs', 'cake.cs', 'build/Build.cs'];
const MOST_PACKAGES = 100;
const MAX_DEPTH = 5;

export function openTasks(repo: Repo): Tasks {
  const byFolder = new Map<string, Task[]>();
  const [reached, split] = [new Map<string, string[]>(), new Map<string, string[]>()];
  const commandsOf = (text: string): string[] => cached(split, text, () => commandsIn(text));
  const tasksIn = (folder: string): Task[] => cached(byFolder, folder, () => readTasks(repo, folder));
  const bodiesCalled = (command: string, folder: string): string[] => {
    const call = callOf(command.replace(/^@(?=[\w:-]+$)/, 'composer '));
    const tasks = call
      ? tasksIn(folder).filter(({ runner, name }) => runner === call.runner && call.names.includes(name))
      : [];
    const scripts = [...command.matchAll(SCRIPT_PATH)].map(([, path = '']) => repo.text(joinPath(folder, path)));
    const [, started] = scripts.length > 0 ? [] : (STARTED_FILE.exec(command) ?? []);
    const startedText = started ? repo.text(joinPath(folder, started)) : '';
    if (SHELL_SCRIPT.test(startedText)) scripts.push(startedText);
    const programs = BUILD_TOOL.test(command) ? BUILD_PROGRAMS.map((path) => repo.text(joinPath(folder, path))) : [];
    return [...tasks.map(({ body }) => body), ...scripts, ...programs];
  };
  const follow = (script: string, folder: string): string[] => {
    const depths = new Map([[script, 0]]);
    const found: string[] = [];
    for (const [text, depth] of depths) {
      for (const command of commandsOf(text)) {
        const bodies = depth < MAX_DEPTH ? bodiesCalled(command, folder).filter(Boolean) : [];
        for (const body of bodies) if (!depths.has(body)) depths.set(body, depth + 1);
        // A call of a task that does nothing is nothing.
        if (bodies.length === 0 || bodies.some((body) => commandsOf(body).length > 0)) found.push(command);
      }
    }
    return found;
  };
  const reach = (script: string, folder: string): string[] =>
    cached(reached, `${folder}\0${script}`, () => follow(script, folder));
  let scripts: Map<string, Task[]> | undefined;
  const handedOn = (command: string): string[] => {
    if (!javascript.delegates?.test(command)) return [];
    scripts ??= groupBy(packageFolders(repo).flatMap(tasksIn), ({ name }) => name);
    const called = command.split(/[\s,=]+/).flatMap((word) => scripts?.get(word) ?? []);
    return unique(called.flatMap(({ body, folder }) => reach(body, folder)));
  };
  return { in: tasksIn, reach, handedOn };
}

function packageFolders(repo: Repo): string[] {
  return repo.files
    .filter((file) => file.endsWith('/package.json') && !isSideFile(file))
    .slice(0, MOST_PACKAGES)
    .map(folderOf);
}

function readTasks(repo: Repo, folder: string): Task[] {
  const named = RUNNERS.flatMap((runner) =>
    repo
      .find([folder], runner.files)
      .flatMap((file) => runner.read(repo, file).map(([name, body]): Task => ({ name, body, file, folder, runner }))),
  );
  const places = SCRIPT_FOLDERS.map((name) => (name ? joinPath(folder, name) : folder));
  const scripts = repo
    .find(places, SCRIPT_NAME)
    .filter((file) => file.includes('.') || folderOf(file) !== folder)
    .map((file): Task => ({ name: fileNameOf(file).replace(/\..*/, ''), body: repo.text(file), file, folder }));
  return [...named, ...scripts];
}
