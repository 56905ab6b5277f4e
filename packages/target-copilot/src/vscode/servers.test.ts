import { expect, test } from 'vitest';
import { sandbox } from '../../../../tests/support/cli.ts';
import { planFor } from '../../../../tests/support/plan.ts';
import { server } from '../../../../tests/support/samples.ts';
import { copilot } from '../index.ts';

const EDITOR = '.vscode/mcp.json#servers.a';
const GLOBAL = '~/.copilot/mcp-config.json#mcpServers.a';
const remote = (more) => ({ type: 'http', url: 'https://a.test', ...more });

test.each([
  [remote(), undefined],
  [{ command: 'node', args: ['${CLAUDE_PLUGIN_ROOT}/s.js', '${TOKEN}'] }, undefined],
  [
    { command: 's', args: ['${TOKEN}'] },
    { type: 'stdio', command: 's', args: ['${env:TOKEN}'] },
  ],
  [remote({ oauth: { clientId: 'id' } }), remote({ oauth: { clientId: 'id' } })],
  [
    remote({ headers: { A: '${KEY:-}' } }),
    {
      type: 'stdio',
      command: 'node',
      args: ['-e', expect.any(String), '.plugport/runtime/launcher.cjs', 'vscode/demo', 'a'],
    },
  ],
])('in a project, %j gets an entry for VS Code only if it needs one', (config, expected) => {
  expect(planFor(copilot, server(config)).entries[EDITOR]).toEqual(expected);
});

test('a server in .github/mcp.json, which VS Code does not read, gets one too', () => {
  const project = { '.github/mcp.json': { json: { mcpServers: {} } } };
  expect(planFor(copilot, server(remote()), { project }).entries[EDITOR]).toEqual(remote());
});

test.each([
  [remote({ headers: { Authorization: 'Bearer ${A}' } }), 'stdio', ['server-launched']],
  [remote({ url: 'https://a.test?k=${API_KEY}' }), 'stdio', ['server-launched']],
  [{ command: 's', env: { A: '${A}' } }, 'stdio', ['server-launched']],
  [remote({ url: 'https://${TENANT}.test' }), 'http', ['behaviour-lost']],
  [remote({ headers: { Authorization: '${TOKEN:-}' } }), 'http', ['behaviour-lost']],
  [remote({ headers: { A: '${GITHUB_TOKEN}' } }), 'stdio', ['behaviour-lost', 'server-launched']],
  [remote(), 'http', []],
])('at global scope %j is launched, unless that could cost the CLI its sign-in', (config, type, expected) => {
  const { entries, codes, plan } = planFor(copilot, server(config), { scope: 'global' });
  expect([entries[GLOBAL].type, codes('mcp/a')]).toEqual([type, expected]);
  expect(plan.nextSteps).toContainEqual(expect.stringContaining('chat.mcp.discovery.enabled'));
});

test("a project's own hooks stay in place, and the report names the setting that VS Code needs for them", () => {
  const hooks = { Stop: [{ hooks: [{ type: 'command', command: 'true' }] }] };
  const box = sandbox({ project: { '.claude/settings.json': { json: { hooks } }, '.claude/commands/a.md': 'Go.\n' } });
  expect(box.ok('convert . --to copilot').output).toContain('chat.useClaudeHooks');
  expect(box.ok('convert . --to copilot --skip hooks').output).not.toContain('chat.useClaudeHooks');
});

test("a project's own .mcp.json stays as it is, and VS Code gets the servers that have variables under the same names", () => {
  const mcpServers = { Plain: remote(), My_Docs: remote({ headers: { A: '${TOKEN}' } }) };
  const box = sandbox({ project: { '.mcp.json': { json: { mcpServers } }, '.claude/commands/a.md': 'Go.\n' } });
  box.ok('convert . --to copilot');
  box.ok('status');
  expect(JSON.parse(box.read('.mcp.json'))).toEqual({ mcpServers });
  expect(JSON.parse(box.read('.vscode/mcp.json'))).toEqual({
    servers: { My_Docs: remote({ headers: { A: '${env:TOKEN}' } }) },
  });
});
