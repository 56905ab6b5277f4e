// `install` brings a checkout in line with its lock after a pull, a switch or a lost lock.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, md, sandbox } from '../../../../tests/support/cli.ts';
import { writeTree } from '../../../../tests/support/folders.ts';
import { FULL, servers } from '../../../../tests/support/plugins.ts';
import { startRegistry } from '../../../../tests/support/registry.ts';
import { guarded, IGNORE_OUTPUT, published, team } from '../../../../tests/support/team.ts';

const conflictsOf = (report) =>
  report.results.flatMap(({ conflicts }) => conflicts.map((each) => path.basename(each.path)));
const told = (report) => report.notices.join('\n');
const forget = (box) => {
  for (const folder of [path.join(box.project, '.git/plugport'), path.join(box.home, '.cache/plugport/receipts')])
    fs.rmSync(folder, { recursive: true, force: true });
};

describe('with the output ignored', () => {
  /** The second clone has both plugins, and has pulled the first's update of one and removal of the other. */
  function pulled() {
    const join = team(IGNORE_OUTPUT);
    const [first, ebb, flow] = [join(), published('ebb'), published('flow')];
    for (const { add } of [ebb, flow]) first.ok(add);
    first.push();
    const second = join();
    second.ok('install');
    ebb.release(2);
    first.ok('update ebb --yes');
    first.ok('uninstall flow');
    first.push();
    second.git('pull');
    return { first, second };
  }

  test.each([
    ['', () => {}],
    [', without a receipt', forget],
    [', after a run about one tool', (second) => second.ok('update ebb --to cursor')],
    [', after the lock is deleted', (second) => second.remove('plugport.lock')],
  ])('a pull and an install give the files of the lock%s', (_, before) => {
    const { first, second } = pulled();
    before(second);
    expect(second.run('status').code).toBe(1);
    expect(conflictsOf(second.json('install'))).toEqual([]);
    expect([second.files(), second.git('status', '--porcelain')]).toEqual([first.files(), '']);
    expect([second.refusal('forbid-ebb'), second.refusal('forbid-flow')]).toEqual(['ebb 2 says no', undefined]);
    second.ok('status');
  });

  test('status tells what is outdated from what was edited, and a dry run changes nothing', () => {
    const { second } = pulled();
    const { stdout } = second.run('status');
    expect(stdout).toMatch(/guard\.sh is from an earlier lock.*no longer lists/s);
    expect(stdout).not.toContain('--force');
    second.remove('.codex/skills/ebb-help');
    expect(second.run('status').stdout).not.toContain('Git ignores');
    const before = second.snapshot();
    expect(second.ok('install --dry-run').stdout).toContain('- .codex/skills/flow-help/SKILL.md');
    expect(second.snapshot()).toEqual(before);
  });

  test("a teammate's edits stay, and keep working, without getting into the lock", () => {
    const { first, second } = pulled();
    second.write({ '.cursor/skills/flow-help/SKILL.md': 'Mine.\n' });
    second.edit('.codex/hooks.json', /(flow@[^}]*"timeout": )\d+/, '$177');
    const report = second.json('install');
    // The hook entry is both plugins'.
    expect(conflictsOf(report).sort()).toEqual(['SKILL.md', 'hooks.json', 'hooks.json']);
    expect(told(report)).toContain('"plugport install --force" removes it');
    expect([second.refusal('forbid-flow'), second.git('status', '--porcelain')]).toEqual(['flow 1 says no', '']);
    second.ok('install --force');
    expect(second.files()).toEqual({ ...first.files(), '.cursor/skills/flow-help/SKILL.md': 'Mine.\n' });
  });

  test("a clone's own configs do not change the lock, and outlast the plugin", () => {
    const join = team(IGNORE_OUTPUT);
    const [first, second] = [join(), join()];
    first.write({ '.codex/config.toml': 'model = "x"\n' });
    second.write({ '.cursor/mcp.json': '{ "mcpServers": { "mine": { "command": "mine" } } }' });
    const before = second.files();
    first.ok(published('ebb').add);
    first.push();
    second.git('pull');
    second.ok('install');
    expect(second.git('status', '--porcelain')).toBe('');
    first.ok('uninstall ebb');
    first.push();
    second.git('pull');
    second.ok('install');
    expect(second.files()).toEqual(before);
  });

  test('each branch gets its own output, and one without a lock gets none', () => {
    const first = team(IGNORE_OUTPUT)();
    const trees = { main: first.files() };
    for (const name of ['ebb', 'flow']) {
      first.git('switch', '--create', name, 'main');
      first.ok(published(name).add);
      first.commit();
      trees[name] = first.files();
    }
    expect(Object.keys(trees.flow).filter((name) => name.includes('ebb'))).toEqual([]);
    for (const branch of ['ebb', 'main', 'main', 'flow']) {
      first.git('switch', branch);
      first.ok('install');
      expect(first.files(), branch).toEqual(trees[branch]);
    }
  });

  test('a linked work tree has a receipt of its own', () => {
    const first = team(IGNORE_OUTPUT)();
    first.ok(published('ebb').add);
    first.commit();
    const cwd = path.join(first.root, 'linked');
    first.git('worktree', 'add', cwd);
    first.ok('install', { cwd });
    first.git('-C', cwd, 'switch', '--detach', 'HEAD^');
    first.ok('install', { cwd });
    expect(fs.readdirSync(cwd).sort()).toEqual(['.git', '.gitignore', 'README.md']);
    first.ok('status');
  });
});

