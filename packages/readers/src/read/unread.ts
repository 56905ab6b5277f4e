import { type Entry, find, list } from '@plugport/parser';
import { below } from '@plugport/utils';
import type { Reading } from '../model.ts';

const UNREMARKABLE = /^(?:\.gitignore|\.gitkeep|node_modules)$/;

/** Past this many entries, a folder of which nothing was read is named as a whole. */
const MOST_NAMED = 50;

/** Names each file in a tool's folders that no reader made use of. */
export function noteUnread(reading: Reading, paths: readonly string[]): void {
  const used = foldersAbove(reading.seen);
  const visit = (entry: Entry, parents: string[]): void => {
    const { path, name, real, isFolder } = entry;
    if (reading.seen.has(path) || UNREMARKABLE.test(name) || parents.includes(real)) return;
    if (reading.git?.ignores(path, isFolder) || reading.isOutput(below(reading.files.root, path))) return;
    if (reading.isOutput(real)) return;
    const entries = isFolder ? list(reading.files, entry) : [];
    const isApart = !used.has(path) && (entries.length > MOST_NAMED || parents.length > 2);
    if (isFolder && !isApart) for (const each of entries) visit(each, [...parents, real]);
    else if (!entries.some((each) => reading.isOutput(each.real))) {
      reading.left.push({ code: 'not-imported', file: path, message: 'its tool does not load it as a component' });
      reading.seen.add(path);
    }
  };
  for (const path of paths.filter((each) => !reading.git?.ignores(each, true))) {
    const entry = find(reading.files, path);
    if (entry) visit(entry, []);
  }
}

function foldersAbove(paths: Iterable<string>): Set<string> {
  const folders = new Set<string>();
  for (const path of paths)
    for (let at = path.indexOf('/'); at !== -1; at = path.indexOf('/', at + 1)) folders.add(path.slice(0, at));
  return folders;
}
