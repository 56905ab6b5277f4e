import { type ChildProcess, spawn } from 'node:child_process';
import { chmodSync, lstatSync } from 'node:fs';
import type { Env } from '../home.ts';
import { invocationOf } from '../programs.ts';

/** Runs a server on this process's own streams, and ends with it. */
export function startLocal(command: string, words: string[], options: { cwd?: string; env: Env }): ChildProcess {
  const { file, args, verbatim } = invocationOf(command, words, { ...options, platform: process.platform });
  const child = spawn(file, args, {
    ...options,
    stdio: 'inherit',
    windowsHide: true,
    windowsVerbatimArguments: verbatim,
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  return child.on('exit', (code) => process.exit(code ?? 1));
}

/** A plugin's own program loses its execute bits when it is committed from a system that has none. */
export function makeExecutable(file: string): void {
  try {
    const found = lstatSync(file);
    if (found.isFile() && (found.mode & 0o100) === 0) chmodSync(file, found.mode | ((found.mode & 0o444) >> 2));
  } catch {
    // Starting it says what is wrong.
  }
}
