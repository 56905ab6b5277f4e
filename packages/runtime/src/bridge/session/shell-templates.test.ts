import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../../../tests/support/folders.ts';
import { fillCommand, isPermitted } from './shell-templates.ts';

const printed = (template, args, cwd = tempFolder()) =>
  execFileSync('bash', ['-c', fillCommand(template, args, () => "/it's here")], { cwd, encoding: 'utf8' });

test.each([
  [{ quote: '' }, 'a "b c" \'d e\'', '[a][b c][d e]'],
  [{ quote: '' }, "don't; echo $HOME `id` *", "[don't;][echo][$HOME][`id`][*]"],
  [{ quote: '' }, "it's Bo's", "[it's][Bo's]"],
  [{ quote: '', argument: 1 }, 'a "b c"', '[b c]'],
  [{ quote: '', argument: 5 }, 'a', '[]'],
  [{ quote: '', variable: 'CLAUDE_PLUGIN_ROOT' }, '', "[/it's here]"],
])('the gap %j takes %j as words', (gap, args, expected) => {
  expect(printed(["printf '[%s]' ", gap], args)).toBe(expected);
});

test('inside either quote, any arguments arrive as they were typed', () => {
  const signs = ['"', "'", '\\', '$', '`', '(', ')', ';', '\n', ' ', '#', 'a', '!', '*', 'é'];
  let seed = 7;
  const pick = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return signs[seed % signs.length];
  };
  const cwd = tempFolder();
  for (let round = 0; round < 60; round++) {
    const [args, quote] = [Array.from({ length: 12 }, pick).join(''), round % 2 ? '"' : "'"];
    expect(printed([`printf %s ${quote}<`, { quote }, `>${quote}`], args, cwd)).toBe(`<${args}>`);
  }
});

const ALLOWED = [{ tool: 'Bash', wildcard: 'npm test *' }];

test.each([
  'npm test -- a',
  'git diff HEAD',
  'git log main..HEAD --oneline | head -5',
  'git log @{u}',
  'git branch --show-current',
  'test -f a && echo yes || echo no',
  'find . -name "*.md" 2>/dev/null | sort -u',
  'date +%F',
])('%s may run', (line) => {
  expect(isPermitted(line, ALLOWED)).toBe(true);
});

test.each([
  'npm publish',
  'npm test; touch a',
  'npm test > a',
  'git branch -D a',
  'git tag v1',
  'git diff --output=a',
  'git diff --no-index a b',
  'git -c core.pager=a log',
  'cat ~/notes',
  'cat ../notes',
  'cat a/../../notes',
  'grep -f/etc/hosts a',
  'cd .. && ls',
  'echo $(touch a)',
  'sort -o a',
  'date -s now',
])('%s may not', (line) => {
  expect([isPermitted(line, ALLOWED), isPermitted(line, [{ tool: 'Bash' }])]).toEqual([false, true]);
});