test('npm packages count for status, and go when a switch takes their committed plugin away', async () => {
  const registry = await startRegistry();
  const first = team()();
  const run = async (words) => (await first.start(words, { env: registry.env })).code;
  writeTree(first.plugin, guarded('ebb', 1, registry.manifests({ tide: '1.0.0' })));
  first.git('switch', '--create', 'other');
  expect(await run('convert ../plugin --to codex')).toBe(0);
  expect([await run('status'), await run('install'), await run('status')]).toEqual([1, 0, 0]);
  first.commit();
  first.git('switch', 'main');
  expect(first.exists('.plugport/plugins/ebb/node_modules/tide')).toBe(true);
  expect([await run('install'), first.files()]).toEqual([0, { 'README.md': 'Ours.\n' }]);
});

test("a skill and a server that a teammate committed in a plugin's place are theirs, even with --force", () => {
  const join = team();
  const first = join();
  first.ok(published('ebb').add);
  first.push();
  const second = join();
  second.ok('install');
  first.ok('uninstall ebb');
  first.write({
    '.cursor/skills/ebb-help/SKILL.md': 'Ours now.\n',
    '.codex/config.toml': '[mcp_servers.ebb-docs]\nurl = "x"\n',
  });
  first.push();
  second.git('pull');
  expect([second.json('install --force').results, second.files()]).toEqual([[], first.files()]);
});

describe('a lost lock', () => {
  const CONVERT = 'convert ../plugin --to codex,cursor';
  const lost = (box) => {
    writeTree(box.plugin, FULL);
    box.ok(CONVERT);
    const lock = box.read('plugport.lock');
    fs.rmSync(path.join(box.project, 'plugport.lock'));
    return lock;
  };

  test.each([
    ['install', () => sandbox()],
    [CONVERT, () => sandbox()],
    ['install', () => team()()],
  ])('is rebuilt by "%s"', (words, open) => {
    const box = open();
    const before = fs.readdirSync(box.project);
    const lock = lost(box);
    expect(box.run('status')).toMatchObject({ code: 1, stdout: expect.stringContaining('plugport.lock is missing') });
    expect(told(box.json(words))).toContain('is rebuilt');
    expect(box.read('plugport.lock')).toBe(lock);
    box.ok('uninstall tide');
    expect(fs.readdirSync(box.project)).toEqual(before);
  });

  test('stays lost once its output is gone too', () => {
    const box = sandbox();
    lost(box);
    fs.rmSync(box.project, { recursive: true });
    fs.mkdirSync(box.project);
    expect(box.json('list').installs).toEqual([]);
  });

  test('without a receipt, what lies in our own places is adopted, and the rest is named', () => {
    const box = sandbox();
    lost(box);
    forget(box);
    const { notices } = box.json(CONVERT);
    box.ok('uninstall tide');
    const named = notices.filter((line) => line.startsWith('  ')).map((line) => line.trim().split(' ')[0]);
    expect(named).toContain('.cursor/skills/table/SKILL.md');
    expect(Object.keys(box.snapshot().project).sort()).toEqual(named.sort());
    expect(named.filter((name) => /\.plugport|hooks\.json|AGENTS/.test(name))).toEqual([]);
  });

  test('without a receipt, --force adopts the rest', () => {
    const box = sandbox();
    lost(box);
    forget(box);
    box.ok(`${CONVERT} --force`);
    box.ok('uninstall tide');
    expect(box.snapshot().project).toEqual({});
  });
});

test('an edited hook keeps the scripts that it shares with another tool, and stays on record until --force', () => {
  const first = team()();
  first.ok(published('ebb').add);
  first.edit('.cursor/hooks.json', /"timeout": \d+/, '"timeout": 77');
  expect(told(first.json('uninstall ebb'))).toContain('"plugport uninstall ebb --to cursor --force" removes it');
  const left = first.files();
  expect(Object.keys(left)).toEqual(
    expect.arrayContaining(['.plugport/hooks/cursor/ebb.json', '.plugport/plugins/ebb/dist/guard.sh']),
  );
  expect(Object.keys(left).filter((name) => /codex|^\.cursor\/skills/.test(name))).toEqual([]);
  for (const words of ['install', 'update']) first.ok(words);
  expect([first.files(), first.locked()]).toEqual([left, ['ebb cursor 1.0.0']]);
  first.ok('uninstall ebb --force');
  expect(first.files()).toEqual({ 'README.md': 'Ours.\n' });
});

