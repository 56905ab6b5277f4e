import { realpathSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { attempt, type Entry, find, list, walk } from '@plugport/parser';
import { asList, below, isPlainPath } from '@plugport/utils';
import type { Input, Item, Place, Read, Reading } from '../model.ts';

export const file = (path: string, read: Read): Place => ({ path, read });

export const folder = (path: string, holds: Place['holds'], read: Read): Place => ({ path, holds, read });

export const shared = (place: Place): Place => ({ ...place, isShared: true });

/** Reads one place, whose path is relative to the root. One bad file costs that file only. */
export function readPlace(reading: Reading, tool: string, place: Place, inFolder = ''): Item[] {
  if (isInIgnoredFolder(reading, place.path)) return [];
  // A project's own subfolder may be called `*`.
  if (inFolder === '' && place.path.includes('/*/'))
    return expand(reading, place.path).flatMap((path) => readPlace(reading, tool, { ...place, path }, inFolder));
  const top = locate(reading, place.path);
  if (!top || (top.isFolder && !place.holds) || isPassedOver(reading, top)) return [];
  return filesOf(reading, top, place).flatMap(({ entry, name }) => {
    if (reading.isOutput(below(reading.files.root, entry.path)) || reading.isOutput(entry.real)) return [];
    if (reading.taken.has(entry.path)) return [];
    if (reading.kind === 'package' && place.holds) reading.taken.add(entry.path);
    reading.seen.add(entry.path);
    const input: Input = { reading, tool, entry, place: place.path, name, folder: inFolder };
    return asList(attempt(reading.files, { file: entry.path }, () => place.read(input))) as Item[];
  });
}

/** A `*` stands for each folder there. */
function expand(reading: Reading, pattern: string): string[] {
  const [before = '', after] = pattern.split('/*/');
  const parent = locate(reading, before);
  const entries = parent?.isFolder ? list(reading.files, parent) : [];
  return entries.filter(({ isFolder, name }) => isFolder && name !== '*').map(({ path }) => `${path}/${after}`);
}

/** A person's tools may keep their folders outside the home folder. */
function locate({ files, kind }: Reading, path: string): Entry | undefined {
  if (path === '' || isPlainPath(path)) return find(files, path);
  const absolute = below(files.root, path);
  const stats = kind === 'global' ? statSync(absolute, { throwIfNoEntry: false }) : undefined;
  if (!stats?.isFile() && !stats?.isDirectory()) return undefined;
  return { name: basename(path), path, real: realpathSync.native(absolute), isFolder: stats.isDirectory() };
}

function filesOf(reading: Reading, top: Entry, { holds, readsReadme }: Place): { entry: Entry; name: string }[] {
  const nameOf = (path: string): string =>
    top.isFolder && path !== top.path ? path.slice(top.path === '' ? 0 : top.path.length + 1) : basename(path);
  if (holds === 'skills')
    return skillFiles(reading, top, [top.real]).map((entry) => ({
      entry,
      name: entry.path.split('/').at(-2) ?? basename(reading.files.root),
    }));
  const entries = top.isFolder ? walk(reading.files, top, (entry) => isVisible(reading, entry)) : [top];
  return entries
    .filter(({ name }) => !holds || (holds.test(name) && (readsReadme || !/^readme\.md$/i.test(name))))
    .map((entry) => ({ entry, name: holds ? nameOf(entry.path).replace(holds, '') : entry.name }));
}

/** Skills may be sorted into folders of their own. */
function skillFiles(reading: Reading, entry: Entry, parents: string[]): Entry[] {
  if (!entry.isFolder) return entry.name === 'SKILL.md' ? [entry] : [];
  const entries = list(reading.files, entry);
  const main = entries.find(({ name, isFolder }) => !isFolder && name.toLowerCase() === 'skill.md');
  if (main) return [main];
  return entries
    .filter((each) => each.isFolder && !parents.includes(each.real) && isVisible(reading, each))
    .flatMap((each) => skillFiles(reading, each, [...parents, each.real]));
}

function isVisible(reading: Reading, entry: Entry): boolean {
  return !entry.name.startsWith('.') && entry.name !== 'node_modules' && !isPassedOver(reading, entry);
}

/** Looking for the place would list each folder on the way to it. */
function isInIgnoredFolder(reading: Reading, path: string): boolean {
  const names = isPlainPath(path) ? path.split('/').slice(0, -1) : [];
  const folders = names.map((_, depth) => names.slice(0, depth + 1).join('/'));
  const ignored = folders.find((each) => reading.git?.ignores(each, true));
  const entry = ignored && find(reading.files, ignored);
  if (entry) isPassedOver(reading, entry);
  return ignored !== undefined;
}

/** What git ignores is one person's own, or made by a program, and has no place in a plugin that others get. */
function isPassedOver(reading: Reading, { path, isFolder }: Entry): boolean {
  if (!reading.git?.ignores(path, isFolder)) return false;
  if (!reading.seen.has(path)) reading.left.push({ code: 'not-imported', file: path, message: 'git ignores it' });
  reading.seen.add(path);
  return true;
}
