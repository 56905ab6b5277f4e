// The shared ways to read and write text that others wrote.
import { expect, test } from 'vitest';
import { tempFolder } from '../../../tests/support/folders.ts';
import { blocksIn, holdsOnlyBlocks, parseJson, withoutBlocks, writeBlock } from './config/index.ts';
import { markdownCode, markdownTable, markdownText } from './markdown.ts';
import { leavesFolder, realPathInside } from './paths.ts';
import { filesNamedIn, onlyPoints } from './pointers.ts';
import { loadYaml } from './yaml.ts';

const level = (at) => `a${at}: &a${at} [${Array(9).fill(at === 0 ? 'x' : `*a${at - 1}`)}]`;
const BLOWN_UP = Array.from({ length: 9 }, (_, at) => level(at)).join('\n');

test.each([{}, { allText: true }, { lenient: true }])('YAML with %j has the same limits', (options) => {
  expect(() => loadYaml(BLOWN_UP, options)).toThrow(expect.objectContaining({ exitCode: 2 }));
  expect(() => loadYaml('a: &a [*a]', options)).toThrow(expect.objectContaining({ exitCode: 2 }));
  expect(() => loadYaml('a: 1\nb: [', options)).toThrow('not valid YAML');
  expect(loadYaml('a: &x [b]\nc: *x', options)).toEqual({ a: ['b'], c: ['b'] });
});

test('JSON may start with a byte-order mark, and may not nest without end', () => {
  expect(parseJson('\ufeff{"a":1}')).toEqual({ value: { a: 1 }, strict: true });
  expect(() => parseJson('['.repeat(5000) + ']'.repeat(5000))).toThrow('nested too deeply');
});

test('a path leaves its folder by its text or through a link', () => {
  expect(['a/../b', './a', '..a', 'a..'].filter(leavesFolder)).toEqual([]);
  expect(['..', 'a/../../b', '..\\b', '/a', 'C:\\a'].filter((path) => !leavesFolder(path))).toEqual([]);
  const root = tempFolder({ 'in/a': '', 'in/near': { link: 'a' }, 'in/far': { link: '../b' }, b: '' });
  expect(['a', 'near', 'far', 'none'].map((name) => realPathInside(`${root}/in`, `${root}/in/${name}`))).toEqual([
    `${root}/in/a`,
    `${root}/in/a`,
    undefined,
    undefined,
  ]);
});

test("blocks are told from the user's text, and one that is not closed is the user's", () => {
  const text = `${writeBlock(writeBlock('Mine.\n', 'a', 'A'), 'b', 'B')}\nMore.\n`;
  expect([blocksIn(text).map(({ id }) => id), withoutBlocks(text)]).toEqual([['a', 'b'], 'Mine.\n\nMore.\n']);
  const open = '<!-- plugport:begin a -->\nA\n';
  expect([withoutBlocks(open), holdsOnlyBlocks(open), holdsOnlyBlocks(writeBlock('', 'a', 'A'))]).toEqual([
    open,
    false,
    true,
  ]);
});

test.each([
  ['# Agents\n\nPlease read [the guide](docs/guide.md) first.', true],
  ['See docs/guide.md, and never push.', false],
])('%j only points: %s', (text, isPointer) => {
  const { paths, rest } = filesNamedIn(text);
  expect([paths, onlyPoints(rest)]).toEqual([['docs/guide.md'], isPointer]);
});

test('text stays text in Markdown', () => {
  expect(markdownTable(['a'], [[markdownText('@me | <b> fixes #1 https://x')]]).at(-1)).toBe(
    '| &#64;me \\| &#60;b&#62; fixes #&#8203;1 https&#58;//x |',
  );
  expect(markdownCode('a`b')).toBe('`` a`b ``');
});
