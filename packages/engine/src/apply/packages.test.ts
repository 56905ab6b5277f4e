import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { manifest, md, sandbox } from '../../../../tests/support/cli.ts';
import { readTree, writeTree } from '../../../../tests/support/folders.ts';
import { startRegistry } from '../../../../tests/support/registry.ts';

const TREE = '.plugport/plugins/harbour';
const hooks = (command = 'node "${CLAUDE_PLUGIN_ROOT}/hook.js"') => ({
  'hooks/hooks.json': { json: { hooks: { Stop: [{ hooks: [{ type: 'command', command }] }] } } },
  'hook.js': "console.log(require('tide'));\n",
});

async function setUp(more = {}) {
  const registry = await startRegistry();
  const manifests = registry.manifests({ tide: '1.0.0' }, { linter: '2.0.0' });
  const box = sandbox({ plugin: { ...manifest('harbour'), ...hooks(), ...manifests, ...more } });
  const run = (words, options = {}) => box.start(words, { ...options, env: registry.env });
  const loaded = (tree = `${box.project}/${TREE}`) =>
    execFileSync(process.execPath, [`${tree}/hook.js`], { encoding: 'utf8', env: {} }).trim();
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
      cwd: box.project,
      env: box.env,
      encoding: 'utf8',
    });
  return { box, registry, manifests, run, loaded, git };
}

const INSTALL = 'install ../plugin --to codex,gemini --scope workspace';

test('install fetches the locked packages with scripts off, update follows the lockfile, uninstall leaves nothing', async () => {
  const { box, registry, run, loaded } = await setUp();
  const { code, output } = await run(`${INSTALL} --strict`);
  expect([code, loaded()]).toEqual([0, 'tide@1.0.0']);
  expect(output).toContain('The npm packages of harbour are installed from its package-lock.json, with scripts off.');
  expect(Object.keys(readTree(box.project)).filter((file) => /\/ran$|linter\/|tmp-/.test(file))).toEqual([]);

  const before = readTree(box.project);
  expect((await run('update')).output).not.toContain('npm packages');
  expect((await run('convert ../plugin --to codex')).output).not.toContain('npm packages');
  expect([readTree(box.project), registry.requests]).toEqual([before, ['/tide/-/tide-1.0.0.tgz']]);

  writeTree(box.plugin, registry.manifests({ tide: '1.1.0' }));
  await run('update');
  expect(loaded()).toBe('tide@1.1.0');

  await run('uninstall harbour --to codex');
  expect(loaded()).toBe('tide@1.1.0');
  await run('uninstall harbour');
  expect(readTree(box.project)).toEqual({});
});

test('the packages are not committed, and a fresh clone restores them without the source', async () => {
  const { box, run, loaded, git } = await setUp();
  await run(INSTALL);
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    ['commit', '-qm', 'Add'],
    ['clone', '-q', '.', '../clone'],
  ])
    git(...args);
  expect(git('ls-files')).not.toContain('node_modules');
  fs.rmSync(box.plugin, { recursive: true });
  const cwd = `${box.root}/clone`;

  expect((await run('status', { cwd })).output).toContain('npm packages of harbour are not installed');
  expect((await run('install', { cwd })).code).toBe(0);

  expect(loaded(`${cwd}/${TREE}`)).toBe('tide@1.0.0');
  expect(git('-C', cwd, 'status', '--porcelain')).toBe('');
  expect((await run('status', { cwd })).output).not.toContain('npm packages');
});

test.each([
  ['workspace', 'install', (box) => `${box.project}/${TREE}`],
  ['global', 'install --scope global', (box) => `${box.home}/.local/share/plugport/plugins/harbour`],
])(
  'at %s scope convert and a dry run fetch nothing, and the command that convert names does',
  async (scope, words, tree) => {
    const { box, registry, run, loaded } = await setUp();
    expect((await run(`install ../plugin --to codex --scope ${scope} --dry-run`)).output).toContain(
      'would be installed',
    );
    expect((await run(`convert ../plugin --to codex --scope ${scope}`)).output).toContain(`run "plugport ${words}"`);
    expect(registry.requests).toEqual([]);
    await run(words);
    expect(loaded(tree(box))).toBe('tide@1.0.0');
    await run('uninstall harbour');
    expect(fs.existsSync(tree(box))).toBe(false);
  },
);

