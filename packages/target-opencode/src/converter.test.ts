import { describe, expect, test } from 'vitest';
import { splitMarkdown } from '../../../tests/cli/validators/support.ts';
import { md } from '../../../tests/support/cli.ts';
import { planFor } from '../../../tests/support/plan.ts';
import { opencode } from './index.ts';

const mcp = (mcpServers) => ({ '.mcp.json': { json: { mcpServers } } });

function convert(kind, frontmatter, body = 'Do it.', request = {}, more = {}) {
  const planned = planFor(opencode, { [`${kind}/a.md`]: md(frontmatter, body), ...more }, request);
  return { ...planned, ...splitMarkdown(planned.files[`.opencode/${kind}/a.md`]), codes: planned.codes(`${kind}/a`) };
}

describe('agents', () => {
  test('have only keys that OpenCode knows, and no model of Claude’s', () => {
    const { fields, codes } = convert('agents', 'description: d\ncolor: teal\nskills: [b]\neffort: high\nmodel: haiku');
    expect(fields).toEqual({ description: 'd', mode: 'subagent' });
    expect(codes.sort()).toEqual(['behaviour-lost', 'field-dropped', 'field-reworded', 'model-unmapped']);
  });

  test('keep their colour, turn limit and mapped model, and can be primary', () => {
    const options = { models: { haiku: 'p/m' }, flags: { 'agent-mode': 'primary' } };
    const { fields } = convert('agents', 'description: d\ncolor: blue\nmaxTurns: 5\nmodel: haiku', 'x', { options });
    expect(fields).toEqual({ description: 'd', mode: 'primary', color: '#3b82f6', steps: 5, model: 'p/m' });
  });

  test('lose a mapped model that names no provider', () => {
    const { fields, codes } = convert('agents', 'model: haiku', 'x', { options: { models: { haiku: 'm' } } });
    expect(fields.model).toBeUndefined();
    expect(codes).toContain('model-unmapped');
  });

  test('are denied each tool that is not listed, and allowed nothing', () => {
    const servers = mcp({ docs: { command: 'a' }, db: { command: 'b' }, external: { command: 'c' } });
    const { fields, files } = convert('agents', 'tools: Read, Grep, mcp__docs__find', 'x', {}, servers);
    const denied = 'edit glob bash task skill todowrite question webfetch websearch lsp db_*'.split(' ');
    expect(fields.permission).toEqual(Object.fromEntries(denied.map((key) => [key, 'deny'])));
    expect(Object.keys(files)).toContain('.opencode/plugins/plugport-demo.js');
  });

  test('turn a deny-list into denials of its commands and MCP tools', () => {
    const { fields } = convert('agents', 'disallowedTools: Bash(rm *), WebFetch, mcp__db__drop');
    expect(fields.permission).toEqual({ bash: { 'rm *': 'deny' }, webfetch: 'deny', db_drop: 'deny' });
  });

  test('report a tool that only an `allow` would give a subagent', () => {
    expect(convert('agents', 'description: d\ntools: Read, Agent').codes).toEqual(['tool-missing']);
  });
});

describe('commands', () => {
  test.each([
    ['Fix $ARGUMENTS given !`git diff`', 'Fix $ARGUMENTS given !`git diff`'],
    ['From $0 to $1', 'From $1 to $2\n\nFurther arguments, if any: $3'],
    ["$5.00 and awk '{print $1}'", "$!`cd .`5.00 and awk '{print $!`cd .`1}'"],
    ['Look for `#REF!` and `#N/A`', 'Look for `#REF!!`cd .`` and `#N/A`'],
    ['```!\necho `date`\n```', 'Run this first, and use its output here:\n\n```sh\necho `date`\n```'],
  ])('%s', (source, expected) => {
    expect(convert('commands', 'description: d', source).body.trim()).toBe(expected);
  });

  test('run as a subtask when they fork, under an agent only if it exists', () => {
    expect(convert('commands', 'context: fork\nagent: Explore').fields).toMatchObject({
      agent: 'explore',
      subtask: true,
    });
    const { fields, codes } = convert('commands', 'context: fork\nagent: nobody');
    expect(fields.agent).toBeUndefined();
    expect(codes).toContain('behaviour-lost');
  });

  test('that chain others say where those are, unless only the user may start them', () => {
    const bodyWith = (other) => convert('commands', 'description: d', 'Run /b', {}, { 'commands/b.md': other }).body;
    expect(bodyWith('x')).toContain('read `.opencode/commands/<name>.md` and follow it');
    expect(bodyWith(md('disable-model-invocation: true')).trim()).toBe('Run /b');
  });

  test('do not take a built-in name', () => {
    const { names } = planFor(opencode, { 'commands/review.md': 'x', 'agents/plan.md': 'x' });
    expect(names).toEqual({ 'commands/review': 'demo-review', 'agents/plan': 'demo-plan' });
  });
});

describe('skills', () => {
  const filesOf = (frontmatter, body) => planFor(opencode, { 'skills/a/SKILL.md': md(frontmatter, body) }).files;

  test('get a name, and a description within the limit', () => {
    const files = filesOf(`description: ${'word '.repeat(220)}`, 'Plain.');
    const { fields } = splitMarkdown(files['.opencode/skills/a/SKILL.md']);
    expect(Object.keys(files)).toHaveLength(1);
    expect(fields.name).toBe('a');
    expect(fields.description.length).toBeLessThanOrEqual(1024);
  });

  test('keep a price both when loaded and when typed', () => {
    const files = filesOf('description: d', 'It costs $5.00.');
    expect(files['.opencode/skills/a/SKILL.md']).toContain('It costs $5.00.');
    expect(files['.opencode/commands/a.md']).toContain('It costs $!`cd .`5.00.');
  });

  test('that are only for the user are hidden from the model, and described in the menu', () => {
    const files = filesOf('description: d\ndisable-model-invocation: true', 'Ship $ARGUMENTS');
    expect(splitMarkdown(files['.opencode/skills/a/SKILL.md']).fields).toEqual({ name: 'a' });
    expect(files['.opencode/commands/a.md']).toMatch(/^---\ndescription: d\n---\n\nShip \$ARGUMENTS\n/);
  });
});

describe('servers', () => {
  const entryOf = (server) =>
    planFor(opencode, mcp({ s: server }), { env: { TOKEN: 'set-now' } }).entries['.opencode/opencode.json#mcp.s'];

  test('refer to variables in OpenCode’s way', () => {
    const oauth = { clientId: 'id', callbackPort: 8080 };
    expect(entryOf({ type: 'sse', url: 'https://x.test', headers: { A: 'Bearer ${TOKEN}' }, oauth })).toEqual({
      type: 'remote',
      url: 'https://x.test',
      headers: { A: 'Bearer {env:TOKEN}' },
      oauth: { ...oauth, redirectUri: 'http://localhost:8080/callback' },
    });
    expect(entryOf({ command: 'x', args: ['-v'], env: { TOKEN: '${TOKEN}', B: '${TOKEN}' }, timeout: 9000 })).toEqual({
      type: 'local',
      command: ['x', '-v'],
      environment: { B: '{env:TOKEN}' },
      timeout: 9000,
    });
  });

  test.each(['${A:-b}', '${DATA_DIR}', '{file:gone}', '{env:A}', '${CLAUDE_PLUGIN_ROOT}/s.js'])(
    'are left to the launcher for %s',
    (word) => {
      expect(entryOf({ command: 'x', args: [word] }).command.slice(-2)).toEqual(['opencode/demo', 's']);
    },
  );
});
