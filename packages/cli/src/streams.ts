import { fstatSync } from 'node:fs';
import { writeOutput } from '@plugport/runtime';
import { wrap } from './report/wrap.ts';

/** `node:tty` loads Node's network code, so it is asked only about what could be a terminal. */
export function isTerminal(descriptor: number): boolean {
  try {
    if (process.platform !== 'win32' && !fstatSync(descriptor).isCharacterDevice()) return false;
  } catch {
    return false;
  }
  return (require('node:tty') as typeof import('node:tty')).isatty(descriptor);
}

/** A terminal's width, or for a pipe the one that COLUMNS asks for. */
export function columnsOf(descriptor: 1 | 2): number | undefined {
  const columns = isTerminal(descriptor) ? streamOf(descriptor).columns : Number(process.env.COLUMNS);
  return columns > 0 ? columns : undefined;
}

export async function print(descriptor: 1 | 2, lines: string[], wrapped = true): Promise<void> {
  const columns = wrapped && columnsOf(descriptor);
  const text = `${(columns ? wrap(lines, columns) : lines).join('\n')}\n`;
  // A Windows console needs the stream's own encoding.
  if (isTerminal(descriptor)) await new Promise((done) => streamOf(descriptor).on('error', done).write(text, done));
  else await writeOutput(descriptor, text);
}

function streamOf(descriptor: 1 | 2): NodeJS.WriteStream {
  return descriptor === 1 ? process.stdout : process.stderr;
}
