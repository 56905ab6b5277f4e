import { createReadStream, readFileSync } from 'node:fs';
import { inMegabytes, LIMITS } from '@plugport/parser';
import { runProgram } from '@plugport/utils';
import type { SourceContext } from './context.ts';

/**
 * Unpacks a gzipped tar into the folder `to`, once it is known to be of a plugin's size. On Windows, returns the paths in
 * it that have the execute bit. Throws the bare reason.
 */
export async function untar(
  { machine }: SourceContext,
  archive: string,
  to: string,
  flags: string[] = [],
): Promise<string[]> {
  await checkSize(archive);
  // GNU tar would take the `C:` of a path for a host.
  const input = readFileSync(archive);
  const tar = async (mode: string, ...args: string[]): Promise<string[]> => {
    const { ok, stdout, stderr } = await runProgram('tar', [mode, '-', ...args], { cwd: to, env: machine.env, input });
    if (!ok) throw new Error(stderr.trim().split('\n')[0]);
    return stdout.trimEnd().split(/\r?\n/);
  };
  const names = await tar('-tzf');
  if (names.length > LIMITS.entries) throw new Error(`it has more than ${LIMITS.entries} files and folders`);
  await tar('-xzf', '--no-same-owner', ...flags);
  const details = process.platform === 'win32' ? await tar('-tvzf') : [];
  return names.filter((_, at) => /^-..x/.test(details[at] ?? '')).map((name) => name.replace(/^\.\//, ''));
}

/** The size that a gzip file states is not to be trusted, so its contents are counted. */
async function checkSize(archive: string): Promise<void> {
  const { createGunzip } = await import('node:zlib');
  const { pipeline } = await import('node:stream/promises');
  let size = 0;
  await pipeline(createReadStream(archive), createGunzip({ chunkSize: 1 << 20 }), async (chunks) => {
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > LIMITS.totalBytes) return;
    }
  }).catch((error) => {
    if (size <= LIMITS.totalBytes) throw error;
  });
  if (size > LIMITS.totalBytes) throw new Error(`it holds more than ${inMegabytes(LIMITS.totalBytes)}`);
}
