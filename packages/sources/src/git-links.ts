import { existsSync, lstatSync, readFileSync, readlinkSync, rmSync, symlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { inMegabytes, LIMITS } from '@plugport/parser';
import { fsExtra, isInside, PlugportError, unlessThrown } from '@plugport/utils';

/** A link of git's tree. Both paths are relative to the repository. */
export interface Link {
  path: string;
  target: string;
}

export function readLinks(root: string, paths: string[]): Link[] {
  return paths.flatMap((path) => {
    const file = join(root, path);
    const stats = lstatSync(file, { throwIfNoEntry: false });
    if (!stats || stats.isDirectory()) return [];
    const written = stats.isSymbolicLink() ? readlinkSync(file) : readFileSync(file, 'utf8');
    return { path, target: posix.isAbsolute(written) ? '..' : posix.join(posix.dirname(path), written) };
  });
}

/** Puts a copy of its target in the place of each link that is a plain file. Links inside a target come first. */
export function copyLinked(root: string, links: Link[]): void {
  const used = { entries: 0, bytes: 0 };
  const filter = (path: string): boolean => {
    used.entries += 1;
    used.bytes += lstatSync(path).size;
    if (used.entries <= LIMITS.entries && used.bytes <= LIMITS.totalBytes) return true;
    const limits = `${LIMITS.entries} files or ${inMegabytes(LIMITS.totalBytes)}`;
    throw new PlugportError('input', `the repository's links stand for more than ${limits}`);
  };
  const waiting = new Set(links);
  const isReady = ({ target }: Link): boolean => {
    const from = join(root, target);
    const isPrivate = !isInside(root, from) || /(?:^|\/)\.env/.test(target);
    return !isPrivate && existsSync(from) && ![...waiting].some(({ path }) => isInside(from, join(root, path)));
  };
  for (let ready = links.filter(isReady); ready.length > 0; ready = [...waiting].filter(isReady)) {
    for (const link of ready) {
      rmSync(join(root, link.path));
      fsExtra().copySync(join(root, link.target), join(root, link.path), { filter });
      waiting.delete(link);
    }
  }
  for (const { path } of waiting) markBroken(join(root, path));
}

/** A link that loops, leaves the repository or leads nowhere becomes one that the parser reports. */
function markBroken(path: string): void {
  rmSync(path);
  // On a disk without any kind of link, the path is left out.
  unlessThrown(() => symlinkSync(`${path}.missing`, path, 'junction'));
}
