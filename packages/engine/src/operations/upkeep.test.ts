// Looking after a set-up over time.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { watch } from '../../../../dist/index.js';
import { manifest, md, sandbox } from '../../../../tests/support/cli.ts';
import { writeTree } from '../../../../tests/support/folders.ts';
import { git, remote } from '../../../../tests/support/git.ts';
import { FULL, guardHook, inFolder, marketplace, small } from '../../../../tests/support/plugins.ts';
import { guarded, published, workTree } from '../../../../tests/support/team.ts';

const skill = (name, body) => md(`name: ${name}\ndescription: About ${name}`, body);
const forgetCache = (box) => fs.rmSync(path.join(box.home, '.cache'), { recursive: true });
const saying = (repository, subject) => git(repository.dir, 'commit', '--amend', '-m', subject);

const market = () =>
  remote({
    ...marketplace('m', [
      { name: 'review', source: './review', description: 'Looks over a pull request' },
      { name: 'deploy', source: './deploy', keywords: ['release'] },
    ]),
    ...inFolder('review', small('review', { version: '1.0.0' })),
    ...inFolder('deploy', small('deploy')),
  });

/** A home in which Claude Code has the plugin `review` from a clone of that marketplace. */
function withClaudePlugin(box, source) {
  const clone = path.join(box.home, '.claude/plugins/marketplaces/m');
  git(box.root, 'clone', source.url, clone);
  writeTree(box.home, {
    '.claude/settings.json': { json: { enabledPlugins: { 'review@m': true } } },
    '.claude/plugins/known_marketplaces.json': {
      json: { m: { source: { source: 'git', url: source.url }, installLocation: clone } },
    },
    '.claude/plugins/installed_plugins.json': {
      json: { plugins: { 'review@m': [{ installPath: path.join(clone, 'review') }] } },
    },
  });
  return box;
}

describe('status', () => {
  test('--force restores what a formatter changed, and install what it may have broken', () => {
    const box = sandbox({ plugin: guarded('ebb', 1, { 'a.py': 'if a:\n  b\n  c\n' }) });
    box.ok('convert ../plugin --to codex');
    const before = workTree(box.project);
    const [guard, python] = ['dist/guard.sh', 'a.py'].map((name) => `.plugport/plugins/ebb/${name}`);
    writeTree(box.project, {
      [guard]: box.read(guard).replace(/^ {2}/gm, '\t'),
      'AGENTS.md': box.read('AGENTS.md').replace('Rule 1', 'Rule  1'),
    });
    box.ok('status');
    writeTree(box.project, { [python]: 'if a:\n  b\nc\n' });
    expect(box.run('status').stdout).toContain('a.py has another layout, which may change what it does');
    box.ok('install');
    expect([box.read(python), box.read(guard) === before[guard]]).toEqual([before[python], false]);
    box.ok('install --force');
    expect(workTree(box.project)).toEqual(before);
  });

  test('a lock on a machine where Claude Code lacks the plugin names it, and restores the rest', () => {
    const first = withClaudePlugin(sandbox({ home: { '.claude/skills/own/SKILL.md': skill('own') } }), market());
    first.ok('sync codex --plugins');
    const second = sandbox();
    for (const name of ['.local/state/plugport/plugport.lock', '.claude/settings.json', '.claude/skills'])
      fs.cpSync(path.join(first.home, name), path.join(second.home, name), { recursive: true });
    expect(second.run('install -g')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('review is not restored'),
    });
    second.ok('sync codex');
    const states = second.json('status').installs.map(({ plugin, state }) => `${plugin} ${state}`);
    expect([states, second.exists('~/.codex/skills/own/SKILL.md')]).toEqual([
      ['claude-personal in sync', 'review missing'],
      true,
    ]);
  });

  test("a commit outside a plugin's folder does not make it behind", () => {
    const [box, source] = [sandbox(), market()];
    box.ok(`install ${source.url} --plugin review --to kiro`);
    source.commit({ 'README.md': 'New.\n' });
    expect([box.run('status --remote').code, box.json('outdated').plugins]).toEqual([0, []]);
    source.commit({ 'review/commands/more.md': md('description: More') });
    expect(box.json('status --remote').installs[0].state).toBe('behind');
  });
});

