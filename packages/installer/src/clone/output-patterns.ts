// The lines that name plugport's own output in a project's `.gitattributes` and `.gitignore`.
import { basename, dirname } from 'node:path';
import { below, collect, groupBy, isInside, relativePath, unique } from '@plugport/utils';
import { type FileClaim, type Install, isWhole } from '../lock/model.ts';
import { componentSlotsOf, FEW_SLOTS, withSpacers } from '../merge/slots.ts';
import type { Store } from '../store.ts';

/** A file, or a folder with all that is in it. */
export interface Output {
  /** From the project's root, as git's patterns spell it. */
  pattern: string;
  isFolder: boolean;
}

/**
 * The files that only the `chosen` installs claim, without originals and shared files. Comments with a number stand
 * between them, so that two branches add their lines at different spots.
 */
export function outputLines(
  store: Store,
  chosen: readonly Install[],
  all: readonly Install[],
  lineOf: (output: Output) => string,
): string[] {
  const wholesOf = (installs: readonly Install[]): FileClaim[] =>
    collect(installs, ({ claims }) => claims.filter(isWhole));
  const isChosen = new Set(chosen);
  const spared = [
    ...wholesOf(all.filter((each) => !isChosen.has(each))),
    ...wholesOf(chosen).filter(({ isOriginal }) => isOriginal),
  ];
  const sparedPaths = new Set(collect(spared, ({ path }) => withFoldersAbove(store, path)));
  const isAllOurs = !sparedPaths.has(store.support);
  const line = (path: string, isFolder: boolean): string => lineOf({ pattern: patternOf(store, path), isFolder });

  const linesOfPlugin = (same: Install[]): string[] => {
    const claims = wholesOf(same).filter(({ path }) => !sparedPaths.has(path) && !/[\r\n]/.test(path));
    const own = isAllOurs ? claims.filter(({ path }) => !isInside(store.support, path)) : claims;
    const folders = new Set(
      collect(own, (claim) => folderOf(store, same, claim)).filter((path) => !sparedPaths.has(path)),
    );
    const lines = own.map(({ path, component = '' }) => {
      const folder = withFoldersAbove(store, path).findLast((each) => folders.has(each));
      return {
        component: folder && isInside(store.support, folder) ? '' : component,
        text: line(folder ?? path, !!folder),
      };
    });
    const groups = [...groupBy(lines, ({ component }) => component)];
    const items = withSpacers(groups, ([component]) => component, componentSlotsOf(store, same));
    return unique(
      items.flatMap((item) =>
        typeof item === 'number' ? `#${same[0]?.plugin} ${item}` : item[1].map(({ text }) => text).sort(),
      ),
    );
  };
  const plugins = withSpacers([...groupBy(chosen, ({ plugin }) => plugin)], ([name]) => name, FEW_SLOTS);
  const lines = plugins.flatMap((item) => (typeof item === 'number' ? `#${item}` : linesOfPlugin(item[1])));
  return [...(isAllOurs ? [line(store.support, true)] : []), ...lines];
}

/** The folder that a claim shows to be ours as a whole: a skill's, or the plugin's tree. */
function folderOf({ support }: Store, [install]: Install[], { path }: FileClaim): string | undefined {
  const tree = below(support, `plugins/${install?.plugin}`);
  if (isInside(tree, path)) return tree;
  return basename(path) === 'SKILL.md' ? dirname(path) : undefined;
}

/** The path itself, then each folder up to the project's. */
function withFoldersAbove({ root }: Store, path: string): string[] {
  const paths: string[] = [];
  for (let each = path; each.length > root.length; each = dirname(each)) paths.push(each);
  return paths;
}

/** A space would end a pattern in `.gitattributes`. */
function patternOf({ root }: Store, path: string): string {
  return `/${relativePath(root, path)
    .replace(/[\\*?[]/g, '\\$&')
    .replaceAll(' ', '[[:space:]]')}`;
}
