import { describe, expect, test } from 'vitest';
import { splitMarkdown } from '../../../tests/cli/validators/support.ts';
import { md, sandbox } from '../../../tests/support/cli.ts';
import { planFor } from '../../../tests/support/plan.ts';
import { copilot } from './index.ts';

const servers = (docs) => ({ '.mcp.json': { json: { docs } } });
const stdio = { command: 'npx', args: ['docs'] };

describe('agents', () => {
  const convert = (fields) => {
    const { files, codes } = planFor(copilot, { 'agents/a.md': md(`description: d\n${fields}`) });
    return { ...splitMarkdown(files['.github/agents/a.agent.md']), codes: codes('agents/a') };
  };

  test('get only the keys that Copilot knows', () => {
    const { fields, codes } = convert('tools: Read, Agent\ncolor: teal\nskills: [b]\nmodel: haiku\neffort: high');
    expect(fields).toEqual({
      name: 'a',
      description: 'd',
      tools: ['read', 'agent'],
      skills: ['b'],
      'reasoning-effort': 'high',
      'include-custom-instructions': true,
    });
    expect(codes).toEqual(['field-dropped', 'model-unmapped']);
  });

  test.each([
    ['tools: Read, Grep', ['read', 'search'], []],
    ['tools: []', [], []],
    ['tools: mcp__docs__find, mcp__wiki', ['docs/find', 'wiki/*'], []],
    ['tools: Bash(git:*)', ['execute'], ['tool-limit-lost']],
    ['tools: Edit', ['edit'], ['tool-limit-lost']],
    ['disallowedTools: Write, Edit, Bash', ['read', 'search', 'web', 'agent', 'todo', 'skill'], ['tool-missing']],
  ])('%s', (source, tools, codes) => {
    expect(convert(source)).toMatchObject({ fields: { tools }, codes });
  });
});

describe('commands and skills', () => {
  const CODE = "```sh\nawk '{print $1}'\n```";
  const convert = (kind, fields, body) => {
    const file = kind === 'commands' ? 'commands/a.md' : 'skills/a/SKILL.md';
    const { files, codes, entries } = planFor(copilot, { [file]: md(`description: d\n${fields}`, body) });
    return { ...splitMarkdown(files['.github/skills/a/SKILL.md']), codes: codes(`${kind}/a`), entries };
  };

  test('a command keeps its placeholders, has its prices escaped and grants nothing', () => {
    const source = 'Fix $ARGUMENTS ($0, $1) for $5.00 given !`git diff`';
    const { fields, body, entries } = convert('commands', 'argument-hint: [a] [b]\nallowed-tools: Bash', source);
    expect(body.trim().split('\n\n')).toEqual([
      '<command-name>/demo:a</command-name>\n<command-args>$ARGUMENTS</command-args>',
      'Fix $ARGUMENTS ($0, $1) for \\$5.00 given (the output of `git diff`, given with this request; run it only if that is missing)',
      expect.stringMatching(/^Where a placeholder above was not filled in[^$]+$/),
    ]);
    expect(fields).toEqual({ name: 'a', description: 'd', 'argument-hint': '[a] [b]' });
    expect(Object.keys(entries).filter((key) => !key.startsWith('.github/hooks/'))).toEqual([]);
  });

  test.each([
    ['a command', 'commands', '', { escaped: true, explained: true, reported: false }],
    ['a skill with a hint', 'skills', 'argument-hint: x', { escaped: true, explained: true, reported: false }],
    [
      'a user-only skill',
      'skills',
      'disable-model-invocation: true',
      { escaped: true, explained: false, reported: false },
    ],
    ['a model-only skill', 'skills', 'user-invocable: false', { escaped: false, explained: false, reported: false }],
    ['a plain skill', 'skills', '', { escaped: false, explained: false, reported: true }],
  ])('sample code in %s', (_, kind, fields, expected) => {
    const { body, codes } = convert(kind, fields, CODE);
    expect({
      escaped: body.includes('print \\$1'),
      explained: body.includes('backslash'),
      reported: codes.includes('behaviour-lost'),
    }).toEqual(expected);
  });

  test("a price in a plain skill's prose is escaped, once", () => {
    expect(convert('skills', '', 'Pay $5.00 or \\$6.00.')).toMatchObject({
      body: '\nPay \\$5.00 or \\$6.00.\n',
      codes: [],
    });
  });

  test('a linked skill cannot be escaped, and the report says so', () => {
    const box = sandbox({ home: { '.claude/skills/a/SKILL.md': md('name: a\ndescription: d', 'Pay $5.00.') } });
    expect(box.ok('sync copilot').output).toContain('when you type it');
  });

  test('a long description is shortened', () => {
    expect(convert('skills', `when_to_use: ${'word '.repeat(220)}`, 'x').codes).toEqual(['description-shortened']);
  });
});

