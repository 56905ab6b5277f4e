// The only place that reads the process: its arguments, its environment and its streams.
import { fstatSync } from 'node:fs';
import { homedir } from 'node:os';
import { writeOutput } from '@plugport/runtime';
import { runCommandLine } from './command-line.ts';

export { runCommandLine };

/** Says whether the run wrote files. */
export async function main(): Promise<boolean> {
  const { env, platform } = process;
  const { exitCode, wroteFiles = false } = await runCommandLine(process.argv.slice(2), {
    machine: { home: homedir(), cwd: process.cwd(), env, platform },
    isTerminal,
    columnsOf: (descriptor) => streamOf(descriptor).columns,
    write,
  });
  process.exitCode = exitCode;
  return wroteFiles;
}

/** `node:tty` loads Node's network code, so it is asked only about what could be a terminal. */
function isTerminal(descriptor: number): boolean {
  try {
    if (process.platform !== 'win32' && !fstatSync(descriptor).isCharacterDevice()) return false;
  } catch {
    return false;
  }
  return (require('node:tty') as typeof import('node:tty')).isatty(descriptor);
}

function write(descriptor: 1 | 2, text: string): Promise<unknown> {
  if (!isTerminal(descriptor)) return writeOutput(descriptor, text);
  // A Windows console needs the stream's own encoding.
  return new Promise((done) => streamOf(descriptor).on('error', done).write(text, done));
}

function streamOf(descriptor: 1 | 2): NodeJS.WriteStream {
  return descriptor === 1 ? process.stdout : process.stderr;
}
