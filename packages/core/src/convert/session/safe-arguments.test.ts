import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { fillCommand } from '@plugport/runtime';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../../../tests/support/folders.ts';
import { plainTarget } from '../../../../../tests/support/plain-target.ts';
import { planFor } from '../../../../../tests/support/plan.ts';

const target = plainTarget();
target.hooks = { ...target.hooks, events: { UserPromptSubmit: { native: 'prompt' } }, session: { typed: [] } };

function convert(line) {
  const { files, findings } = planFor(target, {
    'commands/a.md': `---\ndescription: A\nallowed-tools: Bash\n---\n!\`${line}\`\n`,
  });
  const [template] = JSON.parse(files['.plugport/hooks/plain/demo.json'] ?? '{}').session?.prompts[0].shells ?? [];
  return { template, said: findings.map(({ message }) => message).join('\n') };
}

test.each([
  'echo "${BASE:-$ARGUMENTS}"',
  '[[ $0 -gt 1 ]]',
  'echo $(( $0 + 1 ))',
  'echo $[ $0 ]',
  `node -p "'$ARGUMENTS'.length"`,
  'python3 -c "print($0)"',
  'node $ARGUMENTS',
  '/usr/bin/env $ARGUMENTS',
  '$ARGUMENTS',
  'echo $0 | sh',
  'echo $0 | xargs env',
  'echo $0 > a.sh; bash a.sh',
  'N=$0; echo $N',
  'awk "/$0/" a',
  'sed "s/a/$0/" a',
  '[ $ARGUMENTS ]',
  '[ -v "$0" ]',
  'printf $ARGUMENTS',
  'find . $ARGUMENTS',
  'rg $0',
  'git $ARGUMENTS',
  'git rebase $ARGUMENTS',
  "echo $'$0'",
  'eval echo $0',
])('%s is left to the model, with a finding', (line) => {
  expect(convert(line)).toEqual({ template: undefined, said: expect.stringContaining('arguments could become code') });
});

test.each([
  'echo "Hello, $ARGUMENTS"',
  "echo '$0' | tr a b",
  'git log --grep="$ARGUMENTS" --oneline 2>/dev/null | head -5',
  'gh pr view $0',
  'if [ -n "$0" ]; then cat $0; else ls; fi',
  '[ "$0" -gt 1 ] && echo many',
  'printf "%s" $ARGUMENTS',
  'find . -name "$0"',
  '"${CLAUDE_PLUGIN_ROOT}/scripts/start" $ARGUMENTS',
  'node ${CLAUDE_PLUGIN_ROOT}/status.mjs "$ARGUMENTS"',
])('%s is run, and its arguments stay text', (line) => {
  const { template } = convert(line);
  const cwd = tempFolder();
  for (const args of [
    '$(touch RAN)',
    'a[$(touch RAN)]',
    `'+require("fs").writeFileSync("RAN","")+'`,
    '-v a[`touch${IFS}RAN`]',
  ])
    execFileSync('bash', ['-c', `${fillCommand(template, args, () => '/none')}\ntrue`], {
      cwd,
      stdio: 'ignore',
      env: { PATH: '/usr/bin:/bin', HOME: cwd },
    });
  expect(fs.readdirSync(cwd)).toEqual([]);
});