test("names that Copilot's own commands and agents would hide get a prefix", () => {
  const file = md('description: d');
  const { names } = planFor(copilot, {
    'commands/review.md': file,
    'skills/plan/SKILL.md': 'Plan $ARGUMENTS',
    'agents/code-review.md': file,
  });
  expect(Object.values(names).sort()).toEqual(['demo-code-review', 'demo-plan', 'demo-review']);
});

describe('servers', () => {
  test.each([
    [{}, '.mcp.json'],
    [{ project: { '.github/mcp.json': '{}' } }, '.github/mcp.json'],
    [{ project: { '.github/mcp.json': '{}', '.mcp.json': '{}' } }, '.mcp.json'],
    [{ scope: 'global' }, '~/.copilot/mcp-config.json'],
    [{ scope: 'global', env: { COPILOT_HOME: '/other' } }, '/other/mcp-config.json'],
    [{ scope: 'global', dir: '/other' }, '/other/mcp-config.json'],
  ])('with %j go into %s', (site, file) => {
    const [first] = Object.entries(planFor(copilot, servers(stdio), site).entries);
    expect(first).toEqual([`${file}#mcpServers.docs`, { type: 'stdio', ...stdio }]);
  });

  test('keep a reference, which gets its prefix for the cloud agent', () => {
    const docs = { type: 'http', url: 'https://example.com', headers: { Authorization: 'Bearer ${TOKEN}' } };
    expect(planFor(copilot, servers(docs), { env: { TOKEN: 'set' } }).entries).toEqual({
      '.mcp.json#mcpServers.docs': docs,
      '.vscode/mcp.json#servers.docs': { ...docs, headers: { Authorization: 'Bearer ${env:TOKEN}' } },
      '.github/copilot-mcp-config.json#mcpServers.docs': {
        ...docs,
        headers: { Authorization: 'Bearer $COPILOT_MCP_TOKEN' },
        tools: ['*'],
      },
    });
  });

  test.each([{ args: ['$HOME'] }, { env: { A: 'HOME' } }, { args: ['${CLAUDE_PLUGIN_ROOT}/s.js'] }])(
    'with %j go to the launcher',
    (more) => {
      expect(planFor(copilot, servers({ ...stdio, ...more })).codes('mcp/docs')).toEqual(['server-launched']);
    },
  );
});

test('rules become instruction files, without braces', () => {
  const { files } = planFor(copilot, { 'rules/a.md': 'Always.\n', 'rules/b.md': md('paths: ["src/*.{ts,js}"]') });
  const applyTo = (name) => splitMarkdown(files[`.github/instructions/${name}.instructions.md`]).fields.applyTo;
  expect([applyTo('a'), applyTo('b')]).toEqual(['**', 'src/*.ts,src/*.js']);
});

test('hooks get a file of their own, and a guard on Write also hears of patches', () => {
  const hooks = { PreToolUse: [{ matcher: 'Write', hooks: [{ type: 'command', command: 'true', timeout: 30 }] }] };
  const { entries, plan } = planFor(copilot, { 'hooks/hooks.json': { json: { hooks } } });
  expect(entries).toMatchObject({
    '.github/hooks/plugport.json#version': 1,
    '.github/hooks/plugport.json#hooks.PreToolUse': { type: 'command', matcher: '^(Edit|Write)$', timeoutSec: 150 },
  });
  expect(plan.nextSteps).toEqual([expect.stringContaining('Trust this folder')]);
});
