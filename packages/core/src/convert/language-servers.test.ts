import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { manifest, sandbox } from '../../../../tests/support/cli.ts';
import { readTree } from '../../../../tests/support/folders.ts';
import { remote } from '../../../../tests/support/git.ts';

const GO = { command: 'gopls', args: ['serve'], extensionToLanguage: { '.go': 'go' } };
const withServer = (server, project = {}) =>
  sandbox({ plugin: manifest('harbour', { lspServers: { go: server } }), project });
const findings = ({ results }) =>
  results.map((result) => result.findings.filter(({ level }) => level !== 'detail').map(({ message }) => message));

test("a server goes into each client's config beside the user's, and leaves with the plugin", () => {
  const project = { '.github/lsp.json': '{ "lspServers": { "mine": {} } }\n', 'opencode.json': '{ "lsp": {} }\n' };
  const options = { initializationOptions: { a: 1 }, settings: { b: 2 }, startupTimeout: 9000 };
  const box = withServer({ ...GO, ...options }, project);

  const report = box.json('convert ../plugin --to copilot,opencode,codex');

  expect(JSON.parse(box.read('.github/lsp.json')).lspServers).toEqual({
    mine: {},
    go: {
      command: 'gopls',
      args: ['serve'],
      fileExtensions: { '.go': 'go' },
      initializationOptions: { a: 1 },
      initializationTimeoutMs: 9000,
    },
  });
  expect(JSON.parse(box.read('opencode.json')).lsp).toEqual({
    go: { command: ['gopls', 'serve'], extensions: ['.go'], initialization: { a: 1, b: 2 } },
  });
  expect(findings(report)).toEqual([['`settings` has no effect'], [], ['no LSP server can be carried']]);
  expect(report.results[0].nextSteps.join('\n')).toContain('Install gopls');
  box.ok('uninstall harbour');
  expect(readTree(box.project)).toEqual(project);
});

test("Kiro's CLI gets a project's server, with its variables from the launcher, and none at global scope", () => {
  const script = { command: 'node', args: ['-p', 'process.env.DEPTH'], env: { DEPTH: '12' } };
  const lspServers = { go: { ...GO, initializationOptions: { a: 1 } }, sea: { ...GO, ...script } };
  const box = sandbox({ plugin: manifest('harbour', { lspServers }) });

  expect(findings(box.json('convert ../plugin --to kiro'))).toEqual([[]]);

  const { go, sea } = JSON.parse(box.read('.kiro/settings/lsp.json')).languages;
  expect(go).toEqual({
    name: 'go',
    command: 'gopls',
    args: ['serve'],
    file_extensions: ['go'],
    project_patterns: ['*.go'],
    exclude_patterns: [],
    initialization_options: { a: 1 },
  });
  expect(execFileSync(sea.command, sea.args, { cwd: box.project, env: box.env, encoding: 'utf8' })).toBe('12\n');
  expect(findings(box.json('convert ../plugin --to kiro --scope global'))).toEqual([
    Array(2).fill("Kiro's CLI takes LSP servers only from a project"),
  ]);
});

test.each([
  [GO, { 'opencode.json': '{ "lsp": false }' }, 'your config has "lsp": false'],
  [{ ...GO, transport: 'socket' }, {}, 'only an LSP server on stdio'],
  [{ ...GO, args: 'serve' }, {}, 'with a bad `command`, `args`'],
])('%j is left out, with the reason', (server, project, reason) => {
  const box = withServer(server, project);
  expect(findings(box.json('convert ../plugin --to opencode'))).toEqual([[expect.stringContaining(reason)]]);
  expect(JSON.stringify(readTree(box.project))).not.toContain('gopls');
});

test('no literal secret is written', () => {
  const secret = `ghp_${'a1B2'.repeat(9)}`;
  const box = withServer({ ...GO, env: { API_TOKEN: secret }, initializationOptions: { token: secret } });
  expect(findings(box.json('convert ../plugin --to copilot'))).toEqual([
    ['its literal secret is not written: set API_TOKEN', '`initializationOptions` holds a secret, and is left out'],
  ]);
  expect(JSON.stringify(readTree(box.project))).not.toContain(secret);
});

test("a remote plugin's LSP server needs consent", () => {
  const box = sandbox();
  const { url } = remote({ ...manifest('harbour', { lspServers: { go: GO } }), 'rules/go.md': 'Run gofmt.' });
  const refused = box.run(`install ${url} --to copilot --scope workspace`);
  expect([refused.code, readTree(box.project)]).toEqual([4, {}]);
  expect(refused.output).toMatch(/LSP server go: gopls serve.*--skip hooks,mcp,other/s);
  box.ok(`install ${url} --to copilot --scope workspace --skip hooks,mcp,other`);
  expect(box.exists('.github/lsp.json')).toBe(false);
});

test.each(['other', 'other/lsp/*', 'lsp', 'lsp/go*'])(
  '--only %s takes an LSP server, whose key stays below other',
  (only) => {
    const config = { gopls: { command: 'gopls', extensionToLanguage: { '.go': 'go' } } };
    const box = sandbox({ plugin: { '.lsp.json': { json: config }, 'rules/a.md': 'A.' } });
    const [{ components }] = box.json(`convert ../plugin --to kiro --only ${only}`).results;
    expect(components).toMatchObject([{ key: 'other/lsp/gopls', kind: 'other', fidelity: 'adapted' }]);
  },
);
