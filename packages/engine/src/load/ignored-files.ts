import { dirname } from 'node:path';
import { LOCKFILES, type Plugin, promptsOf, type SourceFile } from '@plugport/core';
import {
  below,
  fileNameOf,
  folderOf,
  type GitIgnore,
  isInside,
  joinPath,
  openGitIgnore,
  relativePath,
} from '@plugport/utils';

const BUILD_FOLDER = /(?:^|\/)(?:dist|build|out|lib|bin|target|vendor|node_modules|\.?venv)\//;
const PROGRAM = /\.(?:[cm]?[jt]s|py|rb|sh|ps1|wasm|jar|exe)$/;

/**
 * Sets `ignoredAs` on the files of a local plugin that its git ignores, for `screenFile` to withhold. What a build made is
 * not marked, since the plugin does not run without it. A fetched source needs none of this: all of it was published.
 */
export function markIgnoredFiles(plugin: Plugin): Plugin {
  // Other tools' set-ups are read without what git ignores, and a person's own folder is no repository's.
  if (plugin.from || plugin.origin === 'personal') return plugin;
  const { root, knowledge } = plugin;
  const git = openGitIgnore(root);
  const isNamed = namedBy(plugin);
  mark(git, root, root, plugin.files, isNamed);
  for (const { dir, file, files } of plugin.skills) {
    // A skill that is ignored as a whole was asked for all the same, so only the rules about its single files count.
    if (isInside(root, dir) && !git.ignores(file, false)) mark(git, root, dir, files, isNamed);
    else mark(openGitIgnore(dir), dir, dir, files, isNamed);
  }
  if (knowledge) mark(git, root, dirname(below(root, knowledge.file)), knowledge.files, isNamed);
  return plugin;
}

/** The files' paths start at `folder`, and git's at `root`. */
function mark(
  git: GitIgnore,
  root: string,
  folder: string,
  files: SourceFile[],
  isNamed: (path: string) => boolean,
): void {
  const prefix = relativePath(root, folder);
  const ignoredPart = (path: string): string => {
    const parent = folderOf(path);
    return parent !== '' && git.ignores(joinPath(prefix, parent), true) ? ignoredPart(parent) : path;
  };
  const ignored = files.flatMap((file) => {
    const own = joinPath(prefix, file.path);
    const linked = file.linksTo && isInside(root, file.linksTo) ? [relativePath(root, file.linksTo)] : [];
    const isIgnored = [own, ...linked].some((path) => git.ignores(path, false) && !BUILD_FOLDER.test(path));
    return isIgnored ? { file, part: ignoredPart(file.path) } : [];
  });
  if (ignored.length === 0) return;
  const paths = new Set(files.map(({ path }) => path));
  const isBuilt = ({ path, executable }: SourceFile): boolean =>
    LOCKFILES.some((name) => name === fileNameOf(path)) ||
    (/\.[cm]?js$/.test(path) && paths.has(path.replace(/js$/, 'ts'))) ||
    ((executable || PROGRAM.test(path)) && isNamed(path));
  const needed = new Set(ignored.filter(({ file }) => isBuilt(file)).map(({ part }) => part));
  for (const { file, part } of ignored) if (!needed.has(part)) file.ignoredAs = part === file.path ? part : `${part}/`;
}

/** Whether a hook, a server or a prompt names a path. */
function namedBy(plugin: Plugin): (path: string) => boolean {
  let text: string | undefined;
  return (path) => {
    text ??= JSON.stringify([
      plugin.hooks,
      plugin.mcp,
      plugin.lsp,
      promptsOf(plugin).map(({ body, hooks }) => [body, hooks]),
    ]);
    return text.includes(path);
  };
}
