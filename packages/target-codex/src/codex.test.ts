import { describe, expect, test } from 'vitest';
import { md, sandbox } from '../../../tests/support/cli.ts';
import { tempFolder, writeTree } from '../../../tests/support/folders.ts';
import { planFor } from '../../../tests/support/plan.ts';
import { codex } from './index.ts';

const servers = (map) => ({ '.mcp.json': { json: map } });
const hooks = (event, matcher, more = {}) => ({
  'hooks/hooks.json': {
    json: { hooks: { [event]: [{ matcher, hooks: [{ type: 'command', command: 'true', ...more }] }] } },
  },
});
const stdio = { command: 'npx', args: ['docs'] };
const remote = { type: 'http', url: 'https://example.com/mcp' };
const DOCS = '.codex/config.toml#mcp_servers.docs';
const rule = { 'rules/units.md': 'Use fathoms.\n' };

describe('agents', () => {
  test('get only the keys that Codex knows', () => {
    const source = md('name: a\ndescription: Reads\ncolor: teal\nmodel: haiku\neffort: high\nskills: [b]');
    const { files, codes } = planFor(codex, { 'agents/a.md': source });
    expect(files['.codex/agents/a.toml']).toBe(
      'name = "a"\ndescription = "Reads"\nmodel_reasoning_effort = "high"\ndeveloper_instructions = """\nBefore you start, load these skills: b.\n\nDo it.\n"""\n',
    );
    expect(codes('agents/a')).toEqual(['field-dropped', 'field-reworded', 'model-unmapped']);
  });

  test('have their limits enforced by a hook on every tool, and the report says what is left', () => {
    const { entries, findings, plan } = planFor(codex, { 'agents/a.md': md('description: d\ntools: Read, Grep') });
    expect(entries['.codex/hooks.json#hooks.PreToolUse']).not.toHaveProperty('matcher');
    expect(findings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/once you approve it; it keeps the shell commands that only read/),
      expect.stringMatching(/search the web/),
    ]);
    expect(plan.nextSteps[1]).toContain('tool limits do not hold');
  });

  test('without limits need no hook', () => {
    expect(planFor(codex, { 'agents/a.md': md('description: d') }).entries).toEqual({});
  });
});

describe('commands and skills', () => {
  test('explain their placeholders, keep prices, grant nothing and refer to each other with a dollar sign', () => {
    const body = 'Fix $ARGUMENTS given !`git diff` for $5.00, then run /demo:b.';
    const { files, entries } = planFor(codex, {
      'commands/a.md': md('description: d\nallowed-tools: Bash', body),
      'commands/b.md': md('description: d'),
    });
    expect(files['.codex/skills/a/SKILL.md']).toContain(
      'Fix <arguments> given (the output of `git diff`, given with this request; run it only if that is missing) for $5.00, then run $b.',
    );
    expect(Object.keys(entries)).toEqual(['.codex/hooks.json#hooks.UserPromptSubmit']);
  });

  test('are hidden from the model only when the source says so', () => {
    const hidden = md('description: d\ndisable-model-invocation: true');
    const { files, codes } = planFor(codex, {
      'commands/a.md': hidden,
      'commands/b.md': md('description: d'),
      'skills/c/SKILL.md': hidden,
      'skills/c/agents/openai.yaml': 'interface: {}\n',
    });
    expect(files['.codex/skills/a/agents/openai.yaml']).toContain('allow_implicit_invocation: false');
    expect(files['.codex/skills/b/agents/openai.yaml']).toBeUndefined();
    expect(codes('skills/c')).toEqual(['behaviour-lost']);
  });

  test('have a long description shortened', () => {
    const { codes } = planFor(codex, { 'skills/a/SKILL.md': md(`description: ${'word '.repeat(220)}`) });
    expect(codes('skills/a')).toEqual(['description-shortened']);
  });

  test('avoid the names that typing would not load', () => {
    const file = md('description: d');
    const { names } = planFor(codex, {
      'skills/skill-creator/SKILL.md': file,
      'commands/shell.md': file,
      'agents/worker.md': file,
    });
    expect(Object.values(names).sort()).toEqual(['demo-shell', 'demo-skill-creator', 'demo-worker']);
  });

  test.each(['.codex/skills', '.agents/skills'])('report a namesake in ~/%s', (folder) => {
    const file = md('description: d');
    const { codes } = planFor(codex, { 'skills/a/SKILL.md': file }, { home: { [`${folder}/a/SKILL.md`]: file } });
    expect(codes('skills/a')).toEqual(['behaviour-lost']);
  });
});

