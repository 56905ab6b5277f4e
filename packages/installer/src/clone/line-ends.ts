import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Machine, PlannedFile, Source } from '@plugport/core';
import { asBuffer, askGit, cached, gitFields, hasCrlf, hashOf, isScript, withLf } from '@plugport/utils';

export type LineEndMender = (file: PlannedFile, source: Source) => PlannedFile;

/** Gives LF to scripts, and to the files of a local source that only have CRLF because git checked them out so. */
export function createLineEndMender(machine: Machine): LineEndMender {
  const byFolder = new Map<string, Set<string>>();
  const withCrlf = new WeakMap<Uint8Array, boolean>();
  return (file, { location }) => {
    const { path, content } = file;
    const bytes = typeof content === 'string' ? Buffer.from(content) : asBuffer(content);
    if (!cached(withCrlf, bytes, () => hasCrlf(bytes))) return file;
    const isFromGit = (): boolean =>
      location.kind === 'folder' &&
      cached(byFolder, location.path, () => convertedByGit(machine, location.path)).has(hashOf(bytes));
    return isScript(path, bytes) || isFromGit() ? { ...file, content: withLf(bytes) } : file;
  };
}

/** The hashes of the files that are LF in the repository and CRLF here, unless their author asked for that. */
function convertedByGit(machine: Machine, folder: string): Set<string> {
  const hashes = new Set<string>();
  for (const line of gitFields(askGit(['ls-files', '-z', '--eol'], { cwd: folder, env: machine.env }))) {
    const [, attributes, name] = /^i\/lf +w\/(?:crlf|mixed) +(.*?)\t(.*)$/s.exec(line) ?? [];
    if (name === undefined || (attributes?.includes('eol=crlf') && /\.(?:bat|cmd|ps1)$/i.test(name))) continue;
    const file = join(folder, name);
    if (statSync(file, { throwIfNoEntry: false })?.isFile()) hashes.add(hashOf(readFileSync(file)));
  }
  return hashes;
}
