import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { bridgeSpec } from '../../../../tests/support/bridge-spec.ts';
import { tempFolder } from '../../../../tests/support/folders.ts';
import { blockReason } from './answers.ts';
import { combinePlugins } from './combine-plugins.ts';
import { checkLimit } from './limits.ts';
import { matches } from './match.ts';
import { forget } from './memory.ts';
import { runHooks } from './run-hooks.ts';
import { translateTool } from './tools.ts';

const SPEC = bridgeSpec({ root: 'root', data: 'data' });
const TABLE = {
  tools: [
    { native: 'sh', claude: ['Bash'], keys: { cmd: 'command' } },
    { native: 'view', claude: ['Read'], keys: { path: 'file_path' } },
    { native: 'save', claude: ['Write'], keys: { path: 'file_path' }, rewritable: ['path'] },
    { native: 'patch', claude: ['Edit', 'Write'], patch: 'text' },
  ],
  mcp: /^(\w+)\.(\w+)$/,
};
const PATCH =
  '*** Begin Patch\n*** Add File: a.txt\n+new\n*** Update File: .env\n*** Move to: b\n@@\n keep\n-old\n+fresh\n*** End Patch';

const say = (json) => `printf %s '${JSON.stringify(json)}'`;
const decide = (permissionDecision, more) =>
  say({
    hookSpecificOutput: { hookEventName: 'PreToolUse', permissionDecision, permissionDecisionReason: 'why', ...more },
  });

function run(event, handlers, { name = 'sh', input = { cmd: 'ls' }, fields = {}, cwd = tempFolder(), ...more } = {}) {
  const all = handlers.map((handler) => ({
    event,
    timeout: 20,
    ...(typeof handler === 'string' ? { command: handler } : handler),
  }));
  const spec = { ...SPEC, ...more, handlers: all };
  const tools = event.includes('Tool') ? translateTool(TABLE, spec, { name, input, cwd }) : undefined;
  return runHooks(spec, { event, sessionId: path.basename(cwd), cwd, tools, fields }, cwd);
}

describe('answers', () => {
  test.each([
    ['PreToolUse', ['echo no >&2; exit 2'], { decision: 'deny', reason: 'no' }],
    ['PreToolUse', ['exit 2'], { decision: 'deny', reason: 'Blocked by a PreToolUse hook of demo.' }],
    ['PreToolUse', [`${decide('deny')}; exit 1`], { decision: 'deny', reason: 'why' }],
    ['PreToolUse', [say({ decision: 'block', reason: 'old' })], { decision: 'deny', reason: 'old' }],
    ['PreToolUse', [decide('allow'), decide('ask')], { decision: 'ask' }],
    ['PreToolUse', [decide('allow'), 'exit 2'], { decision: 'deny' }],
    [
      'PreToolUse',
      ['exit 1', 'echo noise', './missing', 'kill -9 $$', 'echo {broken'],
      { decision: undefined, context: '' },
    ],
    [
      'PreToolUse',
      [{ command: 'sleep 30; exit 2', timeout: 0.05 }],
      { decision: undefined, message: expect.stringContaining('timed out') },
    ],
    ['PreToolUse', [`printf '\\357\\273\\277'; ${decide('deny')}`], { decision: 'deny', reason: 'why' }],
    ['PreToolUse', ['sleep 30 & exit 2'], { decision: 'deny' }],
    ['PreToolUse', [{ command: 'exit 2', async: true }], { decision: undefined }],
    ['PreToolUse', [{ command: '/no/such/program', args: [] }], { decision: undefined }],
    ['PreToolUse', [decide('allow', { updatedInput: { command: 'ls -l' } })], { updatedInput: { cmd: 'ls -l' } }],
    ['PreToolUse', [say({ continue: false, stopReason: 'halt' })], { decision: 'deny', halt: 'halt' }],
    ['PostToolUse', ['echo fix it >&2; exit 2'], { decision: undefined, context: 'fix it' }],
    [
      'SessionStart',
      ['echo one', say({ hookSpecificOutput: { additionalContext: 'two' } })],
      { context: 'one\n\ntwo' },
    ],
    ['SessionStart', ['echo no >&2; exit 2'], { decision: undefined, context: '', message: 'no' }],
    ['Stop', [say({ decision: 'block', reason: 'go on' })], { decision: 'deny', reason: 'go on' }],
    ['Stop', ['exit 2', say({ continue: false })], { decision: undefined }],
  ])('%s with %j', async (event, handlers, expected) => {
    expect(await run(event, handlers)).toEqual(expect.objectContaining(expected));
  });

  test('what a client cannot do for a hook blocks', () => {
    expect(blockReason({ decision: 'ask', reason: 'why' })).toContain('why');
    expect(blockReason({ decision: 'ask', reason: 'why' }, { ask: true })).toBeUndefined();
    expect(blockReason({ reason: '', updatedInput: { a: 1 } })).toContain('{"a":1}');
  });
});

