import { expect, test } from 'vitest';
import { splitMarkdown } from '../../../tests/cli/validators/support.ts';
import { bridgeSpec } from '../../../tests/support/bridge-spec.ts';
import { planFor } from '../../../tests/support/plan.ts';
import { agent, BEARER, command, hook, PLACEHOLDERS, rule, server } from '../../../tests/support/samples.ts';
import { dialect } from './dialect.ts';
import { kiro } from './index.ts';

const agentFields = (frontmatter) => splitMarkdown(planFor(kiro, agent(frontmatter)).files['.kiro/agents/a.md']).fields;

test.each([
  ['', ['*']],
  ['tools: []', []],
  ['tools: Read, Grep', ['read_file', 'list_directory', 'grep_search']],
  ['tools: Write, Edit', ['fs_write', 'str_replace']],
  ['tools: Agent, mcp__db, mcp__docs__find', ['invoke_sub_agent', '@db', '@docs/find']],
])('an agent with "%s" gets tool ids and no tags', (limits, tools) => {
  expect(agentFields(limits).tools).toEqual(tools);
});

test('an agent is offered skills, and has no model or key that Kiro does not know', () => {
  expect(agentFields('model: haiku\ncolor: teal\nskills: [b]')).toEqual({
    name: 'a',
    description: 'Reviews',
    tools: ['*'],
    resources: ['skill://.kiro/skills/*/SKILL.md', 'skill://~/.kiro/skills/*/SKILL.md'],
  });
});

test('an agent named like a built-in mode is renamed', () => {
  expect(planFor(kiro, { 'agents/plan.md': 'Plan it.' }).names).toEqual({ 'agents/plan': 'demo-plan' });
});

test('placeholders become prose, which the IDE and the CLI read alike', () => {
  const { files, entries } = planFor(kiro, PLACEHOLDERS);
  expect(files['.kiro/skills/a/SKILL.md']).toMatch(/Fix <arguments> .*<argument 2> for \$5\.00/);
  expect(entries).toEqual({});
});

test('a long description is cut to the limit, and a user-only command is reported', () => {
  const long = { 'skills/b/SKILL.md': `---\ndescription: ${'word '.repeat(220)}\n---\nDo it.` };
  const { files, codes } = planFor(kiro, { ...long, ...command('disable-model-invocation: true') });
  expect(splitMarkdown(files['.kiro/skills/b/SKILL.md']).fields.description.length).toBeLessThanOrEqual(1024);
  expect(codes('commands/a')).toContain('behaviour-lost');
});

test.each([
  [[], { inclusion: 'always' }],
  [['*.ts'], { inclusion: 'fileMatch', fileMatchPattern: ['**/*.ts'] }],
])('a rule for %j is steering', (paths, fields) => {
  expect(splitMarkdown(planFor(kiro, rule(paths)).files['.kiro/steering/a.md']).fields).toEqual(fields);
});

test('a variable stays a reference, and the IDE has to be told to expand it', () => {
  const { entries, plan } = planFor(kiro, server(BEARER), { env: { TOKEN: 'set' } });
  expect(entries).toEqual({ '.kiro/settings/mcp.json#mcpServers.a': { url: BEARER.url, headers: BEARER.headers } });
  expect(plan.nextSteps).toContainEqual(expect.stringContaining('add TOKEN to the setting'));
});

test.each([
  { ...BEARER, url: 'http://example.com/mcp' },
  { ...BEARER, type: 'sse' },
  { command: 's', env: { PORT: '${PORT:-1}' } },
])('the launcher starts %j', (config) => {
  expect(planFor(kiro, server(config)).codes('mcp/a')).toEqual(['server-launched']);
});

test("a server's time-out limits its calls too", () => {
  const { entries } = planFor(kiro, server({ command: 's', timeout: 300_000 }));
  expect(Object.values(entries)).toMatchObject([{ timeout: 300_000, requestTimeout: 300_000 }]);
});

test.each([
  [{ scope: 'global', platform: 'win32' }, false],
  [{ scope: 'workspace', platform: 'win32' }, true],
  [{ scope: 'global', platform: 'linux' }, true],
])('with %j, whether a server that only Windows can start is reported is %s', (site, isReported) => {
  expect(
    planFor(kiro, server({ command: 'C:/s.exe' }), site)
      .codes('mcp/a')
      .includes('server-platform'),
  ).toBe(isReported);
});

test('hooks are in one file, with anchored ids and seconds, and there is none without hooks', () => {
  expect(planFor(kiro, hook('PreToolUse', 'Bash')).entries).toMatchObject({
    '.kiro/hooks/plugport.json#version': 'v1',
    '.kiro/hooks/plugport.json#hooks': {
      trigger: 'PreToolUse',
      matcher: '^(control_bash_process|control_pwsh_process|execute_bash|execute_pwsh)$',
      timeout: 150,
    },
  });
  expect(planFor(kiro, hook('Notification'))).toMatchObject({ plan: { files: [], entries: [] } });
});

