import { statSync } from 'node:fs';
import { PlugportError } from '../error.ts';
import { entriesIn } from '../files.ts';
import { below, isInside, joinPath, realPathInside } from '../paths.ts';
import { compareText } from '../values.ts';
import type { GitIgnore } from './ignore.ts';

export interface ListedFolder {
  files: string[];
  folders: string[];
  /** Everything below it stands between these places in the list of files. */
  start: number;
  end: number;
}

export interface Listing {
  files: string[];
  folders: Map<string, ListedFolder>;
  /** Folders that are there and were not entered: dependencies, build output and other repositories. */
  closed: Set<string>;
}

export interface ListingOptions {
  /** Clients load from a hidden folder whether git ignores it or not, and people link one to another. */
  asClientsSee?: boolean;
  /** Keeps the listing out of a subfolder, given the names in it. */
  leavesOut?(path: string, names: string[]): boolean;
}

const MAX_FILES = 1_000_000;
const MAX_DEPTH = 64;
const NOT_THE_PROJECTS =
  /^(?:\.git|\.hg|\.svn|\.plugport|node_modules|bower_components|site-packages|Pods|\.?venv|__pycache__|\.tox|\.nox|\.gradle|\.next|\.turbo|\.cache|\.terraform|\.direnv|\.\w+_cache)$/;

/** Whether a folder's name says that it holds dependencies, caches or a tool's records, and nothing that the project wrote. */
export function isDependencyFolder(name: string): boolean {
  return NOT_THE_PROJECTS.test(name);
}

/** Lists the files in those folders of a project that git does not ignore. It starts no program. */
export function listRepository(root: string, git: GitIgnore, { asClientsSee, leavesOut }: ListingOptions): Listing {
  const listing: Listing = { files: [], folders: new Map(), closed: new Set() };
  const isToolFolder = (path: string): boolean => asClientsSee === true && path.startsWith('.');
  const enter = (path: string, depth: number, linked: boolean): void => {
    const entries =
      depth > MAX_DEPTH ? undefined : entriesIn(below(root, path))?.sort((a, b) => compareText(a.name, b.name));
    const names = entries?.map(({ name }) => name) ?? [];
    if (!entries || (path && (names.includes('.git') || names.includes('pyvenv.cfg') || leavesOut?.(path, names)))) {
      listing.closed.add(path);
      return;
    }
    const onlyTracked = !isToolFolder(path) && git.matches(path, true);
    const folder: ListedFolder = { files: [], folders: [], start: listing.files.length, end: 0 };
    const links = new Set<string>();
    for (const entry of entries) {
      const child = joinPath(path, entry.name);
      if (entry.isSymbolicLink() && !linked && isToolFolder(child) && leadsToFolder(root, child)) links.add(entry.name);
      if (entry.isDirectory() || links.has(entry.name)) folder.folders.push(entry.name);
      else if (!onlyTracked || !git.ignores(child, false)) {
        folder.files.push(entry.name);
        listing.files.push(child);
      }
    }
    if (listing.files.length > MAX_FILES) throw tooLarge(root);
    listing.folders.set(path, folder);
    for (const name of folder.folders) {
      const child = joinPath(path, name);
      const isExempt = depth <= 3 && isToolFolder(child);
      if (isDependencyFolder(name) || (!isExempt && git.ignores(child, true))) listing.closed.add(child);
      else enter(child, depth + 1, linked || links.has(name));
    }
    folder.end = listing.files.length;
  };
  enter('', 0, false);
  return listing;
}

function leadsToFolder(root: string, path: string): boolean {
  const real = realPathInside(root, below(root, path));
  return real !== undefined && !isInside(real, below(root, path)) && statSync(real).isDirectory();
}

function tooLarge(root: string): PlugportError {
  return new PlugportError('input', `the folder has more than ${MAX_FILES.toLocaleString('en')} files`, {
    file: root,
    hint: 'Name one repository, or list its build output in .gitignore.',
  });
}
