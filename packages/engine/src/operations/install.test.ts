import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { manifest, md, sandbox } from '../../../../tests/support/cli.ts';
import { readTree, tempFolder, writeTree } from '../../../../tests/support/folders.ts';
import { git, remote } from '../../../../tests/support/git.ts';
import { lockOf } from '../../../../tests/support/lock.mjs';
import { FULL, inFolder, marketplace, small } from '../../../../tests/support/plugins.ts';

const installs = (box) => lockOf(box.project);
const skills = (box) => fs.readdirSync(path.join(box.project, '.cursor/skills'));
/** Makes git take `to` wherever it is given `from`. */
const rewrite = (to, ...from) => ({
  '.gitconfig': `[url "${to}"]\n${from.map((url) => `\tinsteadOf = ${url}\n`).join('')}`,
});

describe('the life of an install', () => {
  test('install, update and uninstall leave the project and the home as they were', () => {
    const repo = remote(FULL);
    const box = sandbox({
      project: { '.cursor/mcp.json': '{\n\t// mine\n}' },
      home: { '.codex/config.toml': 'model = "x"', '.codex/AGENTS.md': 'Mine\n' },
    });
    const before = box.snapshot();
    box.ok(`install ${repo.url} --to cursor,codex --skip agents --yes`);
    expect(box.json('list').installs.map(({ target, scope }) => `${target} ${scope}`)).toEqual([
      'cursor workspace',
      'codex global',
    ]);

    const second = repo.commit({ ...manifest('tide', { version: '2.0.0' }), 'commands/new.md': 'New' }, [
      'commands/plan.md',
    ]);
    expect([box.run('status').code, box.run('status --remote').code]).toEqual([0, 1]);
    const { stdout } = box.ok('update');
    expect(stdout).toContain(`1.0.0 at ${repo.first.slice(0, 7)} -> 2.0.0 at ${second.slice(0, 7)}`);
    expect(stdout).toContain('- .cursor/skills/plan/SKILL.md');
    expect([skills(box), box.exists('.cursor/agents'), box.run('status --remote').code]).toEqual([
      ['new', 'table'],
      false,
      0,
    ]);

    expect(box.run('uninstall tide')).toMatchObject({ code: 4, stderr: expect.stringContaining('--scope') });
    box.ok('uninstall tide --to codex');
    box.ok('uninstall tide');
    expect(box.snapshot()).toEqual(before);
  });

  test('a fresh clone plus install gives identical files at the pinned commit, without asking', () => {
    const repo = remote(FULL);
    const mine = sandbox();
    mine.ok(`install ${repo.url} --to copilot,kiro,opencode,codex --scope workspace --yes`);
    repo.commit({ 'commands/later.md': 'Later' });
    const theirs = sandbox({ project: { 'plugport.lock': mine.read('plugport.lock') } });
    expect(theirs.json('status').installs[0].state).toBe('missing');
    theirs.ok('install');
    expect(theirs.snapshot().project).toEqual(mine.snapshot().project);
  });

  test('status tells modified, missing and behind apart, from a subfolder too', () => {
    const box = sandbox({ plugin: FULL, project: { 'src/': '' } });
    box.ok('install ../plugin --to cursor,kiro,copilot');
    const states = () => box.json('status', { cwd: path.join(box.project, 'src') }).installs.map(({ state }) => state);
    expect(states()).toEqual(['in sync', 'in sync', 'in sync']);
    writeTree(box.project, { '.mcp.json': box.read('.mcp.json').replace('"node"', '"bun"') });
    fs.rmSync(path.join(box.project, '.cursor/skills/table/run.sh'));
    writeTree(box.plugin, { 'commands/more.md': 'More' });
    expect(states()).toEqual(['modified', 'missing', 'behind']);
    expect(box.run('status')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('modified .mcp.json (mcpServers.sea)'),
    });
  });

  test("inside a plugin's folder no source is needed", () => {
    const box = sandbox({ plugin: FULL });
    const source = readTree(box.plugin);
    box.ok('install --to windsurf --scope global', { cwd: box.plugin });
    expect([box.exists('~/.codeium/windsurf/global_workflows/plan.md'), readTree(box.plugin)]).toEqual([true, source]);
  });

  test("a teammate's missing folder is no obstacle while its files are whole", () => {
    const box = sandbox({ plugin: FULL });
    box.ok('install ../plugin --to cursor');
    fs.rmSync(box.plugin, { recursive: true });
    expect(['install', 'status', 'update', 'uninstall tide'].map((words) => box.run(words).code)).toEqual([0, 0, 3, 0]);
  });
});