test('a guard is reported as doubtful on Windows alone', () => {
  const isDoubted = (platform) =>
    planFor(kiro, hook('PreToolUse', 'Bash'), { platform }).codes('hooks/PreToolUse').includes('guard-weakened');
  expect(['win32', 'linux'].map(isDoubted)).toEqual([true, false]);
});

test.each([
  ['PreCompact', { stderr: 'No.', code: 2 }],
  ['UserPromptSubmit', { stderr: 'No.', code: 2 }],
  ['SubagentStop', { stdout: { decision: 'block', reason: 'No.' } }],
])('%s is carried, and its block is passed on', (event, reply) => {
  const { entries, files } = planFor(kiro, hook(event));
  expect(entries['.kiro/hooks/plugport.json#hooks'].trigger).toBe(event);
  expect(JSON.parse(files['.plugport/hooks/kiro/demo.json']).contextLimit).toBe(3000);
  expect(dialect.reply({ decision: 'deny', reason: 'No.' }, event)).toEqual(reply);
});

test('lost PreToolUse context is reported only for a plugin that adds some', () => {
  const codesFor = (text) => {
    const hooks = { PreToolUse: [{ hooks: [{ type: 'command', command: `echo ${text}` }] }] };
    return planFor(kiro, { 'hooks/hooks.json': { json: { hooks } } }).codes('hooks/PreToolUse');
  };
  expect(codesFor('additionalContext')).toContain('behaviour-lost');
  expect(codesFor('ok')).not.toContain('behaviour-lost');
});

test.each([
  ['/opt/kiro', '/opt/kiro'],
  ['kiro', '/home/me/.kiro'],
  ['/', '/home/me/.kiro'],
  ['/home', '/home/me/.kiro'],
  ['/home/me', '/home/me/.kiro'],
])('KIRO_HOME=%s gives %s', (KIRO_HOME, folder) => {
  expect(kiro.globalFolder({ home: '/home/me', cwd: '/', env: { KIRO_HOME }, platform: 'linux' })).toBe(folder);
});

test.each([
  ['control_bash_process', { action: 'start', command: 'rm x' }, [['Bash', { command: 'rm x' }]]],
  ['control_pwsh_process', { action: 'stop' }, [['control_pwsh_process', {}]]],
  ['edit_code', { path: 'a' }, [['Edit', { file_path: '/p/a' }]]],
  ['semantic_rename', { path: 'a', oldName: 'x', newName: 'y' }, [['Edit', { file_path: '/p/a', new_string: 'y' }]]],
  [
    'smart_relocate',
    { sourcePath: 'a', destinationPath: 'b' },
    [
      ['Edit', { file_path: '/p/a' }],
      ['Edit', { file_path: '/p/b' }],
    ],
  ],
  ['code', { operation: 'pattern_rewrite', file_path: 'a' }, [['Edit', { file_path: '/p/a' }]]],
  ['code', { operation: 'search_symbols' }, [['code', {}]]],
  [
    'read_files',
    { paths: ['a', 'b'] },
    [
      ['Read', { file_path: '/p/a' }],
      ['Read', { file_path: '/p/b' }],
    ],
  ],
  ['subagent_Code-Pilot', { prompt: 'Go' }, [['Agent', { subagent_type: 'Code-Pilot' }]]],
  ['subagent_response', {}, [['subagent_response', {}]]],
])('a hook sees %s with %j as Claude Code would put it', (tool_name, tool_input, expected) => {
  const { tools } = dialect.read({ cwd: '/p', tool_name, tool_input }, 'PreToolUse', bridgeSpec());
  expect(tools.map(({ names, input }) => [names[0], input])).toMatchObject(expected);
});

test("a hook on Agent is called for each agent's own tool", () => {
  const { matcher } = planFor(kiro, hook('PreToolUse', 'Agent')).entries['.kiro/hooks/plugport.json#hooks'];
  expect('subagent_pilot').toMatch(new RegExp(matcher));
});

test("the launcher is handed a server's variables, which the IDE has to be told to expand", () => {
  const { entries, plan } = planFor(kiro, server({ command: 's', args: ['${PORT:-1}', '${HOME}'] }));
  expect(entries['.kiro/settings/mcp.json#mcpServers.a'].env).toEqual({ PORT: '${PORT}' });
  expect(plan.nextSteps).toContainEqual(expect.stringContaining('add PORT to'));
});

test.each([
  ['win32', ['behaviour-lost']],
  ['linux', []],
])('on %s the working folder of a global server gives %j', (platform, expected) => {
  expect(planFor(kiro, server({ command: 's' }), { scope: 'global', platform }).codes('mcp/a')).toEqual(expected);
});
