import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { md, sandbox } from '../../../../tests/support/cli.ts';
import { readTree } from '../../../../tests/support/folders.ts';
import { remote } from '../../../../tests/support/git.ts';

const STANDARDS = {
  'instructions/10-reviews.md': 'Ask for one review.\n',
  'instructions/2-secrets.md': 'Never log a secret.\n',
  'instructions/README.md': 'How to add a topic.\n',
  'stacks/go-grpc.md': 'Wrap errors.\n',
  'stacks/web/style.md': md('paths: ["**/*.css"]', 'Use tokens.'),
  'stacks/web/skills/audit/SKILL.md': md('description: Audits a page'),
  'extras/security.md': 'Pin every action.\n',
  'skills/release/SKILL.md': md('description: Cuts a release'),
  'skills/triage.md': '# Triage\n\nSort the new reports.\n',
  'repos.yml': 'repositories: []\n',
};

const stack = (id, category, depends = [], more = {}) => ({
  listed: { version: '1.0.0', description: `About ${id}`, category, depends },
  files: {
    [`${id}/stack.json`]: JSON.stringify({ version: '1.0.0', depends, files: ['conventions.md'], ...more }),
    [`${id}/conventions.md`]: `Conventions of ${id}.\n`,
  },
});
const registry = (stacks) => ({
  'registry.json': JSON.stringify({
    version: 1,
    stacks: Object.fromEntries(Object.entries(stacks).map(([id, { listed }]) => [id, listed])),
  }),
  ...Object.assign({}, ...Object.values(stacks).map(({ files }) => files)),
});
const REGISTRY = registry({
  sails: stack('sails', 'framework', ['mast']),
  hull: stack('hull', 'language'),
  mast: stack('mast', 'framework', ['hull']),
  oars: stack('oars', 'framework', ['hull']),
});
const keysOf = ({ results }) =>
  Object.fromEntries(results.map(({ plugin, components }) => [plugin, components.map(({ key }) => key)]));

test('numbered instructions and skills are the base, and every stack brings it along', () => {
  const box = sandbox({ plugin: STANDARDS });
  expect(keysOf(box.json('install ../plugin --plugin go-grpc,web,security --to codex --scope workspace'))).toEqual({
    base: ['skills/release', 'skills/triage', 'rules/2-secrets', 'rules/10-reviews'],
    'go-grpc': ['rules/go-grpc'],
    web: ['skills/audit', 'rules/style'],
    security: ['rules/security'],
  });
  expect(box.read('AGENTS.md')).toMatch(/Never log a secret[\s\S]*Ask for one review[\s\S]*Wrap errors/);
  box.ok('status');
  expect(box.json('check ../plugin --plugin go-grpc --to codex').exitCode).toBe(0);
});

test("the base's hooks bring their scripts, and not the list of repositories", () => {
  const hooks = { PreToolUse: [{ hooks: [{ type: 'command', command: 'node ${CLAUDE_PLUGIN_ROOT}/guard.js' }] }] };
  const box = sandbox({ plugin: { ...STANDARDS, 'hooks/hooks.json': { json: { hooks } }, 'guard.js': '' } });
  box.ok('convert ../plugin --plugin base --to copilot');
  const files = Object.keys(readTree(box.project)).join('\n');
  expect(files).toContain('base/guard.js');
  expect(files).not.toMatch(/repos\.yml|stacks\//);
});

test("a project's numbered notes, and another program's registry.json, make no marketplace", () => {
  const plugin = { 'instructions/01-intro.md': 'Hello', 'registry.json': '{ broken', '.claude/commands/go.md': 'Go.' };
  expect(sandbox({ plugin }).json('list ../plugin').plugins[0].components).toEqual(['commands/go']);
});

test('a registry in git installs dependencies first, lists by category, and tells what is left unneeded', () => {
  const below = Object.entries(REGISTRY).map(([path, text]) => [`company-instructions/${path}`, text]);
  const { url } = remote(Object.fromEntries(below));
  const box = sandbox();
  expect(Object.entries(keysOf(box.json(`install ${url} --plugin sails --to cursor`)))).toEqual(
    ['hull', 'mast', 'sails'].map((id) => [id, [`rules/${id}-conventions`]]),
  );
  expect(box.ok(`list ${url}`).stdout.split('\n').slice(1, 7)).toEqual([
    '  framework',
    '    sails  1.0.0  installed  About sails',
    '    mast   1.0.0  installed  About mast',
    '    oars   1.0.0             About oars',
    '  language',
    '    hull   1.0.0  installed  About hull',
  ]);
  expect(box.json('uninstall sails --dry-run').notices.join()).toContain('"plugport uninstall mast hull"');
  box.ok(`install ${url} --plugin oars --to cursor`);
  expect(box.json('uninstall sails').notices.join()).toContain('Nothing needs mast any more');
});

test('a cycle, an unknown stack and a missing file are named', () => {
  const plugin = registry({
    a: stack('a', 'x', ['b']),
    b: stack('b', 'x', ['a']),
    c: stack('c', 'x', ['nowhere']),
    d: stack('d', 'x', [], { files: ['gone.md', '../a/conventions.md'] }),
  });
  const box = sandbox({ plugin });
  const install = (id) => box.json(`install ../plugin --plugin ${id} --to cursor`);
  expect(install('a').error.message).toContain('a -> b -> a');
  expect(install('c').error.message).toContain('c depends on nowhere');
  expect(install('d').results[0].findings.map(({ code }) => code)).toEqual(['source-unreadable', 'source-unreadable']);
});

test("a registry on the web gets the token only if it is the token's own server", async () => {
  const seen = new Set();
  const server = createServer(({ url, headers }, response) => {
    seen.add(headers.authorization);
    response.writeHead(headers.authorization === 'Bearer dummy-token' ? 200 : 401).end(REGISTRY[url.slice(3)]);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const box = sandbox();
  const install = (server) =>
    box.start(`install ${origin}/r/registry.json --plugin mast --to cursor`, {
      env: { PLUGPORT_REGISTRY_TOKEN: 'dummy-token', PLUGPORT_REGISTRY: server },
    });

  expect(await install('https://registry.example')).toEqual({ code: 3, output: expect.stringContaining(`=${origin}`) });
  expect([...seen]).toEqual([undefined]);
  const { code, output } = await install(origin);
  expect(code).toBe(0);
  expect(box.read('.cursor/rules/hull-conventions.mdc')).toContain('Conventions of hull.');
  expect(output + JSON.stringify(readTree(box.root))).not.toContain('dummy-token');
});

test('a registry in a code page is read, and the guess is told once', () => {
  const text = REGISTRY['registry.json'].replace('About hull', 'Coque légère');
  const box = sandbox({ plugin: { ...REGISTRY, 'registry.json': Buffer.from(text, 'latin1') } });
  const { plugins, notices } = box.json('list ../plugin');
  expect(plugins).toContainEqual(expect.objectContaining({ name: 'hull', description: 'Coque légère' }));
  expect(notices).toEqual(['plugin, registry.json:1: this is not UTF-8, and was read as Windows-1252.']);
});