describe("a client's keys in our server", () => {
  const APPROVAL = '[mcp_servers.docs.tools.search]\napproval_mode = "approve"\n';
  const approved = () => {
    const box = sandbox({ plugin: servers({ docs: { command: 'one' } }) });
    box.ok('convert ../plugin --to codex,kiro');
    fs.appendFileSync(path.join(box.project, '.codex/config.toml'), `\n${APPROVAL}`);
    const kiro = JSON.parse(box.read('.kiro/settings/mcp.json'));
    Object.assign(kiro.mcpServers.docs, { autoApprove: ['search'], disabled: true });
    writeTree(box.project, { '.kiro/settings/mcp.json': { json: kiro } });
    box.ok('status');
    writeTree(box.plugin, servers({ docs: { command: 'two' } }));
    return box;
  };

  test.each(['update', 'update --force'])('stay through "%s", and go with the server', (words) => {
    const box = approved();
    expect(conflictsOf(box.json(words))).toEqual([]);
    expect(box.read('.codex/config.toml')).toMatch(/command = "two".*tools\.search\]\napproval_mode = "approve"/s);
    expect(JSON.parse(box.read('.kiro/settings/mcp.json')).mcpServers.docs).toMatchObject({
      command: 'two',
      autoApprove: ['search'],
      disabled: true,
    });
    box.ok('status');
    box.ok('uninstall plugin');
    expect(box.snapshot().project).toEqual({});
  });

  test('stay when --force replaces an edit of our own keys', () => {
    const box = approved();
    writeTree(box.project, { '.codex/config.toml': box.read('.codex/config.toml').replace('one', 'mine') });
    expect(conflictsOf(box.json('update'))).toEqual(['config.toml']);
    box.ok('update --force');
    expect(box.read('.codex/config.toml')).toMatch(/command = "two".*approval_mode/s);
  });
});

describe('a read-only place', () => {
  /** Root may write anywhere, so the run is somebody else's. */
  function syncWithout(readOnly, home) {
    const claude = {
      '.claude/skills/mine/SKILL.md': md('name: mine\ndescription: Mine'),
      '.claude.json': { json: { mcpServers: { docs: { command: 'docs' } } } },
    };
    const box = sandbox({ home: { ...claude, ...home } });
    fs.cpSync(path.dirname(CLI), path.join(box.root, 'dist'), { recursive: true });
    spawnSync('chmod', ['-R', 'a+rwX', box.root]);
    fs.chmodSync(path.join(box.home, readOnly), 0o555);
    const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    const { code, stdout } = box.run('sync codex,kiro', { cli: path.join(box.root, 'dist/cli.cjs'), ...user });
    fs.chmodSync(path.join(box.home, readOnly), 0o755);
    expect(['~/.kiro/skills/mine', '~/.kiro/settings/mcp.json'].map(box.exists)).toEqual([true, true]);
    expect(code).toBe(2);
    return { box, stdout };
  }

  test('behind a linked config is named, and the rest is done', () => {
    const home = { 'store/config.toml': '# Mine.\n', '.codex/config.toml': { link: '../store/config.toml' } };
    const { box, stdout } = syncWithout('store', home);
    expect(stdout).toContain('~/.codex/config.toml links to a read-only place');
    expect([box.read('~/.codex/config.toml'), box.exists('~/.codex/skills/mine')]).toEqual(['# Mine.\n', true]);
  });

  test("that is one tool's folder does not stop the others", () => {
    expect(syncWithout('.codex/skills', { '.codex/skills/': '' }).stdout).toContain(
      '.codex/skills: permission is denied',
    );
  });
});

test('an install in a subfolder says which project it wrote to, and names the one above', () => {
  const box = sandbox({ plugin: guarded('ebb'), project: { 'apps/web/': '' } });
  const words = ['install', box.plugin, '--to', 'cursor'];
  expect(told(box.json(words))).not.toContain('project');
  const cwd = path.join(box.project, 'apps/web');
  expect(told(box.json(words, { cwd }))).toMatch(new RegExp(`went into ${cwd},.*above it, in ${box.project}\\.`, 's'));
});

test.each(['a\rb\r', 'a\nb\r'])('an AGENTS.md that holds %j is restored exactly', (text) => {
  const box = sandbox({ plugin: { 'rules/always.md': 'One.\n\nTwo.\n' }, project: { 'AGENTS.md': text } });
  box.ok('convert ../plugin --to codex');
  expect(box.read('AGENTS.md')).toContain('Two.');
  box.ok('uninstall plugin');
  expect(box.read('AGENTS.md')).toBe(text);
});
