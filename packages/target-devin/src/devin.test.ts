import { expect, test } from 'vitest';
import { splitMarkdown } from '../../../tests/cli/validators/support.ts';
import { planFor } from '../../../tests/support/plan.ts';
import { agent, BEARER, command, hook, PLACEHOLDERS, rule, server } from '../../../tests/support/samples.ts';
import { dialect } from './dialect.ts';
import { devin } from './index.ts';

const fieldsOf = (plugin, file) => splitMarkdown(planFor(devin, plugin).files[`.devin/${file}`]).fields;

test.each([
  ['color: teal', {}],
  ['model: haiku', {}],
  ['model: opus', { model: 'opus' }],
  ['tools: Read, Grep', { 'allowed-tools': ['read', 'grep'] }],
  ['tools: Bash, Agent, mcp__db', { 'allowed-tools': ['exec', 'mcp__db__*'] }],
])('an agent with "%s" has only what Devin knows', (frontmatter, fields) => {
  expect(fieldsOf(agent(frontmatter), 'agents/a.md')).toEqual({ name: 'a', description: 'Reviews', ...fields });
});

test.each(['', 'model: haiku'])('the report says which model an agent with "%s" gets', (frontmatter) => {
  expect(planFor(devin, agent(frontmatter)).findings).toMatchObject([
    { code: 'model-unmapped', message: expect.stringContaining('default model') },
  ]);
});

test('arguments are counted from one, and a price that Devin may take for one is reported', () => {
  const { files, codes } = planFor(devin, PLACEHOLDERS);
  expect(files['.devin/skills/a/SKILL.md']).toMatch(/Fix \$ARGUMENTS given \(run .* in \$1 and \$2 for \$5\.00/);
  expect(codes('commands/a')).toEqual(expect.arrayContaining(['approval-dropped', 'behaviour-lost']));
  expect(planFor(devin, command('', 'Use $0 and $1.')).codes('commands/a')).toEqual(['form-changed']);
});

test.each([
  ['disable-model-invocation: true', { triggers: ['user'] }],
  ['user-invocable: false', { triggers: ['model'] }],
  ['context: fork', { subagent: true }],
  ['argument-hint: [file]', { 'argument-hint': '[file]' }],
  ['allowed-tools: Bash', {}],
])('a command with "%s" becomes a skill with %j', (frontmatter, fields) => {
  expect(fieldsOf(command(frontmatter), 'skills/a/SKILL.md')).toEqual({ name: 'a', description: 'Runs', ...fields });
});

test("a rule's globs are a list", () => {
  expect(fieldsOf(rule(['*.{ts,js}']), 'rules/a.md')).toEqual({ trigger: 'glob', globs: ['**/*.ts', '**/*.js'] });
});

test('global rules go to ~/.devin, but stay under a folder that stands for the global one', () => {
  expect(Object.keys(planFor(devin, rule(), { scope: 'global' }).files)).toEqual(['~/.devin/rules/a.md']);
  const { files, blocks } = planFor(devin, rule(), { scope: 'global', dir: '/out' });
  expect({ files, blocks }).toEqual({ files: {}, blocks: { '/out/AGENTS.md#demo': 'Be brief.' } });
});

test('a remote server has a transport and a reference', () => {
  expect(
    planFor(devin, server(BEARER), { env: { TOKEN: 'set' } }).entries['.devin/mcp_config.json#mcpServers.a'],
  ).toEqual({
    url: BEARER.url,
    transport: 'http',
    headers: { Authorization: 'Bearer ${env:TOKEN}' },
  });
});

test.each([
  [{}, '.devin/hooks.v1.json#PreToolUse'],
  [{ scope: 'global' }, '~/.config/devin/config.json#hooks.PreToolUse'],
  [{ scope: 'global', env: { XDG_CONFIG_HOME: '/xdg' } }, '/xdg/devin/config.json#hooks.PreToolUse'],
  [
    { scope: 'global', env: { DEVIN_CONFIG_HOME: '/own', XDG_CONFIG_HOME: '/xdg' } },
    '/own/devin/config.json#hooks.PreToolUse',
  ],
  [{ scope: 'global', platform: 'win32', env: { APPDATA: '/app' } }, '/app/devin/config.json#hooks.PreToolUse'],
])('with %j a hook goes to %s', (site, entry) => {
  expect(planFor(devin, hook('PreToolUse', 'Bash'), site).entries).toMatchObject({
    [entry]: { matcher: '^(exec|write_to_process)$', hooks: [{ timeout: 150 }] },
  });
});

test('a patch is one call for each file, whichever key holds it', () => {
  const input = '*** Begin Patch\n*** Add File: a.txt\n+a\n*** Delete File: .env\n*** End Patch';
  const { tools } = dialect.read({ tool_name: 'apply_patch', tool_input: { input }, cwd: '/p' }, 'PreToolUse', {});
  expect(tools.map(({ names, input }) => [names[0], input.file_path])).toEqual([
    ['Write', '/p/a.txt'],
    ['Edit', '/p/.env'],
  ]);
});

test.each(['path', 'file_path'])('a changed path goes back as %s', (key) => {
  const [tool] = dialect.read({ tool_name: 'read', tool_input: { [key]: '/a' } }, 'PreToolUse', {}).tools;
  expect(tool.toNative({ file_path: '/b' })).toEqual({ [key]: '/b' });
});

test('a hook on WebSearch is asked about web_search', () => {
  expect(planFor(devin, hook('PreToolUse', 'WebSearch')).entries).toMatchObject({
    '.devin/hooks.v1.json#PreToolUse': { matcher: '^(web_search)$' },
  });
});
