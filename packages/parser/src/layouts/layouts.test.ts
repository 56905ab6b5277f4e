import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { manifest, md, sandbox } from '../../../../tests/support/cli.ts';
import { readTree, writeTree } from '../../../../tests/support/folders.ts';
import { filesWith, forge, keysIn, namesIn, skillsAt } from '../../../../tests/support/forge.ts';
import { inFolder, marketplace, servers, small } from '../../../../tests/support/plugins.ts';

const doc = md('description: d');
const agent = (name) => md(`name: ${name}\ndescription: d\ntools: Read`);

/** A sandbox in which `o/r` is a repository with this tree. */
function published(tree, project = {}) {
  const hosts = forge();
  return { hosts, repo: hosts.add('github.com/o/r.git', tree), ...sandbox({ home: hosts.home, project }) };
}

describe('a repository gives what it publishes, and names the rest', () => {
  test.each([
    [
      "beside its authors' own set-up",
      skillsAt('skills/published', '.claude/skills/release'),
      ['skills/published'],
      ['.claude'],
    ],
    [
      'in categories',
      skillsAt('skills/web/b', 'skills/.curated/a', 'skills/a/b/c/deep', 'skills/deprecated/old'),
      ['skills/a', 'skills/deep', 'skills/b'],
      ['skills/deprecated/old'],
    ],
    [
      'under one name in two categories',
      skillsAt('skills/web/lint', 'skills/api/lint'),
      ['skills/api:lint', 'skills/web:lint'],
      [],
    ],
    [
      'as single files',
      { ...manifest('p'), 'skills/notes.md': 'Take notes.', 'skills/README.md': 'Hi' },
      ['skills/notes'],
      [],
    ],
    [
      'at the top and further down',
      skillsAt('pdf', 'office/docx', 'template', 'tests/fixtures/bad', 'node_modules/x'),
      ['skills/pdf', 'skills/docx'],
      ['template', 'tests/fixtures/bad'],
    ],
    [
      'as its manifest lists them',
      {
        ...manifest('p', { agents: ['./a.md'], skills: ['./skills/flat.md', './more'] }),
        ...{ 'a.md': agent('a'), 'b.md': agent('b'), 'skills/flat.md': doc, ...skillsAt('more/web/c') },
      },
      ['agents/a', 'skills/flat', 'skills/c'],
      ['b.md'],
    ],
    ['beside a manifest', { ...small('p'), ...skillsAt('extra') }, ['commands/p-go', 'skills/extra'], []],
    [
      "in several tools' folders",
      skillsAt('.agents/skills/a', '.cursor/skills/a', '.github/skills/b'),
      ['skills/a', 'skills/b'],
      [],
    ],
    [
      'in .claude/ alone',
      { ...skillsAt('.claude/skills/a', '.agents/skills/b'), 'agents/README.md': 'Code' },
      ['skills/a', 'skills/b'],
      [],
    ],
    [
      'with one marked internal',
      { ...skillsAt('skills/a'), 'skills/b/SKILL.md': md('description: d\nmetadata:\n  internal: true') },
      ['skills/a'],
      ['skills/b'],
    ],
    ['among its examples, if it has no others', skillsAt('examples/a', 'tests/b'), ['skills/a'], ['tests/b']],
    [
      "in a subfolder's .claude/",
      { ...skillsAt('kit/.claude/skills/a'), 'kit/.claude/commands/b.md': doc, 'CLAUDE.md': 'Ours' },
      ['commands/b', 'skills/a'],
      [],
    ],
    ['with a SKILL.md beside skills/', { 'SKILL.md': doc, ...skillsAt('skills/s') }, ['skills/s'], ['SKILL.md']],
    [
      'as agents in departments',
      { 'design/ui.md': agent('ui'), 'design/ideas.md': 'Ideas', 'docs/page.md': agent('page'), 'README.md': 'Hi' },
      ['agents/ui'],
      ['design/ideas.md'],
    ],
    [
      'as commands in folders of any name',
      { 'tools/fix.md': md('model: opus', 'Fix $ARGUMENTS'), 'workflows/ship.md': md('argument-hint: x') },
      ['commands/tools:fix', 'commands/workflows:ship'],
      [],
    ],
    ['as files that say their kind', { 'a/x.agent.md': doc, 'b/y.prompt.md': doc }, ['agents/x', 'commands/b:y'], []],
  ])('%s', (_, tree, keys, passed) => {
    const report = published(tree).json('install o/r --to cursor --dry-run');
    expect([keysIn(report), filesWith(report, 'passed-over')]).toEqual([keys, passed]);
  });

  test('a project keeps its meaning, and its skills/ is named', () => {
    const box = sandbox({ project: skillsAt('skills/published', '.claude/skills/release') });
    const report = box.json('convert . --to kiro');
    expect([keysIn(report), filesWith(report, 'passed-over')]).toEqual([['skills/release'], ['skills/published']]);
  });

  test('plugins that no marketplace lists are offered, and can be updated', () => {
    const box = published({
      ...inFolder('plugins/a', small('a')),
      ...inFolder('plugins/b', small('b')),
      'CLAUDE.md': 'Ours',
    });
    expect(box.run('install o/r --to cursor')).toMatchObject({
      code: 4,
      stderr: expect.stringContaining('2 plugins: a, b'),
    });
    box.ok('install o/r --plugin b --to cursor');
    box.repo.commit({ 'plugins/b/commands/more.md': 'More' });
    box.ok('update');
    expect(namesIn(box, '.cursor/skills')).toEqual(['b-go', 'more']);
  });

  test("a fetched set-up brings its hooks' scripts", () => {
    const hooks = ['"$CLAUDE_PROJECT_DIR"/.claude/hooks/a.sh', 'sh .claude/hooks/a.sh'].map((command) => ({
      type: 'command',
      command,
    }));
    const box = published({
      '.claude/settings.json': { json: { hooks: { Stop: [{ hooks }] } } },
      '.claude/hooks/a.sh': { text: '#!/bin/sh\necho ran >> "$CLAUDE_PROJECT_DIR/log"\n', mode: 0o755 },
    });
    box.ok('install o/r --to droid --scope workspace --yes');
    const input = JSON.stringify({ hook_event_name: 'Stop', cwd: box.project });
    const [command] = Object.values(readTree(box.project))
      .join()
      .match(/(?<="command": )".*plugport.*"/);
    execFileSync('sh', ['-c', JSON.parse(command)], {
      cwd: box.project,
      env: { ...box.env, FACTORY_PROJECT_DIR: box.project },
      input,
    });
    expect(box.read('log')).toBe('ran\nran\n');
  });

  test('a plugin that is a marketplace too names the others', () => {
    const entries = [
      { name: 'p', source: './' },
      { name: 'q', source: './q' },
    ];
    const box = published({ ...small('p'), ...marketplace('m', entries), ...inFolder('q', small('q')) });
    expect(box.json('install o/r --to cursor').notices).toEqual(['m also has q. Name them with --plugin.']);
  });

  test('skills that a marketplace does not list are named', () => {
    const entry = { name: 'e', source: './', skills: ['./skills/a'] };
    const box = published({ ...marketplace('m', [entry]), ...skillsAt('skills/a', 'skills/b') });
    expect(box.json('install o/r --to cursor').notices.join()).toContain('does not list them: skills/b.');
  });

  test('a path from one category into another still leads to its file', () => {
    const box = published({
      'skills/web/a/SKILL.md': md('description: d', 'Read ../../api/b/notes.md'),
      ...skillsAt('skills/api/b'),
      'skills/api/b/notes.md': 'Notes',
    });
    box.ok('install o/r --to cursor');
    expect(box.read(/Read (\S+)/.exec(box.read('.cursor/skills/a/SKILL.md'))[1])).toBe('Notes');
  });

  test('a single-file skill brings the files that it names', () => {
    const box = published({ 'skills/a.md': md('description: d', 'See refs/x.md'), 'skills/refs/x.md': 'X' });
    box.ok('install o/r --to cursor');
    expect([namesIn(box, '.cursor/skills'), box.read('.cursor/skills/a/refs/x.md')]).toEqual([['a'], 'X']);
  });

  test('without anything, the error says what was seen', () => {
    const box = published({ 'notes/a.md': 'A', 'notes/b.md': 'B', 'pack.zip': 'PK', ...skillsAt('tests/demo') });
    const { code, stderr } = box.run('install o/r --to cursor');
    expect(code).toBe(2);
    for (const line of [
      'github.com/o/r.git',
      'notes/a.md and 1 more: not called SKILL.md',
      'pack.zip: an archive',
      'tests/demo: its folder marks',
    ])
      expect(stderr).toContain(line);
  });
});

