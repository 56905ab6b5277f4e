// Finds and starts programs. Left to itself, Node on Windows looks in the working folder first, which may be a stranger's
// repository, and cannot start a batch file or a script.
import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { posix, win32 } from 'node:path';
import type { Env } from './home.ts';

/** What to spawn. `verbatim` is Node's `windowsVerbatimArguments`. */
export interface Invocation {
  file: string;
  args: string[];
  verbatim: boolean;
}

export interface Surroundings {
  platform: string;
  env: Readonly<Env>;
  cwd?: string;
  /** Tests put another file system here. */
  isProgram?(path: string): boolean;
}

export class ProgramNotFound extends Error {}

export class BashNotFound extends ProgramNotFound {
  constructor() {
    super('Git Bash was not found. Install Git for Windows, or set CLAUDE_CODE_GIT_BASH_PATH to its bash.exe');
  }
}

const STARTABLE = /\.(?:com|exe|bat|cmd)$/i;
const BATCH = /\.(?:bat|cmd)$/i;

/** The file of a program on the PATH. The working folder is never searched, not even if the PATH names it as `.`. */
export function findProgram(name: string, where: Surroundings): string | undefined {
  return candidates(name, where).find((path) => exists(path, where));
}

/** How to run a command without a shell. Only Windows needs more than the command itself. */
export function invocationOf(command: string, args: string[], where: Surroundings): Invocation {
  if (where.platform !== 'win32') return { file: command, args, verbatim: false };
  if (command === 'bash' || command === 'sh') return { file: gitBash(where), args, verbatim: false };
  const file = findProgram(command, where);
  if (file && BATCH.test(file))
    return { file: systemProgram('cmd.exe', where.env), args: cmdArguments(file, args), verbatim: true };
  if (file) return { file, args, verbatim: false };
  const script = win32.resolve(where.cwd ?? '', command);
  const interpreter = /[\\/]/.test(command) && exists(script, where) && interpreterOf(script);
  if (!interpreter) throw new ProgramNotFound(`${command} is not installed, or not on the PATH`);
  return invocationOf(interpreter, [script.replaceAll('\\', '/'), ...args], where);
}

/**
 * The bash in which Claude Code runs hooks on Windows. Git's installer leaves it off the PATH, and a bash.exe that is on the
 * PATH is often WSL's, which sees other files and other programs.
 */
export function gitBash(where: Surroundings): string {
  const { env } = where;
  const git = findProgram('git', where);
  const besideGit = git ? ['..\\..', '..\\..\\..'].map((up) => win32.join(git, up)) : [];
  const usual = [
    ...['PROGRAMFILES', 'PROGRAMFILES(X86)'].map((name) => `${variable(env, name) ?? ''}\\Git`),
    `${variable(env, 'LOCALAPPDATA') ?? ''}\\Programs\\Git`,
  ].filter((folder) => /^[a-z]:/i.test(folder));
  const isMsys = (bash: string): boolean => exists(win32.join(bash, '..', 'msys-2.0.dll'), where);
  const found =
    [
      variable(env, 'CLAUDE_CODE_GIT_BASH_PATH'),
      ...[...besideGit, ...usual].map((top) => `${top}\\bin\\bash.exe`),
    ].find((path) => path !== undefined && exists(path, where)) ??
    candidates('bash.exe', where).find((path) => exists(path, where) && isMsys(path));
  if (!found) throw new BashNotFound();
  return found;
}

/** One of Windows' own programs, such as taskkill.exe. */
export function systemProgram(name: string, env: Readonly<Env>): string {
  return win32.join(variable(env, 'SYSTEMROOT') ?? 'C:\\Windows', 'System32', name);
}

/** In the order of PATH, then of PATHEXT. */
function candidates(command: string, { platform, env, cwd = '' }: Surroundings): string[] {
  if (platform !== 'win32') {
    const folders = (env.PATH ?? '/usr/bin:/bin').split(':').filter(posix.isAbsolute);
    return command.includes('/') ? [posix.resolve(cwd, command)] : folders.map((folder) => `${folder}/${command}`);
  }
  const list = (text: string): string[] => text.replaceAll('"', '').split(';').filter(Boolean);
  const folders = /[\\/]/.test(command) ? [cwd] : list(variable(env, 'PATH') ?? '').filter(win32.isAbsolute);
  const endings = STARTABLE.test(command) ? [''] : list(variable(env, 'PATHEXT') ?? '.COM;.EXE;.BAT;.CMD');
  return folders
    .flatMap((folder) => endings.map((ending) => win32.resolve(folder, command + ending)))
    .filter((path) => STARTABLE.test(path));
}

/** The program that a script's first line names, or bash for a `.sh` file without such a line. */
function interpreterOf(script: string): string | undefined {
  const firstLine = /^#!.*/.exec(readFileSync(script, 'latin1'))?.[0] ?? '';
  const names = firstLine.split(/\s+/).map((word) => word.slice(word.lastIndexOf('/') + 1));
  const name = names.find((word) => /^\w/.test(word) && word !== 'env');
  return name ?? (script.endsWith('.sh') ? 'bash' : undefined);
}

/** Windows ignores the case of a variable's name, and a copy of the environment does not. The last one set wins. */
function variable(env: Readonly<Env>, name: string): string | undefined {
  return Object.entries(env).findLast(([key]) => key.toUpperCase() === name)?.[1] || undefined;
}

function exists(path: string, { isProgram, platform }: Surroundings): boolean {
  if (isProgram) return isProgram(path);
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
    if (platform !== 'win32') accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Arguments for cmd.exe that keep each word whole and inert. A batch file reads its line again, hence the second escape. */
function cmdArguments(command: string, args: string[]): string[] {
  const inert = (text: string): string => text.replace(/[()[\]%!^"`<>&|;, *?]/g, '^$&');
  const quote = (word: string): string =>
    `"${word.replace(/(?<!\\)(\\*)("|$)/g, (_, slashes, end) => `${slashes}${slashes}${end && '\\"'}`)}"`;
  return ['/d', '/s', '/c', `"${[inert(command), ...args.map((word) => inert(inert(quote(word))))].join(' ')}"`];
}
