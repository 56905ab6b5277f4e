import { expect, test } from 'vitest';
import { fitToDisk } from './git-tree.ts';

const PATHS = ['Notes.md', 'a/aux.md', 'commands/git:commit.md', 'docs/what?.md', 'end./a', 'notes.md', 'plain.md'];

test.each([
  ['Linux', { isWindows: false, ignoresCase: false }, PATHS, []],
  ['macOS', { isWindows: false, ignoresCase: true }, PATHS.filter((path) => path !== 'notes.md'), ['notes.md']],
  [
    'Windows',
    { isWindows: true, ignoresCase: true },
    ['Notes.md', 'commands/git/commit.md', 'plain.md'],
    ['a/aux.md', 'docs/what?.md', 'end./a', 'notes.md'],
  ],
])('on %s', (_, disk, written, unwritten) => {
  const fitted = fitToDisk(
    PATHS.map((path) => ({ mode: '100644', id: '0', path })),
    disk,
  );
  expect([fitted.entries.map(({ path }) => path), fitted.unwritten]).toEqual([written, unwritten]);
});
