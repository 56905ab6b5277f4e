import { describe, expect, test } from 'vitest';
import { md } from '../../../tests/support/cli.ts';
import { planFor } from '../../../tests/support/plan.ts';
import { droid } from './index.ts';

const plan = (plugin, options = {}) => planFor(droid, plugin, options);

describe('prompts', () => {
  const agent = (frontmatter) => {
    const { files, codes } = plan({ 'agents/a.md': md(`description: A\n${frontmatter}`) });
    return { text: files['.factory/droids/a.md'], codes: codes('agents/a').sort() };
  };

  test('a droid has only keys and tools that Droid knows', () => {
    const { text, codes } = agent('tools: Read, Agent, mcp__db__query, mcp__docs\ncolor: teal\nmodel: haiku');
    expect(text).toContain('---\nname: a\ndescription: A\ntools:\n  - "Read"\n  - "LS"\n  - "db___query"\n---');
    expect(codes).toEqual(['field-dropped', 'model-unmapped', 'tool-missing', 'tool-missing']);
  });

  test('no tools never become all tools', () => {
    expect(agent('tools: []').text).toContain('tools:\n  - "TodoWrite"\n---');
  });

  test('Edit may create files, and the report says so', () => {
    expect(agent('tools: Edit').codes).toEqual(['tool-limit-lost']);
    expect(agent('disallowedTools: Write').text).not.toMatch(/Create|Edit/);
  });

  test.each([
    ['Fix $ARGUMENTS given !`git diff`', 'Fix $ARGUMENTS given (the output of `git diff`, given'],
    ['From $0 to $1', 'From <argument 1> to <argument 2>'],
    ['Type \\$ARGUMENTS', 'Type ${ARGUMENTS}'],
    ["Pay $5.00 for awk '{print $1}'", "Pay $5.00 for awk '{print $1}'\n\n$ARGUMENTS\n"],
  ])('the command %j', (body, expected) => {
    expect(plan({ 'commands/git/c.md': md('description: C', body) }).files['.factory/commands/git-c.md']).toContain(
      expected,
    );
  });

  test('built-in names are avoided', () => {
    const { names } = plan({ 'commands/review.md': md('description: R'), 'agents/worker.md': md('description: W') });
    expect(names).toEqual({ 'commands/review': 'demo-review', 'agents/worker': 'demo-worker' });
  });

  test('a skill has a name, and stays for the user only', () => {
    const { files } = plan({ 'skills/s/SKILL.md': md('description: S\ndisable-model-invocation: true') });
    expect(files['.factory/skills/s/SKILL.md']).toContain('name: s\ndescription: S\ndisable-model-invocation: true\n');
  });
});

describe('servers', () => {
  const entry = (server) => plan({ '.mcp.json': { json: { s: server } } }).entries['.factory/mcp.json#mcpServers.s'];

  test.each([
    { type: 'http', url: 'https://example.com', headers: { Authorization: 'Bearer ${TOKEN}' }, timeout: 5000 },
    { type: 'stdio', command: 'serve', args: [], env: { AREA: '${AREA:-eu}' } },
  ])('a reference stays where Droid expands it: $type', (server) => {
    expect(entry(server)).toEqual(server);
  });

  test.each([
    { type: 'http', url: 'https://example.com/${AREA}' },
    { command: 'serve', args: ['${AREA}'] },
    { command: 'serve', args: ['${CLAUDE_PLUGIN_ROOT}/s.js'] },
  ])('elsewhere it takes the launcher: %j', (server) => {
    expect(entry(server)).toMatchObject({ type: 'stdio', command: 'node' });
  });
});

describe('hooks', () => {
  const groups = [{ matcher: 'Bash', hooks: [{ type: 'command', command: 'true', timeout: 30 }] }];
  const plugin = { 'hooks/hooks.json': { json: { hooks: { PreToolUse: groups, Stop: groups } } } };
  const settings = { '.factory/settings.json': { json: { hooks: { PreToolUse: groups } } } };
  const file = (name, event) => ({ [`.factory/${name}`]: { json: { [event]: groups } } });

  test("are a bare event map with Droid's tool names", () => {
    expect(plan(plugin).entries['.factory/hooks.json#PreToolUse']).toMatchObject({
      matcher: '^(Execute)$',
      hooks: [{ timeout: 150 }],
    });
  });

  test.each([
    ['the settings', settings, ['settings.json#hooks.PreToolUse', 'hooks.json#Stop']],
    [
      'both files',
      { ...settings, ...file('hooks.json', 'Stop') },
      ['settings.json#hooks.PreToolUse', 'hooks.json#Stop'],
    ],
    ['the older file', file('hooks/hooks.json', 'Stop'), ['hooks/hooks.json#PreToolUse', 'hooks/hooks.json#Stop']],
  ])("keep the user's hooks in %s running", (_, project, expected) => {
    expect(Object.keys(plan(plugin, { project }).entries)).toEqual(expected.map((key) => `.factory/${key}`));
  });

  test('an event that is hidden already is reported', () => {
    const { entries, codes } = plan(plugin, { project: { ...settings, ...file('hooks.json', 'PreToolUse') } });
    expect(Object.keys(entries)).toContain('.factory/hooks.json#PreToolUse');
    expect(codes(undefined)).toEqual(['behaviour-lost']);
  });

  test('a prompt handler is never written, and one of the user’s is reported', () => {
    const events = { Stop: [{ hooks: [{ type: 'prompt', prompt: 'Done?' }] }] };
    const own = plan({ 'hooks/hooks.json': { json: { hooks: events } } });
    expect([own.entries, own.codes('hooks/Stop')]).toEqual([{}, ['guard-lost']]);
    const beside = plan(plugin, { project: { '.factory/hooks.json': { json: events } } });
    expect(beside.codes('hooks/PreToolUse')).toContain('guard-weakened');
  });

  test('context before a tool call is reported as lost', () => {
    const { codes } = plan({ ...plugin, 'hooks/a.js': 'additionalContext' });
    expect(codes('hooks/PreToolUse')).toContain('behaviour-lost');
    expect(plan(plugin).codes('hooks/PreToolUse')).toEqual(['form-changed']);
  });
});

describe('rules', () => {
  const rules = { 'rules/a.md': 'Always.\n', 'rules/b.md': md('paths: ["*.ts"]') };

  test('are a block, or go through the bridge', () => {
    const { blocks, entries } = plan(rules, { scope: 'global', env: { FACTORY_HOME_OVERRIDE: '~/other' } });
    expect(blocks).toEqual({ '~/other/.factory/AGENTS.md#demo': 'Always.' });
    expect(Object.keys(entries)).toContain('~/other/.factory/hooks.json#PostToolUse');
  });

  test('a block past the limit is reported', () => {
    expect(plan(rules, { project: { 'AGENTS.md': 'x'.repeat(80_000) } }).codes(undefined)).toEqual(['client-limit']);
  });
});

test('a rule or hook whose context another hook can displace is named', () => {
  const hook = (command) => [{ hooks: [{ type: 'command', command }] }];
  const { findings } = plan({
    'rules/sql.md': md('paths: ["*.sql"]'),
    'rules/always.md': 'Be brief.',
    'hooks/hooks.json': { json: { hooks: { UserPromptSubmit: hook('date'), PostToolUse: hook('true') } } },
  });
  const contested = findings.filter(({ code }) => code === 'context-contested').map(({ component }) => component);
  expect(contested.sort()).toEqual(['hooks/UserPromptSubmit', 'rules/sql']);
});
