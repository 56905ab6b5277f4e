import { statSync } from 'node:fs';
import { posix } from 'node:path';
import { asBuffer, below, entriesIn, joinPath } from '@plugport/utils';
import { readFile } from '../files/contents.ts';
import { attempt } from '../files/faults.ts';
import { type Entry, find, type Reader } from '../files/reader.ts';

// As deep as clients look, and enough folders for a large node_modules.
const DEPTH = 6;
const FOLDERS = 5000;
const LONGEST_LINK = 500;

/** The SKILL.md files below a skill's own, which some clients list as further skills. No file is opened. */
export function skillsWithin(dir: string): string[] {
  const found: string[] = [];
  const queue = [''];
  for (const folder of queue) {
    for (const dirent of entriesIn(folder === '' ? dir : below(dir, folder)) ?? []) {
      const path = joinPath(folder, dirent.name);
      if (dirent.name === 'SKILL.md' && folder !== '') found.push(path);
      const isWithinReach = queue.length < FOLDERS && path.split('/').length <= DEPTH;
      if (dirent.isDirectory() && !dirent.name.startsWith('.') && isWithinReach) queue.push(path);
    }
  }
  return found.sort();
}

/** Where git cannot make links, it checks one out as a file that holds the link's target. This is that target. */
export function linkedFolder(reader: Reader, file: Entry): Entry | undefined {
  if (/\.\w{1,5}$/.test(file.name) || statSync(file.real).size > LONGEST_LINK) return undefined;
  const content = attempt(reader, { code: 'file-left-out', file: file.path }, () => readFile(reader, file));
  const target = content && asBuffer(content.bytes).toString().replace(/\/$/, '');
  const found = target ? find(reader, posix.join(posix.dirname(file.path), target)) : undefined;
  return found?.isFolder ? found : undefined;
}
