import { readSync, writeSync } from 'node:fs';

// Setting up Node's own streams is a good part of a short run, so they are used only where a pipe is non-blocking.

export async function readInput(): Promise<string> {
  const chunks: Buffer[] = [];
  try {
    for (let count = 1; count > 0; ) {
      const chunk = Buffer.allocUnsafe(65_536);
      count = readSync(0, chunk);
      chunks.push(chunk.subarray(0, count));
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') for await (const chunk of process.stdin) chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** Resolves to true once all is written, and to false if the reader has gone. */
export async function writeOutput(descriptor: 1 | 2, text: string): Promise<boolean> {
  let rest = Buffer.from(text);
  try {
    while (rest.length > 0) rest = rest.subarray(writeSync(descriptor, rest));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return false;
    const stream = descriptor === 1 ? process.stdout : process.stderr;
    return !(await new Promise((done) => stream.on('error', done).write(rest, done)));
  }
}