describe('consent', () => {
  test('remote commands are shown, need --yes, and are asked about again only when they or their scripts change', () => {
    const repo = remote(FULL);
    const box = sandbox();
    const refused = box.run(`install ${repo.url} --to cursor`);
    expect([refused.code, box.snapshot().project]).toEqual([4, {}]);
    expect(refused.stderr).toMatch(/hook PreToolUse \(Bash\): sh .*guard\.sh\n.*server sea: node .*\n.*--yes/);
    box.ok(`install ${repo.url} --to cursor --skip hooks,mcp`);
    box.ok(`install ${repo.url} --to cursor --skip none --yes`);
    repo.commit({ 'commands/more.md': 'More' });
    box.ok('update');
    repo.commit({ 'guard.sh': 'exit 0\n' });
    expect([box.run('update').code, box.read('.plugport/plugins/tide/guard.sh')]).toEqual([4, 'exit 2\n']);
  });
});

describe('sources', () => {
  test('a ref, a subfolder and a commit', () => {
    const repo = remote(inFolder('deep/one', { 'commands/old.md': 'Old' }));
    git(repo.dir, 'tag', '-a', 'v1', '-m', 'v1');
    repo.commit(inFolder('deep/one', { 'commands/new.md': 'New' }));
    const addresses = ['#v1:deep/one', `//deep/one#${repo.first.slice(0, 9)}`, '#:deep/one'];
    const listed = addresses.map((address) => sandbox().json(`list ${repo.url}${address}`).plugins[0]);
    expect(listed.map(({ name, components }) => [name, components.length])).toEqual([
      ['one', 1],
      ['one', 1],
      ['one', 2],
    ]);
  });

  test("owner/repo and a credential go through the user's own git, and the credential is in no file and no output", () => {
    const repo = remote(small('a'));
    const box = sandbox({ home: rewrite(repo.url, 'https://github.com/o/r.git', 'https://me:hunter2@example.com/r') });
    box.ok('install o/r --to cursor');
    expect(installs(box)[0].source.location).toEqual({
      kind: 'git',
      url: 'https://github.com/o/r.git',
      commit: repo.first,
    });
    const output = ['', '#gone']
      .map((ref) => box.run(`install https://me:hunter2@example.com/r${ref} --to cursor --verbose`).output)
      .join('');
    expect(installs(box)[0].source.location.url).toBe('https://example.com/r');
    expect(output + JSON.stringify([readTree(box.project), readTree(path.join(box.home, '.cache'))])).not.toContain(
      'hunter2',
    );
  });

  test("an unreachable source is exit 3 with git's reason, and changes nothing", () => {
    const box = sandbox();
    expect(box.run(`install file://${box.root}/gone --to cursor`)).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('does not appear to be a git repository'),
    });
    expect([readTree(box.project), readTree(box.home)]).toEqual([{}, {}]);
  });

  test('a marketplace is followed to paths, repositories, subfolders and pinned commits, and refuses the rest', () => {
    const other = remote({ ...small('pinned'), ...inFolder('sub', small('sub')) });
    other.commit({ 'commands/later.md': 'Later' });
    const entries = [
      { name: 'here', source: './here' },
      { name: 'pinned', source: { source: 'github', repo: 'o/r', sha: other.first } },
      { name: 'sub', source: { source: 'git-subdir', url: other.url, path: 'sub' } },
      { name: 'tip', source: { source: 'url', url: other.url } },
      { name: 'run', source: { source: 'command', command: 'touch ran' } },
    ];
    const market = remote({ ...marketplace('m', entries), ...inFolder('here', small('here')) });
    const box = sandbox({ home: rewrite(other.url, 'https://github.com/o/r.git') });
    expect(box.json(`list ${market.url}`).plugins.map(({ name }) => name)).toEqual(entries.map(({ name }) => name));
    expect(box.json(`list ${market.url} --plugin tip`).plugins[0].components).toContain('commands/later');
    box.ok(`install ${market.url} --plugin here,pinned,sub --to cursor`);
    box.ok('update');
    expect(skills(box)).toEqual(['here-go', 'pinned-go', 'sub-go']);
    expect(box.run(`install ${market.url} --plugin run --to cursor`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('kind command, which plugport does not follow'),
    });
  });

  test('an npm entry is packed, and none of its scripts runs', async () => {
    const scripts = Object.fromEntries(
      ['prepack', 'prepare', 'postinstall'].map((name) => [name, 'touch "$HOME/ran"']),
    );
    const files = tempFolder(
      inFolder('package', {
        ...small('packed'),
        'package.json': { json: { name: 'packed', version: '1.2.0', scripts } },
      }),
    );
    const archive = execFileSync('tar', ['-cz', 'package'], { cwd: files });
    const server = createServer((request, response) => {
      const version = {
        name: 'packed',
        version: '1.2.0',
        dist: { tarball: `http://${request.headers.host}/packed.tgz` },
      };
      response.end(
        request.url.endsWith('.tgz')
          ? archive
          : JSON.stringify({ name: 'packed', 'dist-tags': { latest: '1.2.0' }, versions: { '1.2.0': version } }),
      );
    }).listen(0, '127.0.0.1');
    onTestFinished(() => server.close());
    await once(server, 'listening');
    const source = {
      source: 'npm',
      package: 'packed',
      version: '^1.0.0',
      registry: `http://127.0.0.1:${server.address().port}`,
    };
    const box = sandbox({ plugin: marketplace('m', [{ name: 'packed', source }]) });
    expect(await box.start('install ../plugin --to cursor')).toMatchObject({ code: 0 });
    expect([skills(box), installs(box)[0].source.entryLocation.version, box.exists('~/ran')]).toEqual([
      ['packed-go'],
      '1.2.0',
      false,
    ]);
  });

  test("names are found in Claude Code's marketplaces and installed plugins, and in the current folder's marketplace", () => {
    const market = (...names) => ({
      ...marketplace(
        'm',
        names.map((name) => ({ name, source: `./${name}` })),
      ),
      ...Object.assign({}, ...names.map((name) => inFolder(name, small(name)))),
    });
    const clone = remote(market('known', 'installed'));
    const box = sandbox({
      project: market('local'),
      home: inFolder('cache/copied', { 'commands/copied-go.md': 'Go' }),
    });
    writeTree(box.home, {
      '.claude/plugins/known_marketplaces.json': {
        json: { m: { source: { source: 'github', repo: 'o/m' }, installLocation: clone.dir } },
      },
      '.claude/plugins/installed_plugins.json': {
        json: {
          version: 2,
          plugins: { 'installed@m': [{}], 'copied@gone': [{ installPath: path.join(box.home, 'cache/copied') }] },
        },
      },
    });
    for (const name of ['known@m', 'installed', 'copied', 'local']) box.ok(`install ${name} --to cursor`);
    expect(skills(box)).toEqual(['copied-go', 'installed-go', 'known-go', 'local-go']);
    expect(installs(box).find(({ plugin }) => plugin === 'known').source.location).toEqual({
      kind: 'git',
      url: 'https://github.com/o/m.git',
      commit: clone.first,
    });
    expect(['nothing', 'a@unknown'].map((name) => box.run(`install ${name} --to cursor`).code)).toEqual([2, 2]);
  });
});