describe('what a script gets', () => {
  test("Claude's payload, variables and working folder", async () => {
    const cwd = tempFolder();
    const { reason } = await run(
      'PreToolUse',
      ['{ cat; echo; pwd; echo "$CLAUDE_PLUGIN_ROOT $CLAUDE_PROJECT_DIR"; } >&2; exit 2'],
      { name: 'view', input: { path: 'a' }, cwd },
    );
    const [payload, folder, variables] = reason.split('\n');
    expect(JSON.parse(payload)).toMatchObject({
      hook_event_name: 'PreToolUse',
      tool_name: 'Read',
      tool_input: { file_path: `${cwd}/a` },
      cwd,
    });
    expect([folder, variables]).toEqual([cwd, `${cwd}/root ${cwd}`]);
  });

  test('a patch as one call for each file', () => {
    expect(
      translateTool(TABLE, SPEC, { name: 'patch', input: { text: PATCH }, cwd: '/p' }).map(({ names, input }) => [
        ...names,
        input,
      ]),
    ).toEqual([
      ['Write', { file_path: '/p/a.txt', content: 'new\n' }],
      ['Edit', { file_path: '/p/.env', old_string: 'keep\nold', new_string: 'keep\nfresh', replace_all: false }],
      ['Write', { file_path: '/p/b', content: 'keep\nfresh\n' }],
    ]);
  });

  test('one approved file does not approve a patch', async () => {
    expect(
      (await run('PreToolUse', [{ matcher: 'Write', command: decide('allow') }], { name: 'patch', input: PATCH }))
        .decision,
    ).toBeUndefined();
  });

  test("MCP tools under Claude's names", () => {
    const spec = { ...SPEC, mcp: [['sea.', 'mcp__plugin_demo_sea__']] };
    expect(
      ['sea.depth', 'db.drop'].map((name) => translateTool(TABLE, spec, { name, input: {}, cwd: '/' })[0].names[0]),
    ).toEqual(['mcp__plugin_demo_sea__depth', 'mcp__db__drop']);
  });
});