describe('servers', () => {
  test.each([
    [
      { ...stdio, env: { KEY: '${KEY}', MODE: 'fast' }, timeout: 1500 },
      { ...stdio, env: { MODE: 'fast' }, env_vars: ['KEY'], tool_timeout_sec: 2 },
    ],
    [
      { ...remote, headers: { Authorization: 'Bearer ${TOKEN}', 'X-Org': '${ORG}', 'X-Mode': 'fast' } },
      {
        url: remote.url,
        bearer_token_env_var: 'TOKEN',
        env_http_headers: { 'X-Org': 'ORG' },
        http_headers: { 'X-Mode': 'fast' },
      },
    ],
  ])('%j is written in keys of Codex', (docs, expected) => {
    expect(planFor(codex, servers({ docs }), { env: { TOKEN: 'set' } }).entries[DOCS]).toEqual(expected);
  });

  test.each([
    { ...stdio, env: { OTHER: '${ZONE}' } },
    { ...stdio, env: { ZONE: '${ZONE:-x}' } },
    { command: 'node', args: ['${CLAUDE_PLUGIN_ROOT}/s.js'], env: { ZONE: '${ZONE}' } },
    { ...stdio, args: ['${ZONE}'] },
    { ...remote, url: 'https://example.com/${ZONE}' },
    { ...remote, headers: { Authorization: 'Basic ${ZONE}' } },
    { ...remote, type: 'sse', headers: { 'X-Key': '${ZONE}' } },
  ])('%j goes to the launcher with its variable', (docs) => {
    expect(planFor(codex, servers({ docs })).entries[DOCS]).toEqual({
      command: 'node',
      args: ['-e', expect.any(String), '.plugport/runtime/launcher.cjs', 'codex/demo', 'docs'],
      env_vars: ['ZONE', ...('url' in docs ? ['HTTPS_PROXY', 'HTTP_PROXY', 'NO_PROXY'] : [])],
    });
  });

  const config = (line) => ({ '.codex/config.toml': `[mcp_servers.docs]\n${line}\n` });
  test.each([
    ['a command beside a global URL', stdio, { home: config('url = "https://example.org"') }, 0],
    ['a URL beside a global command', remote, { home: config('command = "x"') }, 0],
    ['a URL beside another URL', remote, { home: config('url = "https://example.org"') }, 0],
    ["a global URL beside this project's command", remote, { scope: 'global', project: config('command = "x"') }, 0],
    ['a command beside a command', stdio, { home: config('command = "x"') }, 1],
    ['a URL beside the same URL', remote, { home: config(`url = "${remote.url}"`) }, 1],
  ])('%s', (_, docs, site, written) => {
    const { plan, codes } = planFor(codex, servers({ docs }), site);
    expect(plan.entries).toHaveLength(written);
    expect(codes('mcp/docs')).toEqual(written ? [] : ['unsupported']);
  });

  test('a global one is skipped if it would break any project that Codex knows', () => {
    const home = {
      '.codex/config.toml': `[projects."${tempFolder(config('command = "x"'))}"]\ntrust_level = "trusted"\n`,
    };
    expect(planFor(codex, servers({ docs: remote }), { scope: 'global', home }).codes('mcp/docs')).toEqual([
      'unsupported',
    ]);
  });
});

describe('rules', () => {
  test('go into AGENTS.md, the scoped ones as a list and through the bridge', () => {
    const { blocks, entries } = planFor(codex, { ...rule, 'rules/ts.md': md('paths: ["src/*.ts"]') });
    expect(blocks['AGENTS.md#demo']).toBe('Use fathoms.');
    expect(blocks['AGENTS.md#demo:codex']).toContain('`src/*.ts`');
    expect(Object.keys(entries).map((key) => key.split('.').at(-1))).toEqual(['PostToolUse', 'PostCompact']);
  });

  test.each([
    [{ project: { 'AGENTS.override.md': '' }, blockFiles: ['AGENTS.md'] }, 'AGENTS.override.md#demo'],
    [{ scope: 'global', home: { '.codex/AGENTS.override.md': 'Mine' } }, '~/.codex/AGENTS.override.md#demo'],
    [{ scope: 'global', home: { '.codex/AGENTS.override.md': '' } }, '~/.codex/AGENTS.md#demo'],
  ])('go into the file that is read: %j', (site, block) => {
    expect(Object.keys(planFor(codex, rule, site).blocks)).toEqual([block]);
  });

  test('do not switch off a fallback file', () => {
    const project = { 'TEAM.md': 'Ours', '.codex/config.toml': 'project_doc_fallback_filenames = ["TEAM.md"]\n' };
    const { blocks, entries } = planFor(codex, rule, { project });
    expect(blocks).toEqual({});
    expect(entries['.codex/hooks.json#hooks.UserPromptSubmit']).toBeDefined();
  });

  test.each([
    ['', true],
    ['project_doc_max_bytes = 65536', false],
  ])('past the cut, with the setting "%s"', (setting, warns) => {
    const project = { 'AGENTS.md': 'é'.repeat(16_400), '.codex/config.toml': setting };
    expect(planFor(codex, rule, { project }).codes('rules/units').includes('client-limit')).toBe(warns);
  });
});

