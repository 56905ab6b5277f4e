import { fileNameOf } from '@plugport/utils';
import { ECOSYSTEMS } from '../ecosystems/index.ts';
import type { Purpose } from '../ecosystems/model.ts';
import { callOf } from '../tasks/calls.ts';
import type { Task } from '../tasks/model.ts';
import { byPurpose } from './by-purpose.ts';
import { confirm } from './confirm.ts';
import type { Facts } from './facts.ts';
import type { Project } from './project.ts';

/** What such a task is called, best first. A hyphen also stands for a colon or an underscore. */
const NAMES: Record<Purpose, string[]> = {
  setup: ['setup', 'bootstrap', 'install', 'deps', 'install-deps'],
  build: ['build', 'compile', 'build-all'],
  test: [
    'test',
    'tests',
    'test-unit',
    'unit-test',
    'unit-tests',
    'test-all',
    'test-run',
    'test-ci',
    'spec',
    'unit',
    'test-e2e',
  ],
  lint: ['lint', 'lint-check', 'lint-all', 'test-lint', 'test-eslint'],
  format: ['format-fix', 'format-write', 'fmt-fix', 'format', 'fmt'],
  typecheck: ['typecheck', 'type-check', 'check-types', 'types-check', 'test-types', 'typing', 'mypy'],
};

const INSTALLS_DEPENDENCIES =
  /\b(?:npm|pnpm|yarn|bun|composer|bundle|poetry|pdm|pip3?)\b.* (?:install|ci)\b|\buv sync|\bgo mod download|dotnet restore/;
const BUILDS_IMAGE = /^@?docker[ -](?:compose )?build\b/;
const ONLY_CHECKS = /--(?:check|dry-run|test|list-different|verify-no-changes)\b/;
/** A tool's name further on in a line is an argument of some other program. */
const NEAR_START = 25;
const KEEPS_RUNNING = /watch|--ui\b|\bvitest$/;

/** The project's task for a purpose: one that is named for it and does something, or else one that runs a tool for it. */
export const taskFor = byPurpose(chooseTask);

function chooseTask(facts: Facts, project: Project, purpose: Purpose): Task | undefined {
  const { folder, ecosystem } = project;
  const rankOf = ({ name }: Task): number => NAMES[purpose].indexOf(name.replace(/[:_]/g, '-'));
  const reachOf = ({ body }: Task): string[] => facts.tasks.reach(body, folder);
  const tasks = facts.tasks.in(folder).filter((task) => /^[\w:.-]+$/.test(task.name) && belongsTo(project, task));

  const named = tasks
    .filter((task) => rankOf(task) >= 0 && reachOf(task).some((line) => !BUILDS_IMAGE.test(line)))
    .sort((a, b) => rankOf(a) - rankOf(b));
  // `make install` mostly installs the product, and a package's `install` script is a hook.
  if (purpose === 'setup')
    return named.find(
      (task) => task.runner?.id !== 'scripts' && reachOf(task).some((line) => INSTALLS_DEPENDENCIES.test(line)),
    );

  const patterns = ecosystem.tools.flatMap(({ does, runs }) => (does[0] === purpose && runs) || []);
  const runsTool = (task: Task): boolean =>
    !/^(?:pre|post|default$)|fix|update|baseline|cover|bench|prof|mutat|fuzz|snap/.test(
      purpose === 'format' ? task.name.replace('fix', '') : task.name,
    ) &&
    !KEEPS_RUNNING.test(task.name) &&
    !(purpose === 'format' && ONLY_CHECKS.test(task.body)) &&
    !Object.values(NAMES).some((names) => names.includes(task.name)) &&
    isOnly(reachOf(task), (line) => patterns.some((runs) => (runs.exec(line)?.index ?? Infinity) < NEAR_START));
  const candidates = named.length > 0 ? named : tasks.filter((task) => purpose !== 'build' && runsTool(task));
  const [first] = candidates;
  const ends = candidates.filter(
    ({ body }) => !KEEPS_RUNNING.test(body.trim()) && !(purpose === 'format' && ONLY_CHECKS.test(body)),
  );
  const equals = (ends.length > 0 ? ends : candidates).filter(
    (task, _, [best = first]) => best && rankOf(task) === rankOf(best),
  );
  return equals.find((task) => isCalled(facts, task)) ?? equals[0];
}

/** A task in another ecosystem's manifest is that ecosystem's. */
function belongsTo({ ecosystem, isMinor }: Project, { file, runner }: Task): boolean {
  const name = runner?.id === 'rake' ? 'Gemfile' : fileNameOf(file);
  const owner = ECOSYSTEMS.find(({ manifests }) => manifests.test(name));
  return owner ? owner === ecosystem : !isMinor;
}

function isOnly(commands: string[], matches: (command: string) => boolean): boolean {
  return commands.length > 0 && commands.every(matches);
}

function isCalled(facts: Facts, { folder, runner, name }: Task): boolean {
  const calls = (command: string): boolean => {
    const call = callOf(command);
    return call !== undefined && call.runner === runner && call.names.includes(name);
  };
  return confirm(facts, folder, calls) !== undefined;
}
