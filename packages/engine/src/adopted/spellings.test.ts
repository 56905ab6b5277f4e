import { expect, test } from 'vitest';
import { learnSpellings, respell } from './spellings.ts';

test.each([
  ['See [x](src/x.ts).', 'See [x](mdc:src/x.ts).', [['src/x.ts', 'mdc:src/x.ts']]],
  [
    'From $0 to $1.',
    'From $1 to $2.',
    [
      ['$0', '$1'],
      ['$1', '$2'],
    ],
  ],
  ['Do $ARGUMENTS', 'Do {{args}}', [['$ARGUMENTS', '{{args}}']]],
])('%s is spelled %s', (source, original, spellings) => {
  expect(learnSpellings(source, original)).toEqual(spellings);
});

test('a spelling is never applied to a part of another word or path', () => {
  expect(respell('src/x.tsx web/src/x.ts src/x.ts', [['src/x.ts', 'mdc:src/x.ts']])).toBe(
    'src/x.tsx web/src/x.ts mdc:src/x.ts',
  );
});

test("a tool's own mark stays with its step, and never spreads to a new one", () => {
  const steps = '1. Run the tests, which change nothing.\n2. Report.';
  const spellings = learnSpellings(steps, `// turbo\n${steps}`);
  expect(respell(`${steps}\n\n1. Delete it all.`, spellings)).toBe(`// turbo\n${steps}\n\n1. Delete it all.`);
});

test('what is learnt gives the original, for seeded changes to a text', () => {
  let seed = 7;
  const below = (limit) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const words = ['tide', 'a/b.md', '$0', ' ', ' ', '\n', '`', '(', 'é', '😀', '@x.ts', '\\$1'];
  for (let round = 0; round < 300; round++) {
    const parts = ['Start ', ...Array.from({ length: 30 }, () => words[below(words.length)])];
    const [source, original] = [
      parts.join(''),
      parts.map((part) => (below(10) ? part : words[below(words.length)])).join(''),
    ];
    expect(respell(source, learnSpellings(source, original)), JSON.stringify([source, original])).toBe(original);
  }
});
