import { randomUUID } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { tempFolder } from '../../../tests/support/folders.ts';
import { serverOf } from './v1.ts';

const says = (event, json, more = {}) => ({ event, command: `echo '${JSON.stringify(json)}'`, timeout: 20, ...more });
const blocksOn = (event, text) => ({
  event,
  command: `if grep -q '${text}'; then echo No. >&2; exit 2; fi`,
  timeout: 20,
});

/** Loads the bridge as OpenCode does, and begins a conversation with `agent`. */
async function load(parts, { agent = 'build', parentID = undefined } = {}) {
  const directory = tempFolder();
  const spec = {
    plugin: 'demo',
    root: '.',
    data: '.',
    handlers: [],
    rules: [],
    limits: [],
    agents: [],
    mcp: [],
    ...parts,
  };
  const sessionID = randomUUID();
  const say = async (part) => {
    const output = { message: { id: 'msg', agent }, parts: [{ id: 'prt_1', type: 'text', ...part }] };
    await hooks['chat.message']({ sessionID }, output);
    return output.parts;
  };
  const session = {
    get: async () => ({ data: { parentID } }),
    messages: async () => ({ data: [{ info: { role: 'assistant' }, parts: [{ type: 'text', text: 'Done.' }] }] }),
    prompt: vi.fn(async ({ body }) => ({ data: await say(body.parts[0]) })),
  };
  const hooks = await serverOf({ spec, scriptDir: directory })({ client: { session }, directory });
  await say({ text: 'Hello.' });
  return {
    session,
    sessionID,
    say,
    emit: (type) => hooks.event({ event: { type, properties: { sessionID } } }),
    before: (tool, args) => hooks['tool.execute.before']({ tool, sessionID, callID: 'c' }, { args }),
    async after(tool, args, result = { output: 'ok' }) {
      await hooks['tool.execute.after']({ tool, sessionID, callID: 'c', args }, result);
      return result;
    },
  };
}

test('a guard sees each file of a patch', async () => {
  const { before } = await load({ handlers: [blocksOn('PreToolUse', '"file_path":"/[^"]*.env"')] });
  const patch = (file) => ({ patchText: `*** Begin Patch\n*** Add File: a\n+x\n*** Update File: ${file}\n-a\n+b\n` });
  await expect(before('apply_patch', patch('.env'))).rejects.toThrow('No.');
  await expect(before('apply_patch', patch('b'))).resolves.toBeUndefined();
});

test('a changed input is applied in place, and its context comes with the result', async () => {
  const hookSpecificOutput = { updatedInput: { file_path: '/b' }, additionalContext: 'Moved.' };
  const { before, after } = await load({ handlers: [says('PreToolUse', { hookSpecificOutput })] });
  const args = { filePath: '/a', limit: 1 };
  await before('read', args);
  expect(args).toEqual({ filePath: '/b' });
  expect(await after('read', args)).toEqual({ output: 'ok\n\nMoved.' });
});

test('a fault in the bridge denies what a guard would have judged', async () => {
  const { before } = await load({ handlers: [says('PreToolUse', {}, { if: { tool: 'Bash', pattern: '(' } })] });
  await expect(before('bash', { command: 'ls' })).rejects.toThrow('could not ask the guards');
});

test('limits that denials cannot say are enforced for that agent alone', async () => {
  const parts = { limits: [{ agent: 'a', allow: [{ tool: 'Bash', wildcard: 'git *' }], deny: [] }] };
  const { before } = await load(parts, { agent: 'a', parentID: 'p' });
  await expect(before('bash', { command: 'git log' })).resolves.toBeUndefined();
  await expect(before('bash', { command: 'git log && rm x' })).rejects.toThrow('tool limits');
  await expect(before('db_drop', {})).rejects.toThrow('tool limits');
  await expect((await load(parts)).before('db_drop', {})).resolves.toBeUndefined();
});

test('a prompt is blocked, or gets context after its own parts', async () => {
  const handlers = [blocksOn('UserPromptSubmit', 'secret'), says('UserPromptSubmit', 'Mind.')];
  const { say } = await load({ handlers });
  await expect(say({ text: 'secret' })).rejects.toThrow('No.');
  expect((await say({ text: 'fine' }))[1]).toMatchObject({ id: 'prt_10', text: '"Mind."', synthetic: true });
});

test('Stop keeps the session going, and is told that it did', async () => {
  const { emit, say, session } = await load({ handlers: [blocksOn('Stop', '"stop_hook_active":false')] });
  await say({ text: 'Another plugin wants more.', synthetic: true });
  for (let round = 0; round < 3; round++) await emit('session.idle');
  expect(session.prompt.mock.calls.map(([{ body }]) => body.parts[0].text)).toEqual(['No.']);
});

test('a subagent goes on before its parent gets the result', async () => {
  const handlers = [blocksOn('SubagentStop', '"stop_hook_active":false')];
  const { after, sessionID } = await load({ handlers }, { parentID: 'p' });
  const { output } = await after('task', {}, { output: 'First.', metadata: { sessionId: sessionID } });
  expect(output).toBe('First.\n\nDone.');
});

test('a path rule comes once, and again after a compaction', async () => {
  const { after, emit } = await load({ rules: [{ name: 'r', patterns: ['\\.ts$'], text: 'Rule.' }] });
  const read = async () => (await after('read', { filePath: 'a.ts' })).output;
  expect([await read(), await read()]).toEqual(['ok\n\nRule.', 'ok']);
  await emit('session.compacted');
  expect(await read()).toBe('ok\n\nRule.');
});
