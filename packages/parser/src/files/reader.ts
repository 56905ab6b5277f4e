import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import type { Finding, SourceFile } from '@plugport/core';
import {
  below,
  cached,
  collect,
  compareText,
  isInside,
  joinPath,
  PlugportError,
  screenFile,
  toPosix,
} from '@plugport/utils';
import { LIMITS } from './limits.ts';

/** Reads an untrusted folder: never outside its boundary, never a pipe, never past the limits. Paths are relative to `root`. */
export interface Reader {
  root: string;
  /** The real folder that links may not leave. Absent for a person's own files. */
  boundary?: string;
  /** What `~` stands for in a person's own files. */
  home?: string;
  findings: Finding[];
  /** The paths that components are read from, present or not. */
  consulted: Set<string>;
  used: { entries: number; bytes: number };
  files: Map<string, FileContent>;
  listings: Map<string, Entry[]>;
  /** By a folder's real path, then by name, in order. */
  dirents: Map<string, Map<string, Dirent>>;
  leftOut: Set<string>;
}

export interface FileContent extends Omit<SourceFile, 'path'> {
  /** Its bytes are read when they are first asked for. */
  isDeferred?: boolean;
}

export interface Entry {
  name: string;
  path: string;
  /** Absolute, with links resolved. */
  real: string;
  isFolder: boolean;
}

/** At the top of a fetched source: see checkout-record.ts. */
export const CHECKOUT_RECORD = '.plugport-checkout.json';

const NEVER_READ = new Set(['.git', '.DS_Store', '__pycache__', '.plugport', CHECKOUT_RECORD]);

export function createReader(root: string, boundary: string | undefined): Reader {
  return {
    root,
    boundary,
    findings: [],
    consulted: new Set(),
    used: { entries: 0, bytes: 0 },
    files: new Map(),
    listings: new Map(),
    dirents: new Map(),
    leftOut: new Set(),
  };
}

/** The file or folder at a path, if there is one that may be read. */
export function find(reader: Reader, path: string): Entry | undefined {
  if (path === '') return { name: '', path, real: reader.root, isFolder: true };
  const slash = path.lastIndexOf('/');
  const parent = find(reader, path.slice(0, Math.max(slash, 0)));
  const dirent = parent?.isFolder ? direntsOf(reader, parent).get(path.slice(slash + 1)) : undefined;
  return parent && dirent && toEntry(reader, parent, dirent);
}

/** The same, for a place that Claude Code reads components from. */
export function consult(reader: Reader, path: string): Entry | undefined {
  if (path !== '') reader.consulted.add(below(reader.root, path));
  return find(reader, path);
}

export function list(reader: Reader, folder: Entry): Entry[] {
  return cached(reader.listings, folder.path, () => {
    const dirents = [...direntsOf(reader, folder).values()];
    reader.used.entries += dirents.length;
    if (reader.used.entries > LIMITS.entries) throw tooBig(reader, `has more than ${LIMITS.entries} files and folders`);
    if (folder.path.split('/').length > LIMITS.depth)
      throw tooBig(reader, `has folders more than ${LIMITS.depth} deep`);
    return collect(dirents, (dirent) => toEntry(reader, folder, dirent));
  });
}

/** A listing that counts towards no limit, for a caller that keeps its own. */
export function peek(reader: Reader, folder: Entry): Entry[] {
  return collect([...direntsOf(reader, folder).values()], (dirent) => toEntry(reader, folder, dirent));
}

/** Whether a folder is a repository or a worktree of its own. */
export function isRepository(reader: Reader, folder: Entry): boolean {
  return direntsOf(reader, folder).has('.git');
}

/** Every file below a folder, in a fixed order. `enter` can keep the walk out of a file or folder. */
export function walk(
  reader: Reader,
  folder: Entry,
  enter: (entry: Entry) => boolean = () => true,
  parents: string[] = [],
): Entry[] {
  const chain = [...parents, folder.real];
  return collect(list(reader, folder), (entry) => {
    if (entry.isFolder && chain.some((real) => isInside(entry.real, real)))
      return leaveOut(reader, entry.path, 'it is a link that loops');
    if (!enter(entry)) return undefined;
    return entry.isFolder ? walk(reader, entry, enter, chain) : entry;
  });
}

function direntsOf(reader: Reader, folder: Entry): Map<string, Dirent> {
  return cached(reader.dirents, folder.real, () => {
    const byName = new Map<string, Dirent>();
    try {
      const dirents = readdirSync(folder.real, { withFileTypes: true });
      for (const dirent of dirents.sort((a, b) => compareText(a.name, b.name))) byName.set(dirent.name, dirent);
    } catch (error) {
      leaveOut(reader, folder.path, `the folder cannot be read (${(error as NodeJS.ErrnoException).code})`);
    }
    return byName;
  });
}

function toEntry(reader: Reader, parent: Entry, dirent: Dirent): Entry | undefined {
  const { name } = dirent;
  // `._name` is what macOS leaves beside each file on other file systems.
  if (NEVER_READ.has(name) || name.startsWith('._')) return undefined;
  const path = joinPath(parent.path, name);
  if (/[\\\p{Cc}]/u.test(name)) return leaveOut(reader, path, 'its name holds a backslash or a control character');
  let real = below(parent.real, name);
  let type: Pick<Dirent, 'isFile' | 'isDirectory'> = dirent;
  if (dirent.isSymbolicLink()) {
    try {
      real = realpathSync.native(real);
      type = statSync(real);
    } catch {
      return leaveOut(reader, path, 'it is a link that leads nowhere, or loops');
    }
    const { boundary } = reader;
    if (
      boundary &&
      (!isInside(boundary, real) || /[\\/](?:\.git(?:[\\/]|$)|\.env)/.test(real.slice(boundary.length)))
    ) {
      return leaveOut(reader, path, 'it is a link that leaves the source, or leads to private files');
    }
    if (screenFile({ path: toPosix(real.slice(boundary?.length)) + (type.isDirectory() ? '/' : '') }))
      return leaveOut(reader, path, 'it is a link to a file that may hold secrets');
  }
  if (!type.isFile() && !type.isDirectory()) return leaveOut(reader, path, 'it is not a regular file');
  return { name, path, real, isFolder: type.isDirectory() };
}

function leaveOut(reader: Reader, file: string, message: string): undefined {
  if (!reader.leftOut.has(file)) reader.findings.push({ code: 'file-left-out', file, message });
  reader.leftOut.add(file);
}

export function tooBig({ root }: Reader, what: string): PlugportError {
  return new PlugportError('input', `the source ${what}`, {
    file: root,
    hint: "Name the plugin's own folder, or take out what it does not need.",
  });
}
