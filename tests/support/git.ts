import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Tree, tempFolder, writeTree } from './folders.ts';

const SETTINGS = [
  'user.name=test',
  'user.email=test@example.com',
  'init.defaultBranch=main',
  // These only save time: no second process after a commit and no wait for the disk.
  'maintenance.auto=false',
  'core.fsync=none',
];

export function git(cwd, ...args) {
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' };
  const settings = SETTINGS.flatMap((setting) => ['-c', setting]);
  return execFileSync('git', [...settings, ...args], { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** A local repository that serves as a remote. */
export function remote(tree: Tree, dir = tempFolder()) {
  git(dir, 'init');
  const commit = (changes: Tree, removed: string[] = []) => {
    writeTree(dir, changes);
    for (const file of removed) fs.rmSync(path.join(dir, file), { recursive: true });
    git(dir, 'add', '-A');
    git(dir, 'commit', '--allow-empty', '-m', 'change');
    return git(dir, 'rev-parse', 'HEAD');
  };
  return { dir, url: pathToFileURL(dir).href, first: commit(tree), commit };
}
