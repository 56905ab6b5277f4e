import { expect, test } from 'vitest';
import { readLines } from '../../../tests/cli/validators/cursor.ts';
import { splitMarkdown } from '../../../tests/cli/validators/support.ts';
import { md } from '../../../tests/support/cli.ts';
import { planFor } from '../../../tests/support/plan.ts';
import { agent, BEARER, command, hook, PLACEHOLDERS, rule, server } from '../../../tests/support/samples.ts';
import { cursor } from './index.ts';

test.each([
  ['Use when: tests fail', 'Use when - tests fail'],
  ['One\nmodel: two --- three #4:', 'One model - two -- three#4 -'],
  ['"Quoted" start', '("Quoted" start)'],
  ['true', '(true)'],
  ['审查代码: std::vec', '审查代码 - std::vec'],
  ['é std:: and ::', 'é std - and -'],
])('the description %j is one line that YAML and Cursor read alike', (description, line) => {
  const text = planFor(cursor, agent('', JSON.stringify(description))).files['.cursor/agents/a.md'];
  expect(readLines(text).fields).toEqual({ name: 'a', description: line });
  expect(splitMarkdown(text).fields).toEqual({ name: 'a', description: line });
});

test.each([
  ['tools: Read, Grep', 'true', 'read-only'],
  ['disallowedTools: Write, Edit, Bash', 'true', 'read-only'],
  ['tools: Read, Bash', undefined, 'can create files, edit files'],
])('an agent with %s gets readonly %s and a warning', (limits, readonly, message) => {
  const { files, findings } = planFor(cursor, agent(limits));
  expect(readLines(files['.cursor/agents/a.md']).fields.readonly).toBe(readonly);
  expect(findings).toMatchObject([{ code: 'tool-limit-lost', message: expect.stringContaining(message) }]);
});

test('an agent has only keys that Cursor knows, and only a mapped model', () => {
  const source = agent('model: haiku\ncolor: teal\nskills: [b]\nbackground: true');
  const fieldsWith = (models) =>
    readLines(planFor(cursor, source, { options: { models } }).files['.cursor/agents/a.md']).fields;
  expect(fieldsWith({})).toEqual({ name: 'a', description: 'Reviews', is_background: 'true' });
  expect(fieldsWith({ haiku: 'fast' }).model).toBe('fast');
});

test('a skill or command is renamed when Cursor would pass over its folder', () => {
  const { files } = planFor(cursor, {
    'skills/build/SKILL.md': md('description: Builds'),
    'commands/dist.md': md('description: Ships', 'Run /build first.'),
  });
  expect(Object.keys(files).sort()).toEqual([
    '.cursor/skills/demo-build/SKILL.md',
    '.cursor/skills/demo-dist/SKILL.md',
  ]);
  expect(files['.cursor/skills/demo-dist/SKILL.md']).toContain('Run /demo-build first.');
});

test('placeholders become prose, and nothing is pre-approved', () => {
  const { files, entries, codes } = planFor(cursor, PLACEHOLDERS);
  expect(files['.cursor/skills/a/SKILL.md']).toMatch(/Fix <arguments> .*<argument 1> and <argument 2> for \$5\.00/);
  expect(Object.keys(entries)).toEqual(['.cursor/hooks.json#version', '.cursor/hooks.json#hooks.beforeSubmitPrompt']);
  expect(codes('commands/a')).toEqual(expect.arrayContaining(['approval-dropped', 'shell-bridged']));
});

test('a user-only command stays so', () => {
  const { files } = planFor(cursor, command('disable-model-invocation: true'));
  expect(files['.cursor/skills/a/SKILL.md']).toContain('disable-model-invocation: true');
});

test.each([
  [[], 'alwaysApply: true'],
  [['*.ts', 'src/*.{a,b}', 'x---y/*'], 'globs: **/*.ts,src/*.a,src/*.b,x--?y/*\nalwaysApply: false'],
])('a rule for %j is in the line format', (paths, head) => {
  expect(planFor(cursor, rule(paths)).files).toEqual({ '.cursor/rules/a.mdc': `---\n${head}\n---\n\nBe brief.\n` });
});

test('a global rule is reported as limited to the home folder', () => {
  expect(planFor(cursor, rule(), { scope: 'global' }).codes('rules/a')).toEqual(['behaviour-lost']);
});

const LAUNCH = ['-e', expect.any(String), '.plugport/runtime/launcher.cjs', 'cursor/demo', 'a'];

test.each([
  [BEARER, { url: BEARER.url, headers: { Authorization: 'Bearer ${env:TOKEN}' } }],
  [
    { command: 'node', args: ['${CLAUDE_PLUGIN_ROOT}/s.js'] },
    { type: 'stdio', args: LAUNCH, env: { PLUGPORT_PROJECT: '${workspaceFolder}' } },
  ],
  [
    { command: 's', args: ['${PORT:-1}'] },
    { args: LAUNCH, env: { PORT: '${env:PORT}' } },
  ],
  [
    { type: 'http', url: 'https://${HOST:-a.test}' },
    { env: { HOST: '${env:HOST}', HTTPS_PROXY: '${env:HTTPS_PROXY}' } },
  ],
])("the server %j is in Cursor's spelling", (config, expected) => {
  const { entries } = planFor(cursor, server(config), { env: { TOKEN: 'set' } });
  expect(entries['.cursor/mcp.json#mcpServers.a']).toMatchObject(expected);
});

test('hooks come with a version, in seconds, and Stop has no limit on rounds', () => {
  expect(planFor(cursor, hook('Stop')).entries).toEqual({
    '.cursor/hooks.json#version': 1,
    '.cursor/hooks.json#hooks.stop': { command: expect.any(String), timeout: 60, loop_limit: null },
  });
});

test('an event that would void hooks.json is reported and not written', () => {
  const { entries, codes } = planFor(cursor, hook('Notification'));
  expect(entries).toEqual({});
  expect(codes('hooks/Notification')).toEqual(['unsupported']);
});

test("a hook for one MCP server is reported as seeing every server's tools", () => {
  expect(planFor(cursor, hook('PreToolUse', 'mcp__db__.*')).codes('hooks/PreToolUse')).toContain('behaviour-lost');
});

test.each([
  [{ 'demo@shop': true }, {}, true],
  [{}, { 'demo@shop': true }, true],
  [{ 'demo@shop': true }, { 'demo@shop': false }, false],
  [{ 'other@shop': true }, {}, false],
])('with %j enabled in Claude Code, and %j in the project, the plugin is loaded twice: %s', (user, here, twice) => {
  const settings = (enabledPlugins) => ({ '.claude/settings.json': { json: { enabledPlugins } } });
  const installed = { json: { plugins: { 'demo@shop': [{ scope: 'user' }], 'other@shop': [{ scope: 'user' }] } } };
  const home = { ...settings(user), '.claude/plugins/installed_plugins.json': installed };
  const { codes } = planFor(cursor, command(), { home, project: settings(here) });
  expect(codes(undefined).includes('loaded-twice')).toBe(twice);
});
