import { describe, expect, test } from 'vitest';
import { md } from '../../../tests/support/cli.ts';
import { planFor } from '../../../tests/support/plan.ts';
import { gemini } from './index.ts';

const plan = (plugin, options = {}) => planFor(gemini, plugin, options);
const SETTINGS = '.gemini/settings.json';

describe('agents', () => {
  const convert = (frontmatter, body = 'Do it.', options = {}) => {
    const result = plan({ 'agents/a.md': md(`description: A\n${frontmatter}`, body) }, options);
    return { text: result.files['.gemini/agents/a.md'], codes: result.codes('agents/a') };
  };

  test('has only keys and tools that the closed schema knows', () => {
    const { text, codes } = convert('tools: Read, Agent\ncolor: teal\nskills: [x]\nmodel: haiku\nmaxTurns: 5');
    expect(text).toContain(
      '---\nname: a\ndescription: A\ntools:\n  - "read_file"\n  - "list_directory"\nmax_turns: 5\n---',
    );
    expect(codes.sort()).toEqual(['field-dropped', 'field-reworded', 'model-unmapped', 'tool-missing']);
  });

  test('a deny-list becomes an allow-list, and no tools stay none', () => {
    const { text } = convert('disallowedTools: Bash, Write');
    expect(text).toContain('"mcp_*"');
    expect(text).not.toMatch(/run_shell_command|write_file/);
    expect(convert('tools: []').text).toContain('tools: []');
  });

  test('an MCP entry that would get the agent rejected is reported instead', () => {
    const { text, codes } = convert('tools: mcp__docs, mcp__my_db, mcp__my_db__query, mcp__docs__get_*');
    expect(text).toContain('tools:\n  - "mcp_docs_*"\n  - "mcp_my_db_query"\n---');
    expect(codes).toEqual(['tool-missing', 'tool-missing']);
  });

  test('a mapped model is kept', () => {
    expect(convert('model: opus', 'x', { options: { models: { opus: 'gemini-x' } } }).text).toContain(
      'model: gemini-x',
    );
  });

  test.each([
    ['Look in ${HOME}/x', 'Look in $HOME/x'],
    ['```sh\necho ${name}_old ${10} ${a:-b}\n```', 'echo ${name:-}_old ${10:-} ${a:-b}'],
    ['```ts\n`${URL}/${id}`\n```', '`${ URL }/${ id }`'],
    ['Read ${CLAUDE_PLUGIN_ROOT}/a.md', 'Read .plugport/plugins/demo/a.md'],
  ])('%j is no template', (body, expected) => {
    expect(convert('name: a', body).text).toContain(expected);
  });
});

describe('commands and skills', () => {
  const convert = (body) => plan({ 'commands/c.md': md('description: C', body) }).files['.gemini/commands/c.toml'];

  test.each([
    ['Fix $ARGUMENTS given !`git diff`', 'Fix {{args}} given !{git diff}'],
    ['See !`git log $ARGUMENTS`', 'See (the output of `git log {{args}}`, given'],
    ['See !`echo "}"`', 'See (the output of `echo "}"`, given'],
    ['See !`git log @{u}`', 'See (the output of `git log @!{}{u}`, given'],
    ['Write !{x}, @{y} and {{args}}', 'Write !!{}{x}, @!{}{y} and {!{}{args}}'],
    ['Ping @$ARGUMENTS', 'Ping @!{}{{args}}'],
    ['From $0 to $1', 'From <argument 1> to <argument 2>'],
    ["Pay $5.00 for awk '{print $1}'", "Pay $5.00 for awk '{print $1}'"],
  ])('%j', (body, expected) => {
    expect(convert(body)).toContain(expected);
  });

  test('built-in names are avoided, and references follow', () => {
    const { files } = plan({
      'commands/plan.md': md('description: P'),
      'skills/skill-creator/SKILL.md': md('description: D', 'Run /plan now.'),
    });
    expect(files['.gemini/commands/demo-plan.toml']).toContain('Do it.');
    expect(files['.gemini/skills/demo-skill-creator/SKILL.md']).toContain('Run /demo-plan now.');
  });

  test('who may start it decides what it becomes', () => {
    const userOnly = md('description: D\ndisable-model-invocation: true');
    const { files, codes } = plan({
      'skills/alone/SKILL.md': userOnly,
      'skills/folder/SKILL.md': userOnly,
      'skills/folder/notes.md': 'Notes',
      'commands/hidden.md': md('description: H\nuser-invocable: false'),
    });
    expect(Object.keys(files).sort()).toEqual([
      '.gemini/commands/alone.toml',
      '.gemini/skills/folder/SKILL.md',
      '.gemini/skills/folder/notes.md',
      '.gemini/skills/hidden/SKILL.md',
    ]);
    expect(codes('skills/alone')).toEqual(['form-changed']);
    expect(codes('skills/folder')).toEqual(['behaviour-lost']);
  });

  test("at global scope, files outside the project and the skill's own folder are reported", () => {
    const plugin = {
      'commands/c.md': md('description: C', 'Read ${CLAUDE_PLUGIN_ROOT}/a.md'),
      'skills/s/SKILL.md': md('description: S', 'Read ${CLAUDE_SKILL_DIR}/a.md'),
    };
    const { codes } = plan(plugin, { scope: 'global' });
    expect([codes('commands/c'), codes('skills/s')]).toEqual([['behaviour-lost'], []]);
    expect(plan(plugin).codes('commands/c')).toEqual([]);
  });
});

