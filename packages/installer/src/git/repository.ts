import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Store } from '../store.ts';

/** The git folder of the work tree that holds a project, and that work tree's top. */
export function repositoryOf({ scope, root }: Store): { gitDir: string; top: string } | undefined {
  if (scope !== 'workspace') return undefined;
  for (let top = root; ; top = dirname(top)) {
    const gitDir = gitDirAt(top);
    if (gitDir) return { gitDir, top };
    if (dirname(top) === top) return undefined;
  }
}

/** In a linked work tree or a submodule, `.git` is a file that names the folder. */
function gitDirAt(top: string): string | undefined {
  const entry = join(top, '.git');
  try {
    const stats = statSync(entry, { throwIfNoEntry: false });
    const named = stats?.isFile() ? /^gitdir: (.+)/.exec(readFileSync(entry, 'utf8'))?.[1] : stats && entry;
    const gitDir = named && resolve(top, named);
    return gitDir && existsSync(join(gitDir, 'HEAD')) ? gitDir : undefined;
  } catch {
    return undefined;
  }
}