describe('sync', () => {
  const CODEX = {
    '.codex/skills/triage/SKILL.md': skill('triage'),
    '.codex/config.toml': '[mcp_servers.db]\ncommand = "db"\n',
  };
  const inGemini = (box) => [
    fs.readdirSync(path.join(box.home, '.gemini/skills')),
    Object.keys(JSON.parse(box.read('~/.gemini/settings.json')).mcpServers),
  ];

  test('our output is never a source', () => {
    const box = sandbox({ home: CODEX, plugin: { ...manifest('gate'), ...guardHook('exit 2') } });
    box.ok('sync claude,gemini --from codex');
    box.ok('install ../plugin --to claude -g');
    expect(box.json('sync gemini --everything').results[0].components).toEqual([]);
    expect(inGemini(box)).toEqual([['triage'], ['db']]);
  });

  test('what two set-ups both have arrives once', () => {
    const claude = {
      '.claude/skills/triage/SKILL.md': skill('triage'),
      '.claude.json': { json: { mcpServers: { db: { command: 'db' } } } },
    };
    const box = sandbox({ home: { ...CODEX, ...claude } });
    for (const words of ['sync gemini --from codex', 'sync gemini', 'sync gemini --from codex', 'status'])
      box.ok(words);
    expect(inGemini(box)).toEqual([['triage'], ['db']]);
  });

  test('--everything carries every kind, CLAUDE.md, the plugins and the private servers, and misses nothing', () => {
    const source = market();
    source.commit({ 'review/CLAUDE.md': 'For its authors.\n' });
    const box = withClaudePlugin(
      sandbox({ home: { '.claude/CLAUDE.md': 'Be brief.\n', '.claude/agents/a.md': md('name: a\ndescription: A') } }),
      source,
    );
    writeTree(box.home, {
      '.claude.json': { json: { projects: { [box.project]: { mcpServers: { db: { command: 'node' } } } } } },
    });
    const { results, notices } = box.json('sync codex --everything');
    expect(results.flatMap(({ components }) => components.map(({ kind }) => kind))).toEqual([
      'agents',
      'rules',
      'commands',
      'mcp',
    ]);
    expect(JSON.stringify([results, notices])).not.toMatch(/--instructions|Not carried/);
  });

  test('--instructions is enough for CLAUDE.md, and what leaves it out names it', () => {
    const box = sandbox({ home: { '.claude/CLAUDE.md': 'Be brief.\n', '.claude/skills/own/SKILL.md': skill('own') } });
    const left = ['Not carried: your CLAUDE.md. Add --instructions for them, or --everything.'];
    expect(box.json('sync codex').notices).toEqual(left);
    expect(box.json('sync codex --instructions').notices).toEqual([]);
    box.ok('sync codex');
    expect(box.read('~/.codex/AGENTS.md')).toContain('Be brief.');
    expect(box.json('sync codex --only skills').notices.slice(-1)).toEqual(left);
  });

  test("import -g brings a hook's script along, with its helpers", () => {
    const script = { text: '#!/bin/sh\n. "$(dirname "$0")/say.sh"\n', mode: 0o755 };
    const hooks = guardHook('~/.claude/hooks/guard.sh 2>> ~/.claude/log')['hooks/hooks.json'];
    const home = {
      '.claude/settings.json': hooks,
      '.claude/hooks/guard.sh': script,
      '.claude/hooks/say.sh': 'echo Mine. >&2; exit 2\n',
      '.claude/hooks/.env': 'A=1\n',
    };
    const [first, second] = [sandbox({ home }), sandbox({ home: { '.claude/': '' } })];
    first.ok(`import -g -o ${second.plugin}`);
    expect(fs.readdirSync(path.join(second.plugin, 'scripts/claude/hooks'))).toEqual(['guard.sh', 'say.sh']);
    second.ok('install ../plugin --to codex');
    expect(second.json('doctor --try ls').tried[0].verdict).toBe('denied');
    expect(second.read('~/.claude/log')).toBe('Mine.\n');
  });
});