describe('a part of a repository', () => {
  const tree = {
    ...manifest('p'),
    ...skillsAt('skills/a', 'skills/web/b'),
    'skills/a/refs/x.md': 'X',
    'agents/one.md': agent('one'),
    'agents/two.md': agent('two'),
    'commands/go.md': md('description: d', 'Run ${CLAUDE_PLUGIN_ROOT}/go.sh'),
    'commands/stop.md': 'Stop',
    'go.sh': 'echo go',
  };

  test.each([
    ['o/r/skills', 'r-skills', ['skills/a', 'skills/b']],
    ['o/r/agents', 'r-agents', ['agents/one', 'agents/two']],
    ['o/r/commands', 'r-commands', ['commands/go', 'commands/stop']],
    ['o/r/skills/a/refs/x.md', 'a', ['skills/a']],
    ['o/r/agents/two.md', 'two', ['agents/two']],
    ['o/r@b', 'b', ['skills/b']],
  ])('%s', (address, name, keys) => {
    const box = published(tree);
    const report = box.json(`install ${address} --to cursor`);
    expect([report.results[0].plugin, keysIn(report), box.run('status').code]).toEqual([name, keys, 0]);
  });

  test("one command keeps the plugin's files that it runs", () => {
    const box = published(tree);
    box.ok('install o/r/commands/go.md --to cursor');
    expect([
      namesIn(box, '.cursor/skills'),
      box.read(/Run (\S+)/.exec(box.read('.cursor/skills/go/SKILL.md'))[1]),
    ]).toEqual([['go'], 'echo go']);
  });

  test('a file on this machine', () => {
    const box = sandbox({ plugin: tree });
    for (const file of ['skills/a/SKILL.md', 'agents/one.md']) box.ok(`convert ../plugin/${file} --to cursor`);
    expect([namesIn(box, '.cursor/skills'), namesIn(box, '.cursor/agents'), box.run('status').code]).toEqual([
      ['a'],
      ['one.md'],
      0,
    ]);
  });
});