describe('hooks', () => {
  test.each([
    ['Bash', '^(Bash)$'],
    ['Edit|Write', '^(Bash|apply_patch)$'],
    ['mcp__docs__.*', '^(mcp__.+)$'],
  ])('the matcher %s becomes %s', (source, matcher) => {
    const { entries } = planFor(codex, hooks('PreToolUse', source, { timeout: 30 }));
    expect(entries['.codex/hooks.json#hooks.PreToolUse']).toMatchObject({
      matcher,
      hooks: [{ timeout: 150, onFailure: 'block' }],
    });
  });

  test('a guard on Read is reported as lost', () => {
    expect(planFor(codex, hooks('PreToolUse', 'Read')).codes('hooks/PreToolUse')).toEqual(['guard-lost']);
  });

  test('SessionEnd keeps within what Codex allows', () => {
    const { entries, codes } = planFor(codex, hooks('SessionEnd'));
    expect(entries['.codex/hooks.json#hooks.SessionEnd']).toMatchObject({ hooks: [{ timeout: 3 }] });
    expect(codes('hooks/SessionEnd')).toContain('behaviour-lost');
  });
});

test('at global scope everything goes under the folder that a flag or CODEX_HOME names', () => {
  const plugin = { ...rule, ...servers({ docs: stdio }), 'agents/a.md': md('description: d') };
  for (const site of [{ dir: '/other' }, { env: { CODEX_HOME: '/other' } }]) {
    const { files, entries, blocks } = planFor(codex, plugin, { scope: 'global', ...site });
    expect(Object.keys({ ...files, ...entries, ...blocks })).toEqual([
      '/other/agents/a.toml',
      '/other/config.toml#mcp_servers.docs',
      '/other/AGENTS.md#demo',
    ]);
  }
});

test('next steps leave out what the user has done', () => {
  const box = sandbox({ plugin: { 'agents/a.md': md('description: d'), 'skills/b/SKILL.md': md('description: d') } });
  expect(box.ok('convert ../plugin --to codex').output).toMatch(/Trust this folder.*omit_skill_descriptions/s);
  writeTree(box.home, {
    '.codex/config.toml': `[features]\nomit_skill_descriptions = false\n[projects."${box.project}"]\ntrust_level = "trusted"\n`,
  });
  writeTree(box.plugin, { 'skills/c/SKILL.md': md('description: d') });
  expect(box.ok('convert ../plugin --to codex').output).not.toMatch(/Trust this folder|omit_skill_descriptions/);
});

test("the user's files keep their bytes, also when an override appears between install and uninstall", () => {
  const mine = 'model = "x" # mine\n\n[mcp_servers.docs]\ncommand = "mine"\n';
  const box = sandbox({
    plugin: { '.claude-plugin/plugin.json': '{"name":"demo"}', ...rule, ...servers({ docs: remote, wiki: stdio }) },
    project: { '.codex/config.toml': mine, 'AGENTS.md': '# Mine\n' },
  });
  box.run('convert ../plugin --to codex');
  expect(box.read('.codex/config.toml').startsWith(mine)).toBe(true);
  expect(box.read('.codex/config.toml')).toContain('[mcp_servers.wiki]');

  writeTree(box.project, { 'AGENTS.override.md': '# Override\n' });
  box.run('convert ../plugin --to codex');
  expect(box.read('AGENTS.md')).toBe('# Mine\n');
  expect(box.read('AGENTS.override.md')).toContain('Use fathoms.');

  box.ok('uninstall demo');
  expect(box.snapshot().project).toEqual({
    '.codex/config.toml': mine,
    'AGENTS.md': '# Mine\n',
    'AGENTS.override.md': '# Override\n',
  });
});