describe('outdated, ranges and rollback', () => {
  test('outdated lists the subjects that touch a plugin, for that plugin alone', () => {
    const [box, source] = [sandbox(), market()];
    box.ok(`install ${source.url} --plugin all --to kiro`);
    source.commit(inFolder('review', small('review', { version: '1.1.0' })));
    saying(source, 'Sharpen the review');
    source.commit({ 'README.md': 'New.\n' });
    const before = box.snapshot();
    const { plugins, checked } = box.json('outdated');
    expect([checked, plugins]).toMatchObject([
      2,
      [
        {
          plugin: 'review',
          current: { pluginVersion: '1.0.0' },
          wanted: { pluginVersion: '1.1.0' },
          commits: [{ subject: 'Sharpen the review' }],
        },
      ],
    ]);
    expect(box.snapshot()).toEqual(before);
    fs.rmSync(source.dir, { recursive: true });
    expect(box.run('outdated')).toMatchObject({ code: 3, stdout: expect.not.stringContaining('up to date') });
  });

  test('a range follows the tags within it, and outdated names the one beyond', () => {
    const [box, source] = [sandbox(), remote(small('tide', { version: '1.2.0' }))];
    const release = (version) => {
      source.commit(small('tide', { version }));
      git(source.dir, 'tag', '-a', '-m', version, `v${version}`);
    };
    release('1.2.0');
    expect(box.json(`install ${source.url}#^1.2 --to kiro`).results[0].pluginVersion).toBe('1.2.0');
    for (const version of ['1.9.0', '1.10.0', '1.11.0-beta', '2.0.0']) release(version);
    expect(box.ok('outdated').stdout).toMatch(/v1\.2\.0 -> v1\.10\.0\n {2}v2\.0\.0 is outside/);
    expect(box.json('update').results[0].pluginVersion).toBe('1.10.0');
    expect(box.run(`install ${source.url}#^3 --to kiro`).stderr).toMatch(
      /no tag in the range \^3\n {2}Its highest is v2\.0\.0/,
    );
  });

  test('rollback undoes the last update that changed something, offline, and only once', () => {
    const [box, ebb] = [sandbox(), published('ebb')];
    box.ok(ebb.add);
    const before = workTree(box.project);
    ebb.release(2);
    box.ok('update --yes');
    ebb.commit({});
    box.ok('update');
    fs.rmSync(ebb.dir, { recursive: true });
    box.ok('rollback ebb');
    expect([workTree(box.project), box.run('status').code, box.run('rollback ebb').code]).toEqual([before, 0, 2]);
  });

  test("rollback of a folder's update brings the earlier output back", () => {
    const box = sandbox({ plugin: guarded('ebb', 1, { 'commands/old.md': md('description: Old') }) });
    box.ok('install ../plugin --to codex,cursor,opencode --scope workspace');
    const before = workTree(box.project);
    fs.rmSync(path.join(box.plugin, 'commands'), { recursive: true });
    writeTree(box.plugin, guarded('ebb', 2, { 'agents/new.md': md('name: new\ndescription: New') }));
    box.ok('update');
    box.ok('rollback ebb');
    expect([workTree(box.project), box.json('status').installs[0].state]).toEqual([before, 'behind']);
  });
});

