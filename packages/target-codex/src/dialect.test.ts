import { runHooks } from '@plugport/runtime/bridge';
import { expect, test } from 'vitest';
import { bridgeSpec } from '../../../tests/support/bridge-spec.ts';
import { dialect } from './dialect.ts';

const limits = [{ agent: 'reader', allow: [{ tool: 'Read' }], deny: [] }];
const spec = bridgeSpec({ limits });
const PATCH = '*** Begin Patch\n*** Add File: a\n+x\n*** Update File: b\n@@\n-y\n+z\n*** End Patch';
const read = (tool_name, command, more = {}) =>
  dialect.read({ cwd: '/p', tool_name, tool_input: { command, path: 'a.png' }, ...more }, 'PreToolUse', spec);

test.each([
  ['apply_patch', PATCH, ['Write /p/a', 'Edit /p/b']],
  ['Bash', `ls; apply_patch '${PATCH}'`, ['Bash', 'Write /p/a', 'Edit /p/b']],
  ['Bash', `cd 'my src'; apply_patch <<EOF\n${PATCH}\nEOF`, ['Bash', 'Write /p/my src/a', 'Edit /p/my src/b']],
  ['Bash', `apply_patch <<EOF\n${PATCH}\nEOF\nls`, ['Bash', 'Write /p/a', 'Edit /p/b']],
  // Codex calls the hook again for these two.
  ['Bash', `apply_patch <<'EOF'\n${PATCH}\nEOF\n`, ['Bash']],
  ['Bash', `cd src && apply_patch <<'EOF'\n${PATCH}\nEOF`, ['Bash']],
  ['Bash', `echo '${PATCH}'`, ['Bash']],
])('%s %j is %j', (name, command, calls) => {
  expect(read(name, command).tools.map(({ names, input }) => `${names} ${input.file_path ?? ''}`.trim())).toEqual(
    calls,
  );
});

test("a patch taken out of the shell keeps its own folder, and hooks keep the session's", () => {
  const call = read('apply_patch', PATCH, { cwd: '/p/src', workspace_cwd: '/p' });
  expect([call.cwd, call.tools[0].input.file_path]).toEqual(['/p', '/p/src/a']);
});

test.each([
  ['Bash', 'cat a', undefined],
  ['view_image', '', undefined],
  ['collaborationsend_message', '', undefined],
  ['clocksleep', '', undefined],
  ['Bash', 'touch a', 'deny'],
  ['apply_patch', PATCH, 'deny'],
  ['collaborationspawn_agent', '', 'deny'],
  ['collaborationfollowup_task', '', 'deny'],
  ['mcp__docs__write', '', 'deny'],
])('a reading agent that calls %s %j gets %s', async (name, command, decision) => {
  const call = read(name, command, { agent_type: 'reader' });
  expect(call && (await runHooks(spec, call, '/p')).decision).toBe(decision);
});

const own = (hookEventName, fields) => ({ hookSpecificOutput: { hookEventName, ...fields } });
const denial = (reason) => own('PreToolUse', { permissionDecision: 'deny', permissionDecisionReason: reason });
test.each([
  ['PreToolUse', { decision: 'deny', reason: 'No', halt: 'No' }, denial('No')],
  ['PreToolUse', { decision: 'ask', reason: 'Sure?' }, denial(expect.stringContaining('Sure?'))],
  ['PreToolUse', { decision: 'allow', context: 'c' }, own('PreToolUse', { additionalContext: 'c' })],
  [
    'PreToolUse',
    { updatedInput: { a: 1 } },
    own('PreToolUse', { permissionDecision: 'allow', updatedInput: { a: 1 } }),
  ],
  [
    'PermissionRequest',
    { decision: 'deny', reason: 'No' },
    own('PermissionRequest', { decision: { behavior: 'deny', message: 'No' } }),
  ],
  ['PermissionRequest', { decision: 'ask', reason: 'Sure?' }, {}],
  ['Stop', { decision: 'deny', reason: 'Go on', context: 'c' }, { decision: 'block', reason: 'Go on' }],
  ['PreCompact', { decision: 'deny', reason: 'No' }, { continue: false, stopReason: 'No' }],
  ['SessionStart', { context: 'c' }, own('SessionStart', { additionalContext: 'c' })],
])('%s with %j', (event, outcome, stdout) => {
  expect(dialect.reply({ reason: '', context: '', message: '', ...outcome }, event)).toEqual({ stdout });
});
