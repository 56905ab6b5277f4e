// The one way in which plugport runs git: in English, with time-outs, and without anything that a repository could start.
import { devNull } from 'node:os';
import { type ProgramResult, type ProgramRun, runProgram, runProgramSync } from '../run-program.ts';

export interface GitRun extends Omit<ProgramRun, 'timeoutMs'> {
  /** Whether git may ask for a password on the terminal. */
  interactive?: boolean;
}

const WORK_MS = 15 * 60_000;
const QUESTION_MS = 20_000;
const SILENCE_MS = 100_000;

const SETTINGS = [
  `core.hooksPath=${devNull}`,
  'core.fsmonitor=false',
  'core.longpaths=true',
  'submodule.recurse=false',
  'log.showSignature=false',
  'gc.auto=0',
  'maintenance.auto=false',
  // A helper that outlives a stopped git gives up by itself.
  'http.lowSpeedLimit=1',
  'http.lowSpeedTime=110',
];

/** Git sets these for a hook, and they would point every command at the hook's repository. */
const OF_A_HOOK = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR|PREFIX)$/;
const PROGRESS =
  /^(?:remote: )?(?:(?:Enumerating|Counting|Compressing|Receiving) objects|Resolving deltas|Total \d).*\n?/gm;

/** A listing of a remote, and a transfer with `--progress`, end when the server has gone silent. */
export async function runGit(args: string[], run: GitRun): Promise<ProgramResult> {
  const isTalkative = args.includes('ls-remote') || args.includes('--progress');
  const limits = { timeoutMs: WORK_MS, silenceMs: isTalkative ? (run.silenceMs ?? SILENCE_MS) : undefined };
  const result = await runProgram('git', [...gitSettings(SETTINGS), ...args], { ...run, ...limits, env: envOf(run) });
  return Object.assign(result, { stderr: result.stderr.replace(PROGRESS, '') });
}

/** Asks a local repository something, and changes nothing in it. Without git, or after too long, `status` is absent. */
export function askGit(args: string[], run: GitRun): ProgramResult {
  const env = { ...envOf(run), GIT_OPTIONAL_LOCKS: '0', GIT_NO_LAZY_FETCH: '1' };
  return runProgramSync('git', [...gitSettings(SETTINGS), ...args], { ...run, env, timeoutMs: QUESTION_MS });
}

/** The fields of an answer that was asked for with `-z`. */
export function gitFields({ stdout }: ProgramResult): string[] {
  return stdout.split('\0').slice(0, -1);
}

/** Each `key=value` as arguments. */
export function gitSettings(settings: string[]): string[] {
  return settings.flatMap((setting) => ['-c', setting]);
}

function envOf({ env, interactive }: GitRun): NodeJS.ProcessEnv {
  return {
    GIT_ALLOW_PROTOCOL: 'https:http:ssh:git:file',
    ...(!interactive && { GIT_TERMINAL_PROMPT: '0' }),
    ...Object.fromEntries(Object.entries(env).filter(([name]) => !OF_A_HOOK.test(name))),
    // Some of git's messages decide what happens next.
    LC_ALL: 'C',
    LANGUAGE: 'C',
  };
}