describe('matching', () => {
  test.each([
    ['Edit|Write', 'Write', true],
    ['Edit', 'NotebookEdit', false],
    ['bash', 'Bash', false],
    ['Edit.*', 'NotebookEdit', true],
    ['Task', 'Agent', true],
    ['(', 'Bash', false],
  ])('%s against %s: %s', (matcher, name, expected) => {
    expect(matches(matcher, name)).toBe(expected);
  });

  test.each([
    ['ls && A=1 git push', 'deny'],
    ['echo "git push"', undefined],
    ['$X push', 'deny'],
  ])('`if` on %s', async (cmd, decision) => {
    const handler = { if: { tool: 'Bash', wildcard: 'git *' }, command: 'exit 2' };
    expect((await run('PreToolUse', [handler], { input: { cmd } })).decision).toBe(decision);
  });

  test.each([
    ['20,000 comment lines', `${'# a comment\n'.repeat(20_000)}git push`, 'git push*', 'deny'],
    ['one command of a megabyte', `git ${'a b '.repeat(250_000)}`, 'git * a * b * c', undefined],
    ['the same with its last word', `git ${'a b '.repeat(250_000)}c`, 'git * a * b * c', 'deny'],
  ])('`if` on %s', async (_, cmd, wildcard, decision) => {
    const handler = { if: { tool: 'Bash', wildcard }, command: 'exit 2' };
    expect((await run('PreToolUse', [handler], { input: { cmd } })).decision).toBe(decision);
  });

  test.each([
    ['link/secrets/a', 'deny'],
    ['project/Secrets/a', 'deny'],
    ['project/shortcut/a', 'deny'],
    ['link/open/a', undefined],
  ])('`if` on the file %s', async (file, decision) => {
    const top = tempFolder({
      'project/secrets/': '',
      'project/shortcut': { link: 'secrets' },
      link: { link: 'project' },
    });
    const handler = { if: { tool: 'Write', pattern: '^secrets/' }, command: 'exit 2' };
    const call = { name: 'save', input: { path: path.join(top, file) }, cwd: path.join(top, 'project') };
    expect((await run('PreToolUse', [handler], call)).decision).toBe(decision);
  });

  test('SessionStart matches its source', async () => {
    const handlers = [
      { matcher: 'startup', command: 'echo a' },
      { matcher: 'compact', command: 'echo b' },
    ];
    expect((await run('SessionStart', handlers, { fields: { source: 'compact' } })).context).toBe('b');
  });
});

test('a path rule comes once, for a matching file, and again after a compaction', async () => {
  const cwd = tempFolder({ 'a.sql': '' });
  const rules = [{ name: 'r', patterns: ['\\.sql$'], text: 'RULE' }];
  const after = async (name, input) => (await run('PostToolUse', [], { name, input, cwd, rules })).context;
  const seen = [
    await after('view', { path: 'a.ts' }),
    await after('view', { path: '../a.sql' }),
    await after('view', { path: 'a.sql' }),
    await after('view', { path: 'a.sql' }),
  ];
  await run('PreCompact', [], { cwd, rules });
  expect([...seen, await after('sh', { cmd: 'cat a.sql' })]).toEqual(['', '', 'RULE', '', 'RULE']);
  forget('demo', path.basename(cwd));
});

describe('tool limits', () => {
  const reader = { agent: 'a', allow: [{ tool: 'Read' }, { tool: 'Bash', wildcard: 'git log *' }], deny: [] };
  const allows = (limit, command) => checkLimit(limit, { names: ['Bash'], input: { command } }, '/') === undefined;

  test.each(["cat 'a b' | grep x 2>/dev/null", "sed -n '1,9p' a", 'git log -3 && ls', "rg 'x$' ."])(
    'a reader may run %s',
    (command) => {
      expect(allows(reader, command)).toBe(true);
    },
  );

  test.each([
    'touch a',
    'cat a > b',
    'cat a; rm a',
    'cat $(rm a)',
    'cat `rm a`',
    'cat <(rm a)',
    'find . -delete',
    'find . -{delete,print}',
    'sed -i s/a/b/ a',
    "sed -n 'w b' a",
    'rg --pre rm x',
    'git push',
    'A=1 cat a',
    "cat a # '\nrm a",
    "cat <<E\n'\nE\nrm a",
    'echo a >/dev/nullx',
  ])('a reader may not run %j', (command) => {
    expect(allows(reader, command)).toBe(false);
  });

  test.each([
    ['Get-Content src\\a.txt | Select-Object -First 5', true],
    ["rg 'x$' src", true],
    ['ls src\\; Remove-Item a.txt', false],
    ['Get-Content (Remove-Item a.txt)', false],
    ['Get-ChildItem | Select-Object { Remove-Item a.txt }', false],
    ["echo 'a\u2019; Remove-Item a.txt; echo \u2018'", false],
    ['Get-Content a.txt > b.txt', false],
  ])('on Windows, a reader may run %j: %s', (command, expected) => {
    expect(checkLimit(reader, { names: ['Bash'], input: { command } }, '/', 'win32') === undefined).toBe(expected);
  });

  test('a denial beats everything', () => {
    const limit = { agent: 'a', deny: [{ tool: 'Write' }, { tool: 'Bash', wildcard: 'rm *' }] };
    expect([
      allows(limit, 'make'),
      allows(limit, 'ls; rm a'),
      checkLimit(limit, { names: ['Write'], input: {} }, '/'),
    ]).toEqual([true, false, expect.stringContaining('Write')]);
  });
});

