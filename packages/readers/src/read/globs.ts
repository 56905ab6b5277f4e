import { posix } from 'node:path';
import { globPattern } from '@plugport/core';
import { type Entry, find, walk } from '@plugport/parser';
import { below, isPlainPath } from '@plugport/utils';
import type { Input } from '../model.ts';

/** The files that a config names by a path or a glob from the root, without plugport's own. Nothing if it names none. */
export function filesMatching({ reading }: Input, written: string): Entry[] | undefined {
  const glob = posix.normalize(reading.kind === 'global' ? written.replace(/^~\//, '') : written);
  if (!isPlainPath(glob)) return undefined;
  const parts = glob.split('/');
  // A file of just that name is meant, whatever signs the name holds.
  const wild = find(reading.files, glob) ? -1 : parts.findIndex((part) => /[*?{[]/.test(part));
  const start = find(reading.files, wild === -1 ? glob : parts.slice(0, wild).join('/'));
  const isOpen = ({ name, path, isFolder }: Entry): boolean =>
    name !== 'node_modules' && !name.startsWith('.env') && !reading.git?.ignores(path, isFolder);
  if (!start || !isOpen(start)) return undefined;
  const isWithinReach = ({ path }: Entry): boolean => glob.includes('**') || path.split('/').length <= parts.length;
  const pattern = wild === -1 ? undefined : new RegExp(globPattern(glob));
  const files = pattern
    ? walk(reading.files, start, (entry) => isOpen(entry) && isWithinReach(entry)).filter(({ path }) =>
        pattern.test(path),
      )
    : [start].filter(({ isFolder }) => !isFolder);
  return files.length > 0 ? files.filter(({ path }) => !reading.isOutput(below(reading.files.root, path))) : undefined;
}