describe('dependencies', () => {
  const market = (needs) => ({
    ...marketplace(
      'm',
      Object.keys(needs).map((name) => ({ name, source: `./${name}` })),
    ),
    ...Object.assign(
      {},
      ...Object.entries(needs).map(([name, dependencies]) =>
        inFolder(name, { ...small(name, { dependencies }), 'skills/same/SKILL.md': md('description: d') }),
      ),
    ),
  });

  test('come first, and are mentioned when removed', () => {
    const box = sandbox({ plugin: market({ a: ['b'], b: [{ name: 'c' }], c: [], d: [] }) });
    expect(box.json('install ../plugin --plugin a --to cursor').results.map(({ plugin }) => plugin)).toEqual([
      'c',
      'b',
      'a',
    ]);
    expect(box.ok('uninstall b').stdout).toContain('a still depends on b');
  });

  test.each([
    ['1.4.0', []],
    ['2.0.0', ['a asks for b ^1.2, but gets 2.0.0.']],
    [undefined, ['a asks for b ^1.2, but gets one without a version.']],
  ])('at version %s are held against the range, installed or not', (version, notices) => {
    const box = sandbox({
      plugin: { ...market({ a: [{ name: 'b', version: '^1.2' }], b: [] }), ...inFolder('b', small('b', { version })) },
    });
    for (const plugins of [['b', 'a'], ['a']]) {
      const report = box.json('install ../plugin --plugin a --to cursor');
      expect(report).toMatchObject({ exitCode: 0, notices, results: plugins.map((plugin) => ({ plugin })) });
    }
  });

  test.each([
    [{ a: ['b'], b: ['a'] }, 'cycle: a -> b -> a'],
    [{ a: ['gone'], b: [] }, 'a depends on gone, which is missing'],
  ])('%j is named', (needs, message) => {
    const box = sandbox({ plugin: market(needs) });
    expect(box.run('install ../plugin --plugin a --to cursor')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
    expect(box.snapshot().project).toEqual({});
  });
});
