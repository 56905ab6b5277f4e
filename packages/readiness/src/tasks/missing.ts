import { cached, closest, fileNameOf, unique } from '@plugport/utils';
import { words } from '../repo/paths.ts';
import type { Repo } from '../repo/repo.ts';
import { callOf } from './calls.ts';
import type { Runner } from './model.ts';

interface Defined {
  files: string[];
  names: Set<string>;
  /** There may be more. */
  isOpen: boolean;
}

const USUAL_NAME =
  /^(?:build|test|lint|format|fmt|typecheck|type-check|dev|e2e|coverage)(?:[:_-][\w:-]+)?$|^\w[\w-]*:[\w:-]+$/;
const PLAIN_NAME = /^[a-z][\w:-]*[a-z\d]$/i;
const STAND_IN =
  /^(?:[A-Z_]+|foo|bar|x{2,}|sure|it|the|an|this|that|changes|sense|works|use|name|target|task|script|command|recipe|(?:my|your|some)[-_:].*|.*[-_:](?:name|foo|x{2,}))$/;

/** Tells why a command cannot run: it calls a task that no file of the repository defines. In doubt, it tells nothing. */
export function missingTaskFinder(repo: Repo): (command: string) => string | undefined {
  const known = new Map<Runner, Defined>();
  return (command) => {
    const call = callOf(command);
    const [name] = call?.names ?? [];
    if (
      !call ||
      !name ||
      !PLAIN_NAME.test(name) ||
      STAND_IN.test(name) ||
      /--if-present|^bun (?:test|build)\b/.test(command)
    )
      return undefined;
    const defined = cached(known, call.runner, () => definedBy(repo, call.runner));
    if (defined.isOpen || defined.names.has(name)) return undefined;
    if ((!call.certain || defined.files.length === 0) && !USUAL_NAME.test(name)) return undefined;
    if (mayBeProgram(repo, command, name, defined)) return undefined;
    const near = closest(name, defined.names);
    const where = defined.files.length === 1 ? `${defined.files[0]} has no` : 'nothing here defines the';
    return `${where} task ${name}${near ? `; did you mean ${near}?` : ''}`;
  };
}

function definedBy(repo: Repo, runner: Runner): Defined {
  const files = repo.files.filter((file) => runner.files.test(fileNameOf(file)));
  const all = unique(files.flatMap((file) => runner.read(repo, file).map(([name]) => name)));
  const isElsewhere = runner.elsewhere !== undefined && repo.files.some((file) => runner.elsewhere?.test(file));
  const isUnreadable = files.some((file) => repo.faults.some((fault) => fault.file === file));
  return {
    files,
    names: new Set(all),
    isOpen: isElsewhere || isUnreadable || files.some((file) => runner.open?.test(repo.text(file))),
  };
}

/** Some package managers also run a dependency's program, or a plugin's command, by its name. */
function mayBeProgram(repo: Repo, command: string, name: string, { files }: Defined): boolean {
  if (/^(?:yarn|bun) run tsc\b/.test(command)) return true;
  const dependency = new RegExp(`["/]${words(name).source}(?:/[\\w-]+)?"\\s*:\\s*"(?:[\\d^~*>]|catalog|workspace)`);
  return /^(?:yarn|bun|pnpm|composer)\b/.test(command) && files.some((file) => dependency.test(repo.text(file)));
}
