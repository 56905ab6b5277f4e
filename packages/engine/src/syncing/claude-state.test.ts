import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { md, sandbox } from '../../../../tests/support/cli.ts';
import { writeTree } from '../../../../tests/support/folders.ts';
import { filesWith, keysIn, namesIn, skillsAt } from '../../../../tests/support/forge.ts';
import { inFolder, servers, small } from '../../../../tests/support/plugins.ts';

const server = (command) => ({ command });
const count = (text, word) => text.split(word).length - 1;
const messages = ({ results }) => results.flatMap(({ findings }) => findings.map(({ message }) => message)).join('\n');

describe('sync', () => {
  /** A home in which Claude Code has these plugins at version 1, each on or off. */
  const withPlugins = (box, enabled, version = '1') => {
    const copy = (id) => `.claude/plugins/cache/m/${id.split('@')[0]}/${version}`;
    const ids = Object.keys(enabled);
    const plugins = Object.fromEntries(
      ids.map((id) => [id, [{ scope: 'user', installPath: path.join(box.home, copy(id)) }]]),
    );
    writeTree(box.home, {
      ...Object.assign({}, ...ids.map((id) => inFolder(copy(id), small(id.split('@')[0], { version })))),
      '.claude/plugins/installed_plugins.json': { json: { version: 2, plugins } },
      '.claude/settings.json': { json: { enabledPlugins: enabled } },
    });
  };

  test("names Claude Code's plugins, carries them on request, and then follows them", () => {
    const box = sandbox();
    const carried = () =>
      box
        .json('list')
        .installs.flatMap(({ plugin, pluginVersion }) => (pluginVersion ? `${plugin} ${pluginVersion}` : []));
    withPlugins(box, { 'a@m': true, 'b@m': false });
    expect(box.json('sync kiro').notices).toEqual(["Not carried: Claude Code's plugins a@m. Add --plugins for them."]);
    box.ok('sync kiro --plugins');
    expect([carried(), box.exists('~/.kiro/skills/a-go')]).toEqual([['a 1'], true]);

    withPlugins(box, { 'a@m': true, 'b@m': false }, '2');
    fs.rmSync(path.join(box.home, '.claude/plugins/cache/m/a/1'), { recursive: true });
    box.ok('update');
    expect(carried()).toEqual(['a 2']);
    withPlugins(box, { 'a@m': false, 'b@m': true }, '2');
    expect(box.run('status').code).toBe(1);
    box.ok('sync kiro');
    expect([carried(), box.exists('~/.kiro/skills/a-go')]).toEqual([['b 2'], false]);
    box.ok('sync kiro --no-plugins');
    expect(carried()).toEqual([]);
  });

  test("names a project's private servers, and carries them into that project alone", () => {
    const box = sandbox({ project: { '.git/': '', 'src/': '' } });
    const entry = { mcpServers: { docs: server('docs'), off: server('off') }, disabledMcpServers: ['off'] };
    writeTree(box.home, {
      '.claude.json': {
        json: { projects: { [box.project]: entry, [box.plugin]: { mcpServers: { far: server('far') } } } },
      },
    });
    const options = { cwd: path.join(box.project, 'src') };
    expect(box.json('sync codex', options).notices).toEqual([
      expect.stringMatching(/this project's private servers docs.* Add --project-servers/),
      expect.stringContaining('far in '),
    ]);
    box.ok('sync codex --project-servers', options);
    expect([
      box.read('.codex/config.toml').match(/(?<=mcp_servers\.)\w+/g),
      box.exists('~/.codex/config.toml'),
    ]).toEqual([['docs'], false]);
    box.ok('status');
    box.ok('sync codex --no-project-servers');
    expect(box.exists('.codex')).toBe(false);
  });

  test('names the other kinds with flags that carry them, and leaves off what is off', () => {
    const box = sandbox({
      home: inFolder('.claude', {
        ...skillsAt('skills/on', 'skills/off'),
        'agents/a.md': md('name: a\ndescription: d'),
        'CLAUDE.md': 'Mine. @~/notes/style.md',
        '../notes/style.md': 'Be brief.',
        'settings.json': { json: { skillOverrides: { off: 'off' } } },
      }),
    });
    const report = box.json('sync codex');
    expect([keysIn(report), filesWith(report, 'turned-off')]).toEqual([['skills/on'], ['skills/off/SKILL.md']]);
    expect(box.json(`sync codex ${/Add (.*) for/.exec(report.notices[0])[1]}`).notices).toEqual([]);
    expect([box.exists('~/.codex/agents/a.toml'), box.read('~/.codex/AGENTS.md')]).toEqual([
      true,
      expect.stringContaining('Be brief.'),
    ]);
  });

  test('warns of a SKILL.md inside a linked skill, and a copy has none', () => {
    const skill = { 'SKILL.md': md('name: a\ndescription: d'), 'node_modules/x/SKILL.md': md('description: d') };
    const box = sandbox({ home: inFolder('.claude/skills/a', skill) });
    expect(box.ok('sync codex').stdout).toContain('warning skills/a: the client may list its node_modules/x/SKILL.md');
    box.ok('sync codex --copy');
    expect(fs.readdirSync(path.join(box.home, '.codex/skills/a/node_modules/x'))).toEqual(['SKILL.nested.md']);
  });

  test('warns of a .claude.json in a legacy code page', () => {
    const box = sandbox({
      home: { '.claude.json': Buffer.from('{"mcpServers":{"a":{"command":"caf\xe9"}}}', 'latin1') },
    });
    expect(filesWith(box.json('sync codex'), 'encoding-guessed')).toEqual(['../.claude.json']);
  });
});

describe('a project', () => {
  const project = {
    ...servers({ prod: server('prod'), docs: server('docs') }),
    ...skillsAt('.claude/skills/a'),
    '.claude/agents/r.md': md('name: r\ndescription: d'),
    '.claude/rules/x.md': 'Rule',
  };
  const all = ['agents/r', 'skills/a', 'mcp/prod', 'mcp/docs', 'rules/x'];

  test.each([
    ['settings.json', { disabledMcpjsonServers: ['prod'] }, 'mcp/prod'],
    ['settings.local.json', { disabledMcpjsonServers: ['prod'] }, 'mcp/prod'],
    ['settings.json', { skillOverrides: { a: 'off' } }, 'skills/a'],
    ['settings.local.json', { permissions: { deny: ['Agent(r)'] } }, 'agents/r'],
    ['settings.json', { claudeMdExcludes: ['**/rules/x.md'] }, 'rules/x'],
    [
      'settings.json',
      { disableAllHooks: true, hooks: { Stop: [{ hooks: [{ type: 'command', command: 'x' }] }] } },
      'hooks/Stop',
    ],
  ])('with %s as %j keeps %s off', (file, json, key) => {
    const report = sandbox({ project: { ...project, [`.claude/${file}`]: { json } } }).json('convert . --to codex');
    expect(keysIn(report)).toEqual(all.filter((each) => each !== key));
    expect(messages(report)).toContain(`${key} stays off`);
  });

  test("honours the person's own choices there, and names what is theirs alone", () => {
    const box = sandbox({
      project: {
        ...project,
        'CLAUDE.local.md': 'Mine',
        '.claude/settings.json': {
          json: { enabledPlugins: { 'p@m': true }, skillOverrides: { a: 'user-invocable-only' } },
        },
        '.claude/settings.local.json': { json: { hooks: { Stop: [] } } },
      },
    });
    const entry = { disabledMcpServers: ['prod'], mcpServers: { mine: server('mine') } };
    writeTree(box.home, { '.claude.json': { json: { projects: { [box.project]: entry } } } });
    const report = box.json('convert . --to codex');
    expect(keysIn(report)).not.toContain('mcp/prod');
    expect(box.read('.codex/skills/a/agents/openai.yaml')).toContain('allow_implicit_invocation: false');
    expect(filesWith(report, 'passed-over')).toEqual([
      '.claude/settings.local.json',
      'CLAUDE.local.md',
      '.claude/settings.json',
      undefined,
    ]);
    expect(messages(report)).toMatch(/plugport install p@m.*\(mine\)/s);
  });

  test.each([
    ['a server that is off', { '.claude/settings.json': { json: { disabledMcpjsonServers: ['prod'] } } }, ['skills/a']],
    ["a subfolder's set-up", skillsAt('demo/.claude/skills/b'), ['skills/a', 'mcp/prod']],
  ])('that is read as a plugin stays one beside %s', (_, tree, keys) => {
    const box = sandbox({ project: { ...skillsAt('skills/a'), ...servers({ prod: server('prod') }), ...tree } });
    expect(keysIn(box.json('convert . --to codex'))).toEqual(keys);
  });

  test('loses its last server when that is turned off', () => {
    const box = sandbox({ project: servers({ prod: server('prod') }) });
    writeTree(box.project, { '.claude/settings.json': '{}' });
    box.ok('convert . --to codex');
    writeTree(box.project, { '.claude/settings.json': { json: { disabledMcpjsonServers: ['prod'] } } });
    box.ok('convert . --to codex');
    expect(box.exists('.codex/config.toml')).toBe(false);
  });

  test("carries its subfolders' skills, rules and CLAUDE.md, scoped to them", () => {
    const box = sandbox({
      project: {
        ...skillsAt(
          '.claude/skills/deploy',
          'apps/web/.claude/skills/deploy',
          'tmp/.claude/skills/ignored',
          'sub/.claude/skills/other',
        ),
        'apps/web/CLAUDE.md': 'Use hooks.',
        'apps/web/.claude/rules/ts.md': md('paths: src/**/*.ts', 'No any.'),
        'apps/web/.claude/commands/go.md': 'Go',
        '.gitignore': 'tmp/\n',
        'sub/.git': 'gitdir: elsewhere',
      },
    });
    const report = box.json('convert . --to kiro');
    expect([namesIn(box, '.kiro/skills'), filesWith(report, 'passed-over')]).toEqual([
      ['apps-web-deploy', 'deploy'],
      ['apps/web/.claude/commands'],
    ]);
    expect(box.read('.kiro/skills/apps-web-deploy/SKILL.md')).toContain('Only for work in apps/web/.');
    expect(box.read('.kiro/steering/apps-web.md')).toMatch(/apps\/web\/\*\*.*Use hooks/s);
    expect(box.read('.kiro/steering/apps-web-ts.md')).toContain('apps/web/src/**/*.ts');
  });

  test.each([
    ['imports AGENTS.md', { 'CLAUDE.md': '@AGENTS.md\n', 'AGENTS.md': 'Shared.\n' }],
    ['imports it and adds to it', { 'CLAUDE.md': '@AGENTS.md\n\nMore.', 'AGENTS.md': 'Shared.\n' }],
    ['is a link to it', { 'CLAUDE.md': { link: 'AGENTS.md' }, 'AGENTS.md': 'Shared.\n' }],
    ['is what AGENTS.md links to', { 'AGENTS.md': { link: 'CLAUDE.md' }, 'CLAUDE.md': 'Shared.\n' }],
    [
      'and GEMINI.md import it',
      { 'CLAUDE.md': '@AGENTS.md\nMore.', 'GEMINI.md': '@./AGENTS.md', 'AGENTS.md': 'Shared.\n' },
    ],
    ['is missing, so that Claude Code reads AGENTS.md,', { '.claude/rules/a.md': 'More.', 'AGENTS.md': 'Shared.\n' }],
    ['imports a rule', { 'CLAUDE.md': 'See @.claude/rules/a.md', '.claude/rules/a.md': 'Shared.' }],
    [
      'and a rule import one file',
      { 'CLAUDE.md': '@docs/a.md', '.claude/rules/a.md': 'And @../../docs/a.md', 'docs/a.md': 'Shared.' },
    ],
    [
      'has a rule that links to AGENTS.md',
      { 'CLAUDE.md': 'More.', '.claude/rules/a.md': { link: '../../AGENTS.md' }, 'AGENTS.md': 'Shared.\n' },
    ],
  ])('whose CLAUDE.md %s gives each client the text once, however often it is converted', (_, tree) => {
    const box = sandbox({ project: tree });
    const { results } = box.json('convert . --to codex,gemini --instructions');
    const first = box.snapshot().project;
    box.ok('convert . --to codex,gemini --instructions');
    expect([box.snapshot().project, results.flatMap(({ conflicts }) => conflicts)]).toEqual([first, []]);
    // Beside a block in AGENTS.md, Gemini CLI gets its rules from a hook.
    const geminis = Object.entries(first).filter(([file]) => /GEMINI|hooks\/gemini\//.test(file));
    const gemini = geminis.join().replace('@./AGENTS.md', () => box.read('AGENTS.md').split('<!--')[0]);
    expect([count(box.read('AGENTS.md'), 'Shared.'), count(gemini, 'Shared.')]).toEqual([1, 1]);
  });

  test('hands its installed plugins to one more tool, and never its own output', () => {
    const box = sandbox({
      plugin: { ...small('p'), ...servers({ docs: server('docs') }), 'commands/left.md': 'Left' },
    });
    box.ok('convert ../plugin --to copilot --skip commands/left');
    expect(box.run('convert . --to cursor').code).toBe(2);
    const report = box.json('install --to windsurf --scope global');
    expect([report.results.map(({ plugin }) => plugin), keysIn(report)]).toEqual([
      ['p'],
      ['commands/p-go', 'mcp/docs'],
    ]);
  });
});
