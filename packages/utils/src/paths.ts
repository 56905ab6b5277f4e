import { existsSync, realpathSync } from 'node:fs';
import nodePath, { basename, dirname, join, type PlatformPath, posix } from 'node:path';
import { unlessThrown } from '@plugport/runtime';
import { cached, unique } from './values.ts';

/** Whether `path` is `folder` or lies below it. Both are absolute and normalised. */
export function isInside(folder: string, path: string, { sep }: PlatformPath = nodePath): boolean {
  const [outer, inner] = sep === '\\' ? [folder.toLowerCase(), path.toLowerCase()] : [folder, path];
  if (!inner.startsWith(outer)) return false;
  return inner.length === outer.length || inner[outer.length] === sep || outer.endsWith(sep);
}

const indexes = new WeakMap<readonly string[], { folders: Set<string>; lengths: number[] }>();

/** `isInside` for any of `folders`, at a cost that does not grow with their number. The list must not change. */
export function isInsideAny(folders: readonly string[], path: string, platform: PlatformPath = nodePath): boolean {
  const fold = (text: string): string => (platform.sep === '\\' ? text.toLowerCase() : text);
  const index = cached(indexes, folders, () => {
    const folded = folders.map(fold);
    return { folders: new Set(folded), lengths: unique(folded.map(({ length }) => length)) };
  });
  const inner = fold(path);
  const endsFolder = (length: number): boolean =>
    length === inner.length || inner[length] === platform.sep || inner[length - 1] === platform.sep;
  return index.lengths.some((length) => endsFolder(length) && index.folders.has(inner.slice(0, length)));
}

export function toPosix(path: string, { sep }: PlatformPath = nodePath): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/** `relative` has forward slashes and is known to be plain: see `isPlainPath`. Far cheaper than `join`. */
export function below(folder: string, relative: string, { sep }: PlatformPath = nodePath): string {
  return `${folder}${folder.endsWith(sep) ? '' : sep}${sep === '/' ? relative : relative.replaceAll('/', sep)}`;
}

/** With forward slashes, whatever the platform. */
export function relativePath(from: string, to: string, platform: PlatformPath = nodePath): string {
  const direct = to.startsWith(from) && to[from.length] === platform.sep;
  return toPosix(direct ? to.slice(from.length + 1) : platform.relative(from, to), platform);
}

/** A relative path that stays below its folder on every platform. */
export function isPlainPath(path: string): boolean {
  return !/(?:^|\/)\.{0,2}(?:\/|$)|^[A-Za-z]:|[\\\0]/.test(path);
}

/** Whether a path that somebody wrote, with either kind of slash, is absolute or leads above the folder that it starts from. */
export function leavesFolder(written: string): boolean {
  return /^(?:\.\.(?:\/|$)|\/|[A-Za-z]:)/.test(posix.normalize(written.replaceAll('\\', '/')));
}

/** Where a path leads, with its links followed. Nothing if it is missing, or leads out of `folder`, which is a real path. */
export function realPathInside(folder: string, path: string): string | undefined {
  return unlessThrown(() => {
    // Most paths that are asked about are missing, and an exception is a slow way to learn that.
    const real = existsSync(path) ? realpathSync.native(path) : undefined;
    return real && isInside(folder, real) ? real : undefined;
  });
}

/** With links followed, as far as the path exists. */
export function realPathSoFar(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPathSoFar(dirname(path)), basename(path));
}

// These three are for paths below a root, with forward slashes. The root itself is the empty path.

export function joinPath(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function expandHome(path: string, home: string, platform: PlatformPath = nodePath): string {
  return /^~(?:$|[\\/])/.test(path) ? platform.join(home, path.slice(1)) : path;
}

/** One word for `sh`, or on Windows for both cmd and PowerShell. Returns nothing when those two share no spelling. */
export function quoteWord(word: string, platform: string): string | undefined {
  if (/^[\w./:=-]+$/.test(word)) return word;
  if (platform !== 'win32') return `'${word.replaceAll("'", `'\\''`)}'`;
  return /["$`%\r\n]|\\$/.test(word) ? undefined : `"${word}"`;
}