test('context over the limit goes to a private file, and the model gets its start', async () => {
  vi.stubEnv('XDG_STATE_HOME', tempFolder());
  onTestFinished(vi.unstubAllEnvs);
  const outcomes = await Promise.all(['seq 3000', 'echo Short.'].map((command) => run('SessionStart', [command])));
  const { context } = combinePlugins(outcomes, 'SessionStart', 's', 10_000);
  expect(context).toMatch(/\n\nShort\.$/);
  const [file] = /\/\S+\.md/.exec(context);
  expect(context).toMatch(/\n1\n2\n3\n/);
  expect(context.length).toBeLessThan(2500);
  expect([fs.readFileSync(file, 'utf8').split('\n').length, fs.statSync(file).mode & 0o77]).toEqual([3000, 0]);
});

test.each([
  [{ file_path: '/b' }, { updatedInput: { path: '/b', text: 'secret' } }],
  [{ text: 'redacted' }, { decision: 'deny', reason: expect.stringContaining('redacted') }],
  [{ note: 'new' }, { decision: undefined }],
])('where only the path can be changed, a change of %j', async (change, expected) => {
  const handler = decide('', { updatedInput: { file_path: '/a', text: 'secret', ...change } });
  const outcome = await run('PreToolUse', [handler], { name: 'save', input: { path: '/a', text: 'secret' } });
  expect(outcome).toMatchObject(expected);
});

test.each([
  ['./missing', 'missing'],
  ['exit 1', 'exit 1'],
  [`${say({ level: 'info' })}; exit 1`, 'exit 1'],
  ['kill -9 $$', 'killed'],
  ['echo \'{"decision": "block",}\'', 'not valid JSON'],
])('the user is told of a guard that is %s', async (command, words) => {
  expect((await run('PreToolUse', [command])).message).toContain(words);
});

test.each([[{ command: '"$CLAUDE_PLUGIN_ROOT/guard.sh"' }], [{ command: '${CLAUDE_PLUGIN_ROOT}/guard.sh', args: [] }]])(
  'the guard %j blocks though a checkout has lost its execute bit',
  async (handler) => {
    const cwd = tempFolder({ 'root/guard.sh': '#!/bin/sh\nexit 2\n', 'root/notes.txt': 'text' });
    expect((await run('PreToolUse', [handler], { cwd })).decision).toBe('deny');
    expect(fs.statSync(path.join(cwd, 'root/notes.txt')).mode & 0o111).toBe(0);
  },
);

describe('when the fault is ours', () => {
  const unstartable = { command: 'true', env: { BROKEN: '\0' } };

  test.each([
    ['PreToolUse', { decision: 'deny', reason: expect.stringContaining('could not ask the guards of demo') }],
    ['UserPromptSubmit', { decision: 'deny' }],
    ['Stop', { decision: undefined, message: expect.stringContaining('could not run the Stop hooks of demo') }],
    ['PostToolUse', { decision: undefined, message: expect.stringContaining('could not run') }],
  ])('%s', async (event, expected) => {
    expect(await run(event, [unstartable])).toMatchObject(expected);
  });

  test('a script that is cut short by our deadline denies, unlike one that outlasts its own time-out', async () => {
    const spec = { ...SPEC, handlers: [{ event: 'PreToolUse', command: 'sleep 30', timeout: 20 }] };
    const call = { event: 'PreToolUse', sessionId: 's', cwd: '/', fields: {}, tools: [{ names: ['Glob'], input: {} }] };
    expect((await runHooks(spec, call, '/', process.uptime() + 0.05)).reason).toContain('ran out');
  });

  test('more scripts than run at once all get their turn', async () => {
    const handlers = Array.from({ length: 40 }, (_, at) => `echo ${at}`);
    expect((await run('SessionStart', handlers)).context.split('\n\n')).toHaveLength(40);
  });
});