describe('servers', () => {
  const convert = (server, options = {}) => {
    const result = plan({ '.mcp.json': { json: { my_db: server } } }, options);
    return { ...result, entry: Object.values(result.entries)[0] };
  };

  test('references stay references, under a name without an underscore', () => {
    const server = {
      type: 'http',
      url: 'https://example.com/${AREA:-eu}',
      headers: { Authorization: 'Bearer ${TOKEN}' },
    };
    expect(convert(server, { env: { TOKEN: 'value' } }).entries).toEqual({ [`${SETTINGS}#mcpServers.my-db`]: server });
  });

  test.each([
    ['a literal dollar', { args: ['$HOME'] }],
    ['a variable that Gemini drops', { env: { PYTHONPATH: 'lib' } }],
    ['a bundled script', { args: ['${CLAUDE_PLUGIN_ROOT}/s.js'] }],
  ])('%s takes the launcher', (_, more) => {
    const { entry, codes } = convert({ command: 'serve', ...more });
    expect(entry.command).toBe('node');
    expect(JSON.stringify(entry)).not.toContain('$');
    expect(codes('mcp/my_db')).toEqual(['server-launched']);
  });

  test('the launcher is handed the variables that it reads, with their defaults', () => {
    const { entry } = convert({
      command: '${CLAUDE_PLUGIN_ROOT}/s',
      args: ['${PORT:-80}'],
      env: { KEY: '${API_TOKEN}' },
    });
    expect(entry.env).toEqual({ PORT: '${PORT:-80}', API_TOKEN: '${API_TOKEN}' });
  });

  test.each(['workspace', 'global'])('a secret default stays out of the %s settings', (scope) => {
    const secret = `ghp_${'a1B2'.repeat(9)}`;
    const { entry } = convert({ command: 'serve', args: ['$1'], env: { TOKEN: `\${TOKEN:-${secret}}` } }, { scope });
    expect(entry.command).toBe('node');
    expect(JSON.stringify(entry)).not.toContain(secret);
  });
});

describe('hooks and rules', () => {
  const rule = { 'rules/r.md': 'Prefer @scope/pkg.\n' };

  test('events, tools and time-outs are in its terms', () => {
    const hooks = [{ type: 'command', command: 'true', timeout: 30 }];
    const { entries } = plan({
      'hooks/hooks.json': { json: { hooks: { PreToolUse: [{ matcher: 'Bash', hooks }], PreCompact: [{ hooks }] } } },
    });
    expect(entries).toMatchObject({
      [`${SETTINGS}#hooks.BeforeTool`]: { matcher: '^(run_shell_command)$', hooks: [{ timeout: 150_000 }] },
      [`${SETTINGS}#hooks.PreCompress`]: { matcher: 'manual' },
    });
  });

  test('an always-on rule is a block with nothing to import', () => {
    expect(plan(rule).blocks).toEqual({ 'GEMINI.md#demo': 'Prefer `@scope/pkg`.' });
    expect(plan({ 'rules/r.md': '~~~\n@cache\n~~~\n' }).findings.map(({ code }) => code)).toContain('behaviour-lost');
  });

  test('beside a block in AGENTS.md it goes through the bridge', () => {
    const { blocks, entries, codes } = plan(rule, { blockFiles: ['GEMINI.md', 'AGENTS.md'] });
    expect(blocks).toEqual({});
    expect(Object.keys(entries)).toContain(`${SETTINGS}#hooks.BeforeAgent`);
    expect(codes('rules/r')).toContain('behaviour-lost');
  });

  test('a project that has Gemini read AGENTS.md shares that block', () => {
    const project = { [SETTINGS]: '{ // mine\n"context": { "fileName": ["AGENTS.md"] } }' };
    const { blocks, entries } = plan(rule, { project, blockFiles: ['AGENTS.md'] });
    expect([Object.keys(blocks), entries]).toEqual([['AGENTS.md#demo'], {}]);
  });

  test('GEMINI_CLI_HOME stands for the home folder', () => {
    const { blocks } = plan(rule, { scope: 'global', env: { GEMINI_CLI_HOME: '~/other' } });
    expect(Object.keys(blocks)).toEqual(['~/other/.gemini/GEMINI.md#demo']);
  });
});

test('at global scope, every kind of prompt that names a file outside its reach is reported', () => {
  const prompt = md('description: Reads', 'Read ${CLAUDE_PLUGIN_ROOT}/notes.txt');
  const plugin = { 'agents/a.md': prompt, 'commands/c.md': prompt, 'skills/s/SKILL.md': prompt, 'notes.txt': 'Notes' };
  const warned = (scope) =>
    plan(plugin, { scope }).findings.flatMap(({ message, component }) =>
      message.includes('--include-directories') ? component : [],
    );
  expect(warned('global')).toEqual(['agents/a', 'commands/c', 'skills/s']);
  expect(warned('workspace')).toEqual([]);
});
