import path from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder, writeTree } from '../../../../tests/support/folders.ts';
import { git } from '../../../../tests/support/git.ts';
import { openGitIgnore } from './ignore.ts';
import { listRepository } from './listing.ts';

const FILES = {
  '.gitignore': 'Build/\ngen/\n/top\nlogs/*\n!logs/kept/\n',
  'build/a.md': '',
  'gen/forced.md': '',
  'gen/deep/förced.md': '',
  'gen/made.md': '',
  'gen/more/made.md': '',
  'top/a.md': '',
  'src/top/a.md': '',
  'src/.gitignore': 'out/\n',
  'src/out/a.md': '',
  'logs/old/a.md': '',
  'logs/kept/a.md': '',
  [`src/${'long/'.repeat(30)}a.md`]: '',
};

function committed(...init) {
  const root = tempFolder(FILES);
  git(root, 'init', ...init);
  git(root, 'add', '.');
  git(root, 'add', '--force', 'gen/forced.md', 'gen/deep');
  git(root, 'commit', '--message', 'Start');
  return root;
}

const listed = (root) =>
  listRepository(root, openGitIgnore(root), {})
    .files.filter((file) => file !== '.git')
    .sort();
const tracked = (root) => git(root, 'ls-files', '-z').split('\0').filter(Boolean).sort();

test.each([
  ['as git writes it', [], []],
  ['of version 4', [], ['--index-version', '4']],
  ['that is split', [], ['--split-index']],
  ['with SHA-256', ['--object-format=sha256'], []],
])('the listing has the files of `git ls-files`, for an index %s', (_, init, change) => {
  const root = committed(...init);
  if (change.length > 0) git(root, 'update-index', ...change);
  expect(listed(root)).toEqual(tracked(root));
  expect(listed(root)).toEqual(expect.arrayContaining(['build/a.md', 'gen/forced.md', 'gen/deep/förced.md']));
});

test("a linked work tree has its own index, and the repository's excludes", () => {
  const [root, linked] = [committed(), path.join(tempFolder(), 'linked')];
  git(root, 'worktree', 'add', linked);
  writeTree(root, { '.git/info/exclude': 'mine/\n' });
  writeTree(linked, { 'mine/a.md': '', 'gen/made.md': '' });
  expect(listed(linked)).toEqual(tracked(linked));
});

test('a subfolder has the rules above it, unless they ignore it whole', () => {
  const root = committed();
  writeTree(root, { 'src/gen/a.md': '', 'top/b/c.md': '' });
  expect(openGitIgnore(path.join(root, 'src')).ignores('gen/a.md', false)).toBe(true);
  expect(openGitIgnore(path.join(root, 'top')).ignores('b/c.md', false)).toBe(false);
});

test.each(['', 'DIRC', 'DIRC\0\0\0\x04\xff\xff\xff\xff', `DIRC\0\0\0\x04\0\0\0\x09${'\xff'.repeat(200)}`])(
  'a damaged index tracks nothing: %j',
  (bytes) => {
    const root = committed();
    writeTree(root, { '.git/index': Buffer.from(bytes, 'latin1') });
    expect(openGitIgnore(root).ignores('gen/forced.md', false)).toBe(true);
  },
);