describe('names', () => {
  test.each(['skills', 'tools'])(
    'two repositories called %s both stay, through a second install and an update',
    (name) => {
      const box = published({});
      for (const owner of ['one', 'two']) box.hosts.add(`github.com/${owner}/${name}.git`, skillsAt(`skills/${owner}`));
      for (const address of [`one/${name}`, `two/${name}`, `https://github.com/two/${name}`])
        box.ok(`install ${address} --to cursor`);
      box.ok('update');
      expect([
        namesIn(box, '.cursor/skills'),
        box.json('list').installs.map(({ plugin }) => plugin),
        box.run('status').code,
      ]).toEqual([['one', 'two'], name === 'skills' ? ['one-skills', 'two-skills'] : ['tools', 'two-tools'], 0]);
    },
  );

  test('a repository called skills still answers to that, while it is the only one', () => {
    const box = published({});
    box.hosts.add('github.com/one/skills.git', skillsAt('skills/a'));
    box.ok('install one/skills --to cursor');
    box.ok('uninstall skills');
    expect(box.snapshot().project).toEqual({});
  });

  test('another script stays where the client takes it, and is spelled out and reported elsewhere', () => {
    const box = sandbox({
      plugin: { ...skillsAt('skills/代码审查'), 'commands/提交.md': md('description: d', '先运行/代码审查再提交。') },
    });
    const { results } = box.json('convert ../plugin --to codex,kiro');
    expect([namesIn(box, '.codex/skills'), namesIn(box, '.kiro/skills')]).toEqual([
      ['代码审查', '提交'],
      ['dai-ma-shen-cha', 'ti-jiao'],
    ]);
    expect([box.read('.codex/skills/提交/SKILL.md'), box.read('.kiro/skills/ti-jiao/SKILL.md')]).toEqual([
      expect.stringContaining('运行$代码审查再'),
      expect.stringContaining('运行/dai-ma-shen-cha再'),
    ]);
    expect(results.map(({ findings }) => findings.filter(({ code }) => code === 'name-spelled').length)).toEqual([
      0, 2,
    ]);
    box.ok('status');
  });

  test('a skill goes by its name, not its folder, unless it was installed under that', () => {
    const box = sandbox({ plugin: skillsAt('skills/old') });
    box.ok('convert ../plugin --to cursor');
    writeTree(box.plugin, {
      'skills/old/SKILL.md': md('name: acme-old\ndescription: d'),
      'skills/new/SKILL.md': md('name: acme-new\ndescription: d'),
    });
    expect(filesWith(box.json('update'), 'name-spelled')).toEqual(['skills/old/SKILL.md']);
    box.ok('convert ../plugin --to kiro --skill acme-new');
    expect([namesIn(box, '.cursor/skills'), namesIn(box, '.kiro/skills')]).toEqual([['acme-new', 'old'], ['acme-new']]);
  });
});

