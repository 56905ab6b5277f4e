import { expect, test } from 'vitest';
import { callsInLine } from './commands.ts';

test.each([
  ['python3 "${ROOT}/a.py" --fast', ['python3 /p/a.py']],
  ['X=1 exec $ROOT/run.sh > /tmp/log 2>&1', ['/p/run.sh']],
  ['export R="${ROOT:-.}/x"; sh "${R:?}/a.sh"', ['sh /p/x/a.sh']],
  ['if [ -z "$A" ]; then jq .; exit 0; fi; ~/bin/guard', ['/h/bin/guard']],
  ["bash -c 'cat | jq .'", ['bash', 'cat', 'jq']],
  ['node -e "require(1)"', ['node']],
  ['python3 -m lint', ['python3']],
  ['"$(git rev-parse --show-toplevel)/a.sh"', ['$?/a.sh']],
  ['command -v ruff >/dev/null && ruff check', []],
  ['cd sub && ./a.sh', []],
  ['echo "a; b" # c', []],
])('%s', (line, calls) => {
  const found = callsInLine(line, { ROOT: '/p', HOME: '/h' });
  expect(found.map(({ program, script }) => [program, script].join(' ').trim())).toEqual(calls);
});
