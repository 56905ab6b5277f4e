import { fixedFolderOf, globPattern, isGlob, rootedGlob } from '@plugport/core';
import { cached } from '@plugport/utils';
import type { Tree } from './model.ts';

// Matching takes time that grows with a power of the number of stars.
const MOST_STARS = 5;
const LONGEST = 500;

const matched = new WeakMap<Tree, Map<string, string[]>>();

/** The files that a glob matches from the root. */
export function filesMatching(tree: Tree, glob: string): string[] {
  return cached(
    cached(matched, tree, () => new Map<string, string[]>()),
    glob,
    () => {
      if (!isGlob(glob))
        return tree.realPath(glob) !== undefined && !tree.isFolder(glob) && isListed(tree, glob) ? [glob] : [];
      const ending = /[^*?{}[\]/]*$/.exec(glob)?.[0] ?? '';
      const candidates = tree.below(fixedFolderOf(glob)).filter((file) => file.endsWith(ending));
      const pattern = candidates.length > 0 && isCheap(glob) ? new RegExp(globPattern(glob)) : undefined;
      return pattern ? candidates.filter((file) => pattern.test(file)) : [];
    },
  );
}

/** Whether a rule's glob can apply to anything. In doubt, it can. */
export function matchesSomething(tree: Tree, given: string, folder = ''): boolean {
  const glob = (folder && `${folder}/`) + rootedGlob(given);
  if (given.startsWith('!') || /[()]/.test(glob) || !isCheap(glob)) return true;
  if (!isGlob(glob)) return tree.realPath(glob) !== undefined || tree.isUnlisted(glob);
  const fixed = fixedFolderOf(glob);
  if (fixed && (tree.isUnlisted(fixed) || tree.isUnlisted(`${fixed}/`))) return true;
  const pattern = new RegExp(`${globPattern(glob)}|${globPattern(`${glob}/**`)}`);
  return (
    tree.below(fixed).some((file) => pattern.test(file)) ||
    (tree.realPath(glob.replace(/\/\*.*/, '')) !== undefined && glob.includes('['))
  );
}

function isCheap(glob: string): boolean {
  return glob.length <= LONGEST && glob.split(/\*+/).length <= MOST_STARS + 1;
}

/** In exactly that case, also where the disk makes no difference. */
function isListed(tree: Tree, path: string): boolean {
  const slash = path.lastIndexOf('/');
  return tree.namesIn(path.slice(0, Math.max(slash, 0))).includes(path.slice(slash + 1));
}