test('a failed fetch is reported with its cause, and keeps the packages that were there', async () => {
  const { box, registry, run, loaded } = await setUp();
  await run(INSTALL);
  writeTree(box.plugin, registry.manifests({ tide: '1.1.0' }));
  registry.pages.clear();

  const { code, output } = await run('update');

  expect([code, loaded()]).toEqual([0, 'tide@1.0.0']);
  expect(output).toMatch(/npm packages of harbour are not installed: 404 .*To try again, run "plugport install"/);
  expect((await run('install --strict')).code).toBe(1);
  expect(fs.readdirSync(`${box.project}/${TREE}`).filter((name) => name.includes('tmp-'))).toEqual([]);
});

test('devDependencies are fetched when a command names one, and packages go when none is needed', async () => {
  const { box, run } = await setUp(hooks('npx linter "${CLAUDE_PLUGIN_ROOT}"'));
  await run(INSTALL);
  expect(box.exists(`${TREE}/node_modules/linter/index.js`)).toBe(true);
  writeTree(box.plugin, { 'package.json': { json: { name: 'harbour' } } });
  await run('update');
  expect(box.exists(`${TREE}/node_modules`)).toBe(false);
});

test("a node_modules of the user's is neither replaced nor removed", async () => {
  const { box, registry, run } = await setUp();
  const mine = { [`${TREE}/node_modules/tide/index.js`]: 'mine' };
  writeTree(box.project, mine);
  expect((await run(INSTALL)).output).toContain(`${TREE}/node_modules is not plugport's`);
  await run('uninstall harbour');
  expect([readTree(box.project), registry.requests]).toEqual([mine, []]);
});

test('a lockfile with a local package is not installed from, and neither is a plugin without a lockfile', async () => {
  const { box, registry, manifests, run } = await setUp();
  manifests['package-lock.json'].json.packages['node_modules/tide'].resolved = 'file:../tide';
  writeTree(box.plugin, manifests);
  expect((await run(INSTALL)).output).toContain(
    `it depends on file:../tide, which is not a registry's package. If you trust it, run "npm ci --ignore-scripts --omit=dev" in ${TREE}.`,
  );
  fs.rmSync(`${box.plugin}/package-lock.json`);
  expect((await run(INSTALL)).output).toContain(
    `no npm or bun lockfile: run "npm install --ignore-scripts" in ${TREE}`,
  );
  expect([box.exists(`${TREE}/node_modules`), registry.requests]).toEqual([false, []]);
});

test('a package.json that npm could not read is reported', async () => {
  const { run } = await setUp({ 'package.json': '{ "dependencies": { "tide": "1.0.0", } }' });
  expect((await run(INSTALL)).output).toContain('its package.json is not plain JSON');
});

test("the project's own npm settings and workspaces play no part", async () => {
  const { box, run, loaded } = await setUp();
  writeTree(box.project, { '.npmrc': 'dry-run=true\n', 'package.json': { json: { workspaces: ['.plugport/**'] } } });
  await run(INSTALL);
  expect([loaded(), box.exists('node_modules')]).toEqual(['tide@1.0.0', false]);
});

test("a skill's script that imports a package is run from where it finds it", async () => {
  const registry = await startRegistry();
  const skill = (name, script) => ({
    [`skills/${name}/SKILL.md`]: md('description: Tides', 'Run `node ${CLAUDE_SKILL_DIR}/run.cjs`.'),
    [`skills/${name}/run.cjs`]: script,
  });
  const skills = { ...skill('high', "console.log(require('tide'));"), ...skill('low', "require('node:fs');") };
  const box = sandbox({ plugin: { ...manifest('harbour'), ...registry.manifests({ tide: '1.0.0' }), ...skills } });

  await box.start(INSTALL, { env: registry.env });

  const text = box.read('.codex/skills/high/SKILL.md');
  const [, script] = /`node (.+?)`/.exec(text);
  expect(execFileSync(process.execPath, [script], { cwd: box.project, encoding: 'utf8', env: {} })).toBe(
    'tide@1.0.0\n',
  );
  expect(text).toContain(`Run this skill's scripts from \`${TREE}/skills/high\`.`);
  expect(box.read('.codex/skills/low/SKILL.md')).toMatch(/`node .codex\/skills\/low\/run.cjs`.\n$/);
});
