// For programs that are talked to while they run, such as a server or a client.
import type { ChildProcess } from 'node:child_process';
import { invocationOf, killTree, unlessThrown } from '@plugport/runtime';
import { childProcess } from './run-program.ts';

export interface Job {
  child: ChildProcess;
  /** What it has printed so far. */
  stdout: string;
  stderr: string;
  ended: boolean;
  code: number | null;
  done: Promise<Job>;
  /** Ends it, and all that it started. */
  stop(): void;
}

export interface JobOptions {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** Leave its standard input open, to write to. */
  keepInput?: boolean;
  /** On Windows: the arguments are quoted already. */
  verbatim?: boolean;
}

const MOST_OUTPUT = 1 << 26;
/** A process that left the group may hold the output open for good. */
const DRAIN_MS = 1000;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const running = new Set<Job>();

/** Starts a program as the leader of its own group, so that what it starts ends with it. None outlasts this process. */
export function startProgram(command: string, words: string[], { cwd, env, keepInput, verbatim }: JobOptions): Job {
  const { platform } = process;
  const given = { file: command, args: words, verbatim };
  const { file, args, ...how } =
    (!verbatim && unlessThrown(() => invocationOf(command, words, { platform, env, cwd }))) || given;
  const child = childProcess().spawn(file, args, {
    cwd,
    env: platform === 'win32' ? { ...env, NoDefaultCurrentDirectoryInExePath: '1' } : env,
    detached: platform !== 'win32',
    windowsHide: true,
    windowsVerbatimArguments: how.verbatim,
    stdio: [keepInput ? 'pipe' : 'ignore', 'pipe', 'pipe'],
  });
  const done = new Promise<Job>((resolve) =>
    child.on('close', (code) => resolve(Object.assign(job, { ended: true, code }))),
  );
  const job: Job = { child, stdout: '', stderr: '', ended: false, code: null, done, stop: () => stop(job) };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream]?.setEncoding('utf8').on('data', (text: string) => {
      if (job[stream].length < MOST_OUTPUT) job[stream] += text;
    });
  }
  // Writing to a process that has ended fails, and `done` tells of that already.
  child.stdin?.on('error', () => {});
  child.on('error', (error) => {
    job.stderr += `${command}: ${error.message}`;
    job.stop();
  });
  child.on('exit', job.stop);
  if (running.add(job).size === 1) listen('on');
  return job;
}

/** Calls `listener` with each line of JSON that a job prints. */
export function onJsonLine<Message>({ child }: Job, listener: (message: Message) => void): void {
  if (!child.stdout) return;
  // Every command loads this module, and few talk to a program.
  const { createInterface }: typeof import('node:readline') = require('node:readline');
  createInterface({ input: child.stdout }).on('line', (line) => {
    const message = unlessThrown(() => JSON.parse(line));
    if (message) listener(message);
  });
}

/** Waits until `check` gives a value, for as long as the job lives. */
export async function until<T>(
  job: Job,
  check: () => T | Promise<T>,
  pollMs = 50,
): Promise<Exclude<NonNullable<T>, false>> {
  for (;;) {
    const { ended } = job;
    const value = await check();
    if (value) return value as Exclude<NonNullable<T>, false>;
    if (ended) throw new Error(`it ended early with exit code ${job.code}: ${job.stderr.trim().slice(-2000)}`);
    await new Promise((resolve) => setTimeout(resolve, pollMs));
  }
}

function stop(job: Job): void {
  if (!running.delete(job)) return;
  if (running.size === 0) listen('off');
  const { child } = job;
  if (child.pid && (process.platform !== 'win32' || child.exitCode === null)) killTree(child);
  setTimeout(() => child.stdio.map((stream) => stream?.destroy()), DRAIN_MS).unref();
}

function listen(how: 'on' | 'off'): void {
  // Before any listener that deletes the jobs' folders.
  const events: NodeJS.EventEmitter = process;
  events[how === 'on' ? 'prependListener' : how]('exit', stopAll);
  for (const signal of SIGNALS) events[how](signal, onSignal);
}

function stopAll(): void {
  for (const job of running) job.stop();
}

/** The jobs are in groups of their own, so a Ctrl-C does not reach them. */
function onSignal(signal: NodeJS.Signals): void {
  stopAll();
  if (process.listenerCount(signal) === 0) process.exit(130);
}
