import { compareText, fileNameOf, type GitIgnore, listRepository } from '@plugport/utils';

/** A subfolder with one of these is a plugin, a skill or an installed project of its own. */
const BOUNDARIES = ['.claude-plugin', 'SKILL.md', 'plugport.lock'];

/** The subfolders of a project that hold one of `wanted`, with the names that they hold. The tools' own folders are not searched. */
export function findNested(
  root: string,
  git: GitIgnore,
  wanted: ReadonlySet<string>,
  toolFolders: ReadonlySet<string>,
): [folder: string, names: string[]][] {
  if (wanted.size === 0) return [];
  const { folders } = listRepository(root, git, {
    leavesOut: (path, names) => toolFolders.has(fileNameOf(path)) || BOUNDARIES.some((name) => names.includes(name)),
  });
  return [...folders]
    .map(([path, held]): [string, string[]] => [
      path,
      [...held.files, ...held.folders].filter((name) => wanted.has(name)),
    ])
    .filter(([path, names]) => path !== '' && names.length > 0)
    .sort(([a], [b]) => compareText(a, b));
}
