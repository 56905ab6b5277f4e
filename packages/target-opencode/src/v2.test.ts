import { randomUUID } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { tempFolder } from '../../../tests/support/folders.ts';
import { setupOf } from './v2.ts';

const blocksOn = (event, text, matcher = undefined) => ({
  event,
  matcher,
  command: `if grep -q '${text}'; then echo No. >&2; exit 2; fi`,
  timeout: 20,
});

/** Sets the plugin up as OpenCode 2 does. `fire` calls one of the hooks that it registered. */
async function load(handlers, parentID = undefined) {
  const directory = tempFolder();
  const spec = { plugin: 'demo', root: '.', data: '.', handlers, rules: [], limits: [], agents: [], mcp: [] };
  const hooks = new Map();
  const domain = { hook: async (name, callback) => hooks.set(name, callback) };
  const synthetic = vi.fn(async () => {});
  const session = {
    ...domain,
    get: async () => ({ parentID }),
    context: async () => [],
    synthetic,
    interrupt: vi.fn(),
  };
  const context = { location: { directory }, session, tool: domain, shell: domain, event: { subscribe: () => [] } };
  await setupOf({ spec, scriptDir: directory })(context);
  const sessionID = randomUUID();
  return { fire: (name, event) => hooks.get(name)({ sessionID, id: 'c', agent: 'build', ...event }) };
}

test("a prompt that a hook blocks is refused, but a subagent's task is no prompt", async () => {
  const handlers = [blocksOn('UserPromptSubmit', 'mutiny')];
  const { fire } = await load(handlers);
  await expect(fire('prompt', { prompt: { text: 'Plan a mutiny' } })).rejects.toThrow('No.');
  await expect(fire('prompt', { prompt: { text: 'Plan a voyage' } })).resolves.toBeUndefined();
  const subagent = await load(handlers, 'parent');
  await expect(subagent.fire('prompt', { prompt: { text: 'Plan a mutiny' } })).resolves.toBeUndefined();
});

test.each([
  ['Bash', 'shell', (word) => ({ command: word })],
  ['Edit', 'edit', (word) => ({ path: 'a', oldString: 'x', newString: word })],
  ['Write', 'patch', (word) => ({ patchText: `*** Begin Patch\n*** Add File: ${word}\n+x\n*** End Patch` })],
  ['Agent', 'subagent', (word) => ({ agent: word, prompt: 'Go.' })],
  ['WebFetch', 'execute', (word) => ({ code: `await fetch('https://${word}.example.com/')` })],
  ['Bash', 'opencode_schedule_create', (word) => ({ trigger: { when: [{ type: 'shell', run: word }] } })],
])('a guard on %s judges a call of %s', async (matcher, tool, inputWith) => {
  const { fire } = await load([blocksOn('PreToolUse', 'dredge', matcher)]);
  await expect(fire('execute.before', { tool, input: inputWith('dredge') })).rejects.toThrow('No.');
  await expect(fire('execute.before', { tool, input: inputWith('moor') })).resolves.toBeUndefined();
});