describe('disable and enable', () => {
  test('take a plugin out and put it back offline, and an update respects that', () => {
    const [box, ebb] = [sandbox(), published('ebb')];
    box.ok(ebb.add);
    const before = workTree(box.project);
    fs.renameSync(ebb.dir, `${box.plugin}/away`);
    box.ok('disable ebb');
    expect([Object.keys(workTree(box.project)), box.ok('status').stdout]).toEqual([
      ['plugport.lock'],
      expect.stringContaining('in sync, disabled'),
    ]);
    box.ok('enable ebb');
    expect(workTree(box.project)).toEqual(before);

    forgetCache(box);
    box.ok('disable ebb');
    fs.renameSync(`${box.plugin}/away`, ebb.dir);
    ebb.release(2);
    box.ok('update');
    expect(Object.keys(workTree(box.project))).toEqual(['plugport.lock']);
    expect(box.run('enable ebb').code).toBe(4);
    box.ok('enable ebb --yes');
    expect(box.read('AGENTS.md')).toContain('Rule 2');
  });

  test('take components, in one tool or all', () => {
    const box = sandbox({ plugin: FULL });
    const kinds = (words) => box.json(words).results.map(({ counts }) => Object.keys(counts).join());
    box.ok('install ../plugin --to cursor,kiro');
    box.ok('disable tide --only hooks,mcp,rules --to kiro');
    expect(kinds('update')).toEqual(['agents,commands,skills,mcp,hooks,rules', 'agents,commands,skills']);
    box.ok('disable tide');
    expect(kinds('enable tide --only skills/table')).toEqual(['skills', 'skills']);
    expect(box.run('disable tide --only skills/tabel').stderr).toContain('tide has no skills/tabel');
  });
});

describe('freeze', () => {
  test('gives a second machine the same pins, tools and options', () => {
    const [source, ebb] = [market(), published('ebb')];
    const first = withClaudePlugin(sandbox({ home: inFolder('dotfiles/mine', small('mine')) }), source);
    first.ok('sync gemini --plugins');
    first.ok(`install ${ebb.url} --to codex,opencode -g --skip mcp --model sonnet=big --yes`);
    first.ok('disable ebb --only rules --to codex');
    first.ok('install ~/dotfiles/mine --to pi');
    const list = first.ok('freeze -g').stdout;
    expect(list).not.toContain(first.home);
    ebb.release(2);
    source.commit(inFolder('review', small('review', { version: '2.0.0' })));

    const second = sandbox({ home: { ...inFolder('dotfiles/mine', small('mine')), 'list.yml': list } });
    expect(second.run('install -g --file ~/list.yml').code).toBe(4);
    expect(second.run('install -g --file ~/list.yml --yes')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('Not restored: claude: ~/.claude has no set-up'),
    });
    const installed = (box) =>
      box
        .json('list')
        .installs.filter(({ plugin }) => plugin !== 'claude-personal')
        .map(({ plugin, pluginVersion, target, options }) => [plugin, pluginVersion, target, options]);
    expect(installed(second)).toEqual(installed(first));
    second.ok('status');
  });

  test("a list takes YAML's other spellings of true", () => {
    const list = 'plugins:\n  - source: ../plugin\n    to: kiro\n    instructions: TRUE\n';
    const box = sandbox({ plugin: small('tide'), project: { 'list.yml': list } });
    expect(box.json('install --file list.yml').results[0].options).toEqual({ instructions: true });
  });

  test.each([
    ['plugins:\n  - source: ./a\n    too: [codex]\n', /:3: there is no key called too\n {2}Did you mean to\?/],
    ['plugins:\n  - source: ./a\n    to: [codx]\n', /:2: there is no target called codx/],
    ['plugins:\n  - source: ./a\n', /:2: an entry needs its tools/],
    ['plugins: [', /:1: it is not valid YAML/],
  ])('a list with a fault names its line: %j', (text, error) => {
    const { code, stderr } = sandbox({ project: { 'list.yml': text } }).run('install --file list.yml');
    expect([code, stderr]).toEqual([2, expect.stringMatching(error)]);
  });
});

