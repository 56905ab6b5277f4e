import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { unlessThrown } from '@plugport/runtime';

export interface GitRepository {
  /** The top of the work tree. */
  top: string;
  gitDir: string;
}

/** The work tree that holds a folder, found without running git. */
export function findRepository(folder: string): GitRepository | undefined {
  for (let top = folder; ; top = dirname(top)) {
    const gitDir = gitDirAt(top);
    if (gitDir) return { gitDir, top };
    if (dirname(top) === top) return undefined;
  }
}

/** The git folder that all work trees of a repository share, with its config and its `info/exclude`. */
export function commonDirOf({ gitDir }: GitRepository): string {
  return resolve(gitDir, readGitFile(join(gitDir, 'commondir'))?.toString().trim() ?? '.');
}

/** Nothing for what is missing, too large, or no regular file: a repository may be anyone's. */
export function readGitFile(file: string, limit = 1024 * 1024): Buffer | undefined {
  return unlessThrown(() => {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size <= limit ? readFileSync(file) : undefined;
  });
}

/** In a linked work tree or a submodule, `.git` is a file that names the folder. */
function gitDirAt(top: string): string | undefined {
  const entry = join(top, '.git');
  const gitDir = resolve(top, /^gitdir: (.+)/.exec(readGitFile(entry)?.toString() ?? '')?.[1] ?? entry);
  return existsSync(join(gitDir, 'HEAD')) ? gitDir : undefined;
}
