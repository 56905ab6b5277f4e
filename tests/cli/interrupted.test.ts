import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cliSandbox, md, REPO, sandbox } from '../support/cli.ts';
import { writeTree } from '../support/folders.ts';
import { guardHook, inFolder, servers, small } from '../support/plugins.ts';

const node = ['--require', path.join(REPO, 'tests/support/fault.cjs')];
const PROJECT = {
  '.cursor/hooks.json': '{ "version": 1, "hooks": { "stop": [{ "command": "mine" }] } }',
  '.cursor/agents/': '',
};
const version = (name) => ({
  [`${name}.sh`]: 'exit 2\n',
  'agents/a.md': md(`description: ${name}`),
  ...guardHook(`sh \${CLAUDE_PLUGIN_ROOT}/${name}.sh`, { timeout: name.length }),
  ...servers({ [name]: { command: name } }),
});
const INSTALL = 'install ../plugin --to cursor';

const SCENARIOS = {
  install: { words: INSTALL, prepare() {} },
  update: {
    words: 'update',
    prepare(box) {
      box.ok(INSTALL);
      fs.rmSync(path.join(box.plugin, 'first.sh'));
      writeTree(box.plugin, version('second'));
    },
  },
  uninstall: { words: 'uninstall plugin', prepare: (box) => box.ok(INSTALL) },
};

test.each([
  ['install', 'kill'],
  ['update', 'kill'],
  ['update', 'full disk'],
  ['uninstall', 'kill'],
])('%s meets a %s at every point, and the next run ends in the right state', (name, fault) => {
  const { words, prepare } = SCENARIOS[name];
  const box = sandbox({ plugin: version('first'), project: PROJECT });
  prepare(box);
  const saved = path.join(box.root, 'saved');
  fs.cpSync(box.project, saved, { recursive: true });
  const before = box.snapshot().project;
  box.ok(words);
  const after = box.snapshot().project;

  let point = 1;
  let isRegistered = false;
  for (; ; point++) {
    fs.rmSync(box.project, { recursive: true });
    fs.cpSync(saved, box.project, { recursive: true });
    const result = box.run(words, { node, env: { FAULT: fault, FAULT_AT: String(point) } });
    if (result.code === 0) break;
    expect(fault === 'kill' ? result.signal : result.stderr).toMatch(/SIGKILL|the disk is full/);

    const now = box.snapshot().project;
    const torn = Object.keys(now).filter(
      (file) => !/\/$|\.plugport-tmp|^plugport\.lock\./.test(file) && ![before[file], after[file]].includes(now[file]),
    );
    expect(torn, `at ${point}`).toEqual([]);
    // An entry never calls what is not there.
    if (now['.cursor/hooks.json'].includes('plugin@')) {
      const [script] = /\w+\.sh/.exec(now['.plugport/hooks/cursor/plugin.json']);
      for (const file of ['runtime/bridge.cjs', 'runtime/cursor.cjs', `plugins/plugin/${script}`])
        expect(now, `at ${point}`).toHaveProperty([`.plugport/${file}`]);
      isRegistered = true;
    }
    box.run(words);
    expect(box.snapshot().project, `after ${point}`).toEqual(after);
  }
  expect([point > 10, isRegistered]).toEqual([true, true]);
});

test('an adoption that is killed at any point leaves every original as it was, and a rerun finishes it', () => {
  const project = {
    '.cursor/rules/Style.mdc': md('globs: *.ts', 'Name every export.'),
    '.cursor/mcp.json': '{ "mcpServers": { "notes": { "command": "notes" } } }',
    '.claude/commands/flow/plan.md': 'Plan it.\n',
  };
  const whole = sandbox({ project });
  whole.ok('import --adopt');

  let point = 1;
  for (; ; point++) {
    const box = sandbox({ project });
    const result = box.run('import --adopt', { node, env: { FAULT: 'kill', FAULT_AT: String(point) } });
    if (result.code === 0) break;
    expect(result.signal).toBe('SIGKILL');
    expect(box.snapshot().project, `at ${point}`).toMatchObject(project);
    box.ok('import --adopt');
    expect(box.snapshot().project, `after ${point}`).toEqual(whole.snapshot().project);
  }
  expect(point).toBeGreaterThan(10);
});

test('what an interrupted install wrote can be uninstalled', () => {
  const box = sandbox({ plugin: version('first'), project: PROJECT });
  expect(box.run(INSTALL, { node, env: { FAULT: 'kill', FAULT_AT: '10' } }).signal).toBe('SIGKILL');
  expect(box.run('status').code).toBe(1);
  box.ok('uninstall plugin');
  expect(box.snapshot().project).toEqual(PROJECT);
});

test.each(['workspace', 'global'])('runs at once at %s scope all end up recorded', async (scope) => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  const box = cliSandbox({
    plugin: Object.assign(
      {},
      ...names.map((name) => inFolder(name, { ...small(name), ...servers({ shared: { command: name } }) })),
    ),
  });
  const results = await Promise.all(
    names.map((name) => box.start(`install ../plugin/${name} --to cursor --scope ${scope}`)),
  );
  expect(results.map(({ code }) => code)).toEqual(names.map(() => 0));
  expect(box.json('status').installs.map(({ plugin, state }) => `${plugin} ${state}`)).toEqual(
    names.map((name) => `${name} in sync`),
  );
  const { mcpServers } = JSON.parse(box.read(`${scope === 'global' ? '~/' : ''}.cursor/mcp.json`));
  expect(
    Object.values(mcpServers)
      .map(({ command }) => command)
      .sort(),
  ).toEqual(names);
});
