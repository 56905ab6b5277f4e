import type { ChildProcess } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Env } from '../home.ts';
import { BashNotFound, ProgramNotFound, systemProgram } from '../programs.ts';
import { commandLine } from './command-line.ts';
import { makeScriptsExecutable, wasRefused } from './executable.ts';
import { after, secondsUntil } from './time-limits.ts';
import type { Handler } from './types.ts';

export interface HandlerResult {
  /** Absent when it did not start, timed out or was killed. */
  code?: number;
  stdout: string;
  stderr: string;
  /** Set when the script is not to blame for the missing answer: the cause, and the way out. */
  obstacle?: string;
}

export interface HandlerRun {
  input: string;
  cwd: string;
  env: Env;
  /** When the bridge has to have every answer, in seconds since the process began. */
  deadline: number;
}

const MAX_OUTPUT = 8 * 1024 * 1024;
/** Each script holds three descriptors, of which macOS gives a process 256. */
const MAX_RUNNING = 16;
// A process that the script left running may hold its output open for good.
const DRAIN_SECONDS = 0.2;
const WINDOWS = process.platform === 'win32';
const OUT_OF_TIME = 'the time that the tool gives its hooks ran out. Try again, with fewer files in one call';

let running = 0;
const queue: (() => void)[] = [];

/** Runs one script. Its time-out counts from its own start, however long it had to wait for that. */
export async function runHandler(handler: Handler, run: HandlerRun): Promise<HandlerResult> {
  if (running < MAX_RUNNING) running++;
  else await new Promise<void>((resolve) => queue.push(resolve));
  try {
    const result = await runMending(handler, run).catch((error) => notStarted(handler, error));
    if (result.code === 0) handler.succeeded?.();
    return result;
  } finally {
    const next = queue.shift();
    if (next) next();
    else running--;
  }
}

async function runMending(handler: Handler, run: HandlerRun): Promise<HandlerResult> {
  const result = await runOnce(handler, run).catch((error) => notStarted(handler, error));
  const root = run.env.CLAUDE_PLUGIN_ROOT;
  if (!root || result.code === 0 || result.code === 2 || !result.stderr.includes(root)) return result;
  if (!existsSync(root)) return blocked(`the plugin's files are missing from ${root}. Run "plugport install"`);
  if (!wasRefused(result)) return result;
  makeScriptsExecutable(root);
  return runOnce(handler, run);
}

function runOnce(handler: Handler, run: HandlerRun): Promise<HandlerResult> {
  return new Promise((resolve, reject) => {
    const left = secondsUntil(run.deadline);
    if (left <= 0) return resolve(blocked(OUT_OF_TIME));
    const child = start(handler, run).on('error', reject);
    if (child.pid === undefined) return;
    child.stdin?.on('error', () => {}).end(run.input);
    if (handler.async) {
      child.unref();
      return resolve({ code: 0, stdout: '', stderr: '' });
    }
    const result = collectOutput(child);
    const finish = (ended = result): void => {
      timer.cancel();
      for (const stream of child.stdio) stream?.destroy();
      child.unref();
      resolve(ended);
    };
    let timer = after(Math.min(handler.timeout, left), () => {
      killTree(child);
      finish(left < handler.timeout ? blocked(OUT_OF_TIME) : failed(`timed out after ${handler.timeout} s`));
    });
    child.on('exit', (code) => {
      result.code = code ?? undefined;
      timer.cancel();
      timer = after(DRAIN_SECONDS, finish);
    });
    child.on('close', () => finish());
  });
}

/** `spawnSync` would be quicker, but it waits for any process that a hook leaves running. */
function start(handler: Handler, { cwd, env }: HandlerRun): ChildProcess {
  const { file, args, verbatim } = commandLine(handler, { platform: process.platform, env, cwd });
  const output = handler.async ? 'ignore' : 'pipe';
  return childProcess().spawn(file, args, {
    cwd,
    env,
    stdio: ['pipe', output, output],
    // Elsewhere this makes a group that can be ended whole. On Windows it lets a script outlast the bridge.
    detached: !WINDOWS || handler.async,
    windowsHide: true,
    windowsVerbatimArguments: verbatim,
  });
}

function collectOutput(child: ChildProcess): HandlerResult {
  const result: HandlerResult = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name]?.setEncoding('utf8').on('data', (text: string) => {
      if (result[name].length < MAX_OUTPUT) result[name] += text;
      else if (name === 'stdout') result.obstacle = 'a script printed more than 8 MB. Make it print less';
    });
  }
  return result;
}

/** A hook that names a program which is not there fails in Claude Code too. A missing shell, or no descriptors, is our lack. */
function notStarted({ args }: Handler, error: NodeJS.ErrnoException): HandlerResult {
  if (error instanceof BashNotFound) return blocked(error.message);
  const isMissing = error instanceof ProgramNotFound || ['ENOENT', 'EACCES', 'ENOEXEC'].includes(error.code ?? '');
  if (isMissing && args) return failed(error.message);
  const wayOut = isMissing ? 'Put it on the PATH that this tool starts with' : 'Close some programs, and try again';
  return blocked(`${isMissing ? 'the shell' : 'a script'} could not be started (${error.message}). ${wayOut}`);
}

function failed(stderr: string): HandlerResult {
  return { stdout: '', stderr };
}

function blocked(obstacle: string): HandlerResult {
  return { ...failed(obstacle), obstacle };
}

/** Ends a process that leads a group of its own, with all that it started. */
export function killTree(child: ChildProcess): void {
  try {
    if (!WINDOWS) process.kill(-Number(child.pid), 'SIGKILL');
    else {
      const args = ['/pid', String(child.pid), '/t', '/f'];
      childProcess().spawnSync(systemProgram('taskkill.exe', process.env), args, { timeout: 1500, windowsHide: true });
      child.kill();
    }
  } catch {
    // It ended by itself meanwhile.
  }
}

/** Loaded on first need, since a call that matches no hook starts nothing. */
function childProcess(): typeof import('node:child_process') {
  return require('node:child_process');
}
