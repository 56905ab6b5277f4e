import { forget } from '@plugport/runtime/bridge';
import { expect, test } from 'vitest';
import { splitMarkdown } from '../../../tests/cli/validators/support.ts';
import { bridgeSpec } from '../../../tests/support/bridge-spec.ts';
import { planFor } from '../../../tests/support/plan.ts';
import { agent, BEARER, hook, PLACEHOLDERS, rule, server } from '../../../tests/support/samples.ts';
import { dialect } from './dialect.ts';
import { antigravity } from './index.ts';

const HOOKS = '.agents/plugins/plugport-hooks';
const FOLDER = '.agents/plugins/demo';
const SPEC = { plugin: 'demo', agents: [], mcp: [['db/', 'mcp__plugin_demo_db__']] };

test("everything is in the plugin's folder or in that of the hooks, and no file of the user's is edited", () => {
  const { files, entries, blocks } = planFor(antigravity, { ...agent(), ...PLACEHOLDERS, ...rule(), ...hook('Stop') });
  const inFolder = Object.keys(files).filter((file) => !file.startsWith('.plugport/'));
  expect(inFolder).toEqual([
    ...['agents/a.md', 'skills/a/SKILL.md', 'rules/a.md', 'plugin.json'].map((file) => `${FOLDER}/${file}`),
    ...['plugin.json', 'plugport-start.cjs'].map((file) => `${HOOKS}/${file}`),
  ]);
  expect(Object.keys({ ...entries, ...blocks })).toEqual([`${HOOKS}/hooks.json#plugport.Stop`]);
  expect(files[`${FOLDER}/skills/a/SKILL.md`]).toMatch(/Fix <arguments> .*<argument 2> for \$5\.00/);
});

test('a plugin of which nothing arrives gets no folder', () => {
  expect(planFor(antigravity, hook('Notification')).files).toEqual({});
});

test.each([
  ['color: teal\nmodel: opus', {}, ['field-dropped', 'model-unmapped']],
  ['model: sonnet', {}, ['model-unmapped']],
  ['model: haiku', { model: 'flash' }, []],
  ['tools: Read, Grep', { tools: ['view_file', 'list_dir', 'grep_search'], inheritMcp: false }, []],
  ['tools: []', { tools: ['send_message'], inheritMcp: false }, []],
  ['tools: Bash, mcp__db__query', { tools: ['run_command'], inheritMcp: true }, ['tool-limit-lost']],
])('an agent with "%s" has only what Antigravity knows', (frontmatter, fields, found) => {
  const models = { haiku: 'flash', sonnet: 'gpt-5' };
  const { files, codes } = planFor(antigravity, agent(frontmatter), { options: { models } });
  expect(splitMarkdown(files[`${FOLDER}/agents/a.md`]).fields).toEqual({
    name: 'a',
    description: 'Reviews',
    ...fields,
  });
  expect(codes('agents/a')).toEqual(found);
});

test("a rule's globs are one string, and its limit is in bytes", () => {
  const { files, codes } = planFor(antigravity, rule(['*.{ts,js}'], 'é'.repeat(13_000)));
  expect(splitMarkdown(files[`${FOLDER}/rules/a.md`]).fields).toEqual({ trigger: 'glob', globs: '**/*.ts, **/*.js' });
  expect(codes('rules/a')).toEqual(['text-moved']);
});

test("it shares another target's block in GEMINI.md", () => {
  const { files, blocks } = planFor(antigravity, rule(), { blockFiles: ['GEMINI.md'] });
  expect({ files, blocks }).toEqual({ files: {}, blocks: { 'GEMINI.md#demo': 'Be brief.' } });
});

test('the launcher expands variables, and starts in the plugin folder', () => {
  const serverFor = (config) =>
    JSON.parse(planFor(antigravity, server(config), { env: { TOKEN: 'set' } }).files[`${FOLDER}/mcp_config.json`])
      .mcpServers.a;
  expect(serverFor({ type: 'http', url: BEARER.url })).toEqual({ serverUrl: BEARER.url });
  expect(serverFor(BEARER)).toEqual({ command: 'node', args: expect.any(Array), cwd: '${PLUGIN_ROOT}' });
});

test('only tool events have matcher groups', () => {
  const entryFor = (event, native) =>
    planFor(antigravity, hook(event)).entries[`${HOOKS}/hooks.json#plugport.${native}`];
  const handler = (timeout) => ({ type: 'command', command: expect.stringMatching(/^node [^"']+$/), timeout });
  expect(entryFor('PreToolUse', 'PreToolUse')).toEqual({ matcher: '*', hooks: [handler(150)] });
  expect(entryFor('UserPromptSubmit', 'PreInvocation')).toEqual(handler(60));
});

test.each([
  [
    { name: 'call_mcp_tool', args: { ServerName: 'demo_db', ToolName: 'drop', Arguments: '{"table":"t"}' } },
    { names: ['mcp__plugin_demo_db__drop'], input: { table: 't' } },
  ],
  [
    {
      name: 'multi_replace_file_content',
      args: { TargetFile: '/a', ReplacementChunks: [{ ReplacementContent: 'x' }, { ReplacementContent: 'y' }] },
    },
    { names: ['Edit'], input: { file_path: '/a', new_string: 'x\ny' } },
  ],
  [
    { name: 'invoke_subagent', args: { Subagents: [{ TypeName: 'a', Prompt: 'Go' }] } },
    { names: ['Agent'], input: { subagent_type: 'a', prompt: 'Go' } },
  ],
])("the call %j is taken apart into Claude's", (toolCall, expected) => {
  expect(dialect.read({ toolCall }, 'PreToolUse', SPEC).tools).toMatchObject([{ ...expected, toNative: undefined }]);
});

test('a call that failed is a PostToolUseFailure and no PostToolUse', () => {
  const runs = (error) =>
    ['PostToolUse', 'PostToolUseFailure'].filter((event) =>
      dialect.read({ toolCall: { name: 'run_command' }, error }, event, SPEC),
    );
  expect([runs(''), runs('exit 1')]).toEqual([['PostToolUse'], ['PostToolUseFailure']]);
});

test('prompt hooks run before the first call of the model only', ({ onTestFinished }) => {
  const conversationId = crypto.randomUUID();
  onTestFinished(() => forget('demo', conversationId));
  const runs = (invocationNum) =>
    dialect.read({ conversationId, lastUserInput: 'Hi', invocationNum }, 'UserPromptSubmit', SPEC) !== undefined;
  expect([0, 1, 2, 0].map(runs)).toEqual([true, false, false, true]);
});

test('a guard is warned of the answer that may approve, and sees what is typed into a task', () => {
  const { codes, entries } = planFor(antigravity, hook('PreToolUse', 'Bash'));
  expect(codes('hooks/PreToolUse')).toContain('approval-uncertain');
  expect(entries[`${HOOKS}/hooks.json#plugport.PreToolUse`].matcher).toBe('^(manage_task|run_command)$');
  const read = (args) => dialect.read({ toolCall: { name: 'manage_task', args } }, 'PreToolUse', bridgeSpec()).tools;
  expect(read({ Action: 'send_input', Input: 'rm x' })).toMatchObject([
    { names: ['Bash'], input: { command: 'rm x' } },
  ]);
  expect(read({ Action: 'list' })).toMatchObject([{ names: ['manage_task'] }]);
});