describe('--only', () => {
  test('that leaves nothing is a usage error, and changes nothing', () => {
    const box = sandbox({ plugin: skillsAt('skills/brainstorming', 'skills/b') });
    box.ok('install ../plugin --to cursor');
    const before = box.snapshot();
    expect(box.run('install ../plugin --to cursor --only skills/brainstormng')).toMatchObject({
      code: 4,
      stderr: expect.stringContaining('Did you mean skills/brainstorming?'),
    });
    expect(
      ['--only hooks', '--skip skills'].map((flag) => box.run(`install ../plugin --to cursor ${flag}`).code),
    ).toEqual([4, 4]);
    expect(box.snapshot()).toEqual(before);
  });

  test('replaces the last one, and says how to keep both', () => {
    const box = sandbox({ plugin: skillsAt('skills/a', 'skills/b') });
    box.ok('install ../plugin --to cursor --only skills/a');
    const { notices } = box.json('install ../plugin --to cursor --only skills/b');
    expect(namesIn(box, '.cursor/skills')).toEqual(['b']);
    box.ok(`install ../plugin --to cursor ${/--only \S+$/.exec(notices[0])[0]}`);
    expect(namesIn(box, '.cursor/skills')).toEqual(['a', 'b']);
  });
});

describe('slips and limits', () => {
  test.each(['tools:Read', 'Tools: Read', 'allowed-tools: Read', 'allowedTools: Read'])(
    'an agent with %s keeps its limit',
    (line) => {
      const box = sandbox({ plugin: { 'agents/a.md': md(`name: a\ndescription: d\n${line}`) } });
      expect(filesWith(box.json('convert ../plugin --to copilot'), 'source-recovered')).toContain('agents/a.md');
      expect(box.read('.github/agents/a.agent.md')).toMatch(/^tools:\s+(?:- |\[)"?(?:read|view)/m);
    },
  );

  test('a server behind cmd /c starts on this system, and one that only Windows has is a warning', () => {
    const script = 'process.stdout.write(process.argv[1])';
    const box = sandbox({
      plugin: servers({
        docs: { command: 'cmd', args: ['/c', 'node', '-e', script, 'up'] },
        win: { command: 'C:\\tools\\s.exe' },
      }),
    });
    const { findings } = box.json('convert ../plugin --to kiro').results[0];
    expect(findings.filter(({ code }) => code === 'server-platform').map(({ component }) => component)).toEqual([
      'mcp/win',
    ]);
    const { command, args } = JSON.parse(box.read('.kiro/settings/mcp.json')).mcpServers.docs;
    expect(execFileSync(command, args, { cwd: box.project, env: box.env, input: '', encoding: 'utf8' })).toBe('up');
  });

  test('an MCP bundle is named as one', () => {
    const box = sandbox({ plugin: { ...small('p', { mcpServers: './s.mcpb' }), 's.mcpb': 'PK\u0003\u0004' } });
    expect(box.ok('convert ../plugin --to cursor').stdout).toContain('mcp/s.mcpb: it is an MCP bundle');
  });

  test('a source over the limit is refused from its sizes, unread', () => {
    const box = sandbox({ plugin: skillsAt('skills/a', 'skills/b', 'skills/c') });
    for (let index = 0; index < 126; index++) {
      const file = path.join(box.plugin, `skills/${'abc'[index % 3]}/${index}.bin`);
      fs.writeFileSync(file, '');
      fs.truncateSync(file, 4 * 1024 * 1024);
    }
    writeTree(box.root, { 'peak.cjs': 'process.on("exit", () => console.log(process.resourceUsage().maxRSS))' });
    const { code, stdout, stderr } = box.run('convert ../plugin --to cursor', {
      node: ['-r', path.join(box.root, 'peak.cjs')],
    });
    expect([code, stderr]).toEqual([2, expect.stringContaining('is over 500 MB')]);
    expect(Number(stdout) / 1024).toBeLessThan(200);
  });
});

test("a marketplace's entry without a name is named as left out", () => {
  const plugins = [{ name: 'a', source: './a' }, { source: './b' }, 'c'];
  const box = sandbox({
    plugin: { '.claude-plugin/marketplace.json': { json: { name: 'shore', plugins } }, 'a/commands/go.md': 'Go.' },
  });
  const told = (entry) =>
    `shore, .claude-plugin/marketplace.json: entry ${entry} of \`plugins\` has no name, and is left out.`;
  for (const command of ['list ../plugin', 'check ../plugin', 'convert ../plugin --plugin all --to cursor'])
    expect(box.json(command).notices, command).toEqual([told(2), told(3)]);
});