test.each([
  ['Claude Code', (box, source) => withClaudePlugin(box, source)],
  ['the lock', (box, source) => box.ok(`install ${source.url} --plugin review --to kiro`)],
])('search and a bare name find a plugin in a marketplace that %s knows', (_, introduce) => {
  const box = sandbox();
  introduce(box, market());
  const found = (words) => box.json(`search ${words}`).plugins.map(({ name, marketplace }) => `${name}@${marketplace}`);
  expect([found('pull req'), found('RELEASE'), found('pull release')]).toEqual([['review@m'], ['deploy@m'], []]);
  const [, advice] = /To get one: plugport (.*) --to all/.exec(box.ok('search release').stdout);
  box.ok(`${advice} --to kiro --dry-run`);
  box.ok('install deploy --to kiro');
  expect(box.exists('.kiro/skills/deploy-go/SKILL.md')).toBe(true);
  expect(box.run('install nothing --to kiro').stderr).toContain('plugport search nothing');
});

test.each([
  ['update', 'plugin', '.kiro/skills/late/SKILL.md'],
  ['sync', 'home/.claude', '~/.kiro/skills/late/SKILL.md'],
])('%s --watch follows a new file, and outlasts a broken one', async (command, source, output) => {
  const box = sandbox({ plugin: small('tide'), home: { '.claude/skills/own/SKILL.md': skill('own') } });
  box.ok('install ../plugin --to kiro');
  const [told, errors, stop] = [[], [], new AbortController()];
  const machine = { home: box.home, cwd: box.project, env: box.env };
  const watching = watch({
    command,
    to: ['kiro'],
    machine,
    signal: stop.signal,
    onReport: (report) => told.push(report),
    onError: (error) => errors.push(error),
  });
  const soon = (check) => vi.waitFor(check, { timeout: 60_000 });
  const settings = command === 'sync' ? 'settings.json' : '.claude-plugin/plugin.json';
  await soon(() => expect(told).toHaveLength(1));
  writeTree(path.join(box.root, source), { [settings]: '{' });
  await soon(() => expect(errors).not.toEqual([]));
  writeTree(path.join(box.root, source), { [settings]: '{"name":"tide"}', 'skills/late/SKILL.md': skill('late') });
  await soon(() => expect(box.exists(output)).toBe(true));
  stop.abort();
  await watching;
});

test('an update tells what changed and what is new, and counts the rest', () => {
  const box = sandbox({ plugin: FULL });
  expect(box.ok('install ../plugin --to pi,codex --scope workspace').stdout).toMatch(
    /UNGUARDED agents\/reader: its tool limits[\s\S]*warning agents\/reader: it can also search the web/,
  );
  writeTree(box.plugin, {
    'agents/reader.md': md('name: reader\ndescription: Reads\ntools: Read, Grep', 'Read well.'),
  });
  const { stdout } = box.ok('update');
  expect([stdout.split('\n').length, stdout.match(/agents\/reader:/)]).toEqual([12, null]);
  expect(stdout).toMatch(/As before: \d warnings, 1 of them UNGUARDED/);
  writeTree(box.plugin, { 'agents/other.md': md('name: other\ndescription: Other\ntools: Read') });
  expect(box.ok('install ../plugin --to pi --scope workspace').stdout).toMatch(/UNGUARDED agents\/other:/);
  expect(box.run('update --strict')).toMatchObject({ code: 1, stdout: expect.stringContaining('agents/reader') });
});

test("a rule's new text, a rollback and a disable repeat no step and no warning", () => {
  const box = sandbox({ plugin: { ...FULL, 'rules/calm.md': 'Stay calm.\n' } });
  box.ok('install ../plugin --to codex,cursor --scope workspace');
  writeTree(box.plugin, { 'rules/calm.md': 'Stay very calm.\n' });
  expect(box.ok('update').stdout).toContain('~ AGENTS.md');
  writeTree(box.plugin, { 'rules/calm.md': 'Stay calm.\n' });
  for (const words of ['update', 'rollback tide', 'disable tide --only commands'])
    expect(box.ok(words).stdout).not.toMatch(/^ {2}(?:next|warning|note|UNGUARDED) /m);
});
