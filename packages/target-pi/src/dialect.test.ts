import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../tests/support/folders.ts';
import { main as keepClaudeFile } from './claude-file.ts';
import { extensionOf } from './dialect.ts';

const says = (event, json, more = {}) => ({ event, command: `echo '${JSON.stringify(json)}'`, timeout: 20, ...more });
const blocksOn = (event, text) => ({
  event,
  command: `if grep -q '${text}'; then echo No. >&2; exit 2; fi`,
  timeout: 20,
});
const answers = (hookSpecificOutput) => ({ handlers: [says('PreToolUse', { hookSpecificOutput })] });

/** Loads an extension as Pi does. Returns a function that sends it an event. */
function host(extension, context = {}) {
  const listeners = new Map();
  extension({ on: (name, listener) => listeners.set(name, listener) });
  const id = randomUUID();
  const ctx = { cwd: tempFolder(), hasUI: true, ui: { notify() {} }, sessionManager: { getSessionId: () => id } };
  return (name, event) => listeners.get(name)(event, { ...ctx, ...context });
}

function load(parts, context?) {
  const spec = { plugin: 'demo', root: '.', data: '.', handlers: [], rules: [], limits: [], agents: [], mcp: [] };
  return host(extensionOf({ spec: { ...spec, ...parts }, scriptDir: '.' }), context);
}

const edit = (path, ...texts) => ({
  toolName: 'edit',
  input: { path, edits: texts.map((newText) => ({ oldText: 'x', newText })) },
});

test('a guard sees the real path and every replacement', async () => {
  const emit = load({ handlers: [blocksOn('PreToolUse', '/[.]env"'), blocksOn('PreToolUse', 'new_string.*eval')] });
  expect(await emit('tool_call', edit('@.env', 'a'))).toEqual({ block: true, reason: 'No.' });
  expect(await emit('tool_call', edit('a.js', 'a', 'eval'))).toEqual({ block: true, reason: 'No.' });
  expect(await emit('tool_call', edit('a.js', 'a'))).toBeUndefined();
});

test('a changed input is applied in place, or blocks where it cannot be', async () => {
  const emit = load(answers({ updatedInput: { file_path: '/b', old_string: 'x', new_string: 'y' } }));
  const use = edit('/a', 'a');
  await emit('tool_call', use);
  expect(use).toEqual(edit('/b', 'y'));
  expect(await emit('tool_call', edit('/a', 'a', 'b'))).toMatchObject({ block: true });
});

test.each([
  [{ ui: { confirm: async () => true } }, undefined],
  [{ ui: { confirm: async () => false } }, true],
  [{ hasUI: false }, true],
])('a question runs the tool only if the user agrees (%#)', async (context, block) => {
  const emit = load(answers({ permissionDecision: 'ask' }), context);
  expect((await emit('tool_call', edit('a', 'a')))?.block).toBe(block);
});

test('a fault in the bridge denies what a guard would have judged', async () => {
  const emit = load({ handlers: [says('PreToolUse', {}, { if: { tool: 'Edit', pattern: '(' } })] });
  expect(await emit('tool_call', edit('a', 'a'))).toEqual({
    block: true,
    reason: expect.stringContaining('could not ask the guards'),
  });
});

test('a prompt and a compaction can be blocked', async () => {
  const emit = load({ handlers: [blocksOn('UserPromptSubmit', 'secret'), blocksOn('PreCompact', 'manual')] });
  expect(await emit('input', { text: 'secret' })).toEqual({ action: 'handled' });
  expect(await emit('session_before_compact', { reason: 'manual' })).toEqual({ cancel: true });
  expect(await emit('session_before_compact', { reason: 'threshold' })).toBeUndefined();
});

test('Stop keeps a finished turn going, and is told that it did', async () => {
  const emit = load({ handlers: [blocksOn('Stop', '"stop_hook_active":false')] });
  const settle = (outcome) => emit('agent_before_settle', { outcome, entries: [1], context: { llmMessages: [] } });
  expect(await settle('aborted')).toBeUndefined();
  expect(await settle('completed')).toMatchObject({ entries: [1, { content: 'No.' }], continue: true });
  expect(await settle('completed')).toBeUndefined();
});

test('an always-on rule is in the system prompt, and not sent again', async () => {
  const emit = load({ rules: [{ name: 'r', patterns: [], text: 'Rule.' }] });
  await emit('input', { text: 'Hello.' });
  expect(await emit('before_agent_start', { systemPrompt: 'Base.' })).toEqual({ systemPrompt: 'Base.\n\nRule.' });
});

test('a hidden CLAUDE.md is added once', async () => {
  const emit = host(keepClaudeFile, { cwd: tempFolder({ 'CLAUDE.md': 'Mine.\n' }) });
  const added = await emit('before_agent_start', { systemPrompt: 'Base.' });
  expect(added).toEqual({ systemPrompt: 'Base.\n\nMine.' });
  expect(await emit('before_agent_start', added)).toBeUndefined();
  expect(await host(keepClaudeFile)('before_agent_start', added)).toBeUndefined();
});
