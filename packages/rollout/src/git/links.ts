import { existsSync, lstatSync, mkdirSync, readlinkSync, symlinkSync, unlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isInside, PlugportError, realPathSoFar, relativePath } from '@plugport/utils';
import type { Git } from './run.ts';

/**
 * In a person's own project the engine follows a linked config to wherever it leads. A repository's links are nobody's
 * to trust, so while `work` runs, those that leave the clone or enter `.git` lead to an empty folder beside it.
 */
export async function withLinksFenced<T>(git: Git, clone: string, work: () => Promise<T>): Promise<T> {
  const { stdout } = await git(clone, 'ls-files', '--stage', '-z');
  const links = [...stdout.matchAll(/(?:^|\0)120000 \w+ \d\t([^\0]+)/g)].map(([, path = '']) => join(clone, path));
  const leaving = new Map(
    links.filter((link) => isLink(link) && leaves(clone, link)).map((link) => [link, readlinkSync(link)]),
  );
  const fence = join(dirname(clone), 'fence');
  if (leaving.size > 0) mkdirSync(fence);
  for (const link of leaving.keys()) repoint(link, fence);
  try {
    return await work();
  } catch (error) {
    const { file = '' } = error instanceof PlugportError ? error.details : {};
    if (!leaving.has(file)) throw error;
    throw new PlugportError('input', `${relativePath(clone, file)} is a link that leaves the repository's files`);
  } finally {
    for (const [link, target] of leaving) if (isLink(link) && readlinkSync(link) === fence) repoint(link, target);
  }
}

function leaves(clone: string, link: string): boolean {
  const real = realPathSoFar(existsSync(link) ? link : resolve(dirname(link), readlinkSync(link)));
  return !isInside(clone, real) || /^\.git(?:\/|$)/i.test(relativePath(clone, real));
}

function isLink(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() === true;
}

function repoint(link: string, target: string): void {
  unlinkSync(link);
  symlinkSync(target, link);
}
