import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { md, REPO, sandbox } from '../../../../tests/support/cli.ts';
import { writeTree } from '../../../../tests/support/folders.ts';
import { guardHook, inFolder, marketplace, servers } from '../../../../tests/support/plugins.ts';

const numbered = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, index) => make(index)));

test.each(['kill', 'full disk'])(
  'enough files for two threads meet a %s, and the next run writes them all',
  (fault) => {
    const notes = numbered(1200, (index) => [`skills/big/${index % 40}/${index}.txt`, `Note ${index}\n`]);
    const box = sandbox({ plugin: { 'skills/big/SKILL.md': md('description: Big'), ...notes } });
    const node = ['--require', path.join(REPO, 'tests/support/fault.cjs')];

    const result = box.run('convert ../plugin --to cursor', { node, env: { FAULT: fault, FAULT_AT: '500' } });
    expect(fault === 'kill' ? result.signal : result.stderr).toMatch(/SIGKILL|the disk is full/);
    expect(fs.existsSync(path.join(box.project, '.cursor/skills/big'))).toBe(false);

    box.ok('convert ../plugin --to cursor');
    expect(box.snapshot().project).toMatchObject(inFolder('.cursor', notes));
    box.ok('uninstall plugin');
    expect(box.snapshot().project).toEqual({});
  },
);

test("many servers go into the user's configs, change and leave again, and the configs are as they were", () => {
  const project = {
    '.codex/config.toml': '# mine\n[mcp_servers.mine]\ncommand = "mine"\n\n[other]\na = 1\n',
    'opencode.jsonc': '{\n\t"mcp": {\n\t\t"mine": { "type": "local", "command": ["mine"] }, // mine\n\t},\n}\n',
  };
  const version = (from, word) => servers(numbered(30, (index) => [`s${from + index}`, { command: word }]));
  const box = sandbox({ plugin: version(0, 'first'), project });
  box.ok('install ../plugin --to codex,opencode --scope workspace');
  writeTree(box.plugin, version(10, 'second'));
  box.ok('update');

  for (const file of Object.keys(project)) {
    expect(box.read(file).match(/\bs\d+\b/g)).toEqual(Array.from({ length: 30 }, (_, index) => `s${10 + index}`));
    expect(box.read(file)).not.toContain('first');
  }
  box.ok('status');
  box.ok('uninstall plugin');
  expect(box.snapshot().project).toEqual(project);
});

function installedMarketplace() {
  const names = ['a', 'b', 'c', 'd', 'e'];
  const plugin = Object.assign(
    marketplace(
      'all',
      names.map((name) => ({ name, source: `./${name}` })),
    ),
    ...names.map((name) => inFolder(name, { [`agents/${name}.md`]: md('description: One') })),
    ...names.slice(0, 4).map((name) => inFolder(name, guardHook(`echo ${name}`))),
  );
  const project = { '.cursor/hooks.json': '{ "version": 1, "hooks": { "preToolUse": [{ "command": "mine" }] } }' };
  const box = sandbox({ plugin, project });
  box.ok('install ../plugin --plugin all --to cursor');
  return box;
}

const behind = (box) => box.json('status').installs.flatMap((install) => (install.behind ? install.plugin : []));

test("many plugins' hooks follow the user's own, in order", () => {
  const { hooks } = JSON.parse(installedMarketplace().read('.cursor/hooks.json'));
  expect(hooks.preToolUse.map(({ command }) => command.match(/^mine|\w(?=@)/g))).toEqual([
    ['mine'],
    ['a', 'b', 'c', 'd'],
  ]);
});

test('status names just the plugins whose source changed, even beside a config that others cannot use', () => {
  const box = installedMarketplace();
  writeTree(box.plugin, { 'b/agents/b.md': md('description: Two'), 'e/agents/e.md': md('description: Two') });
  expect(behind(box)).toEqual(['b', 'e']);

  writeTree(box.project, { '.cursor/hooks.json': '{ broken' });
  expect(behind(box)).toEqual(['e']);
});

test('namesakes are numbered in order', () => {
  const box = sandbox({ plugin: numbered(4, (index) => [`agents/in${index}/a.md`, md('name: a\ndescription: One')]) });
  const [{ components }] = box.json('convert ../plugin --to cursor').results;
  expect(components.map(({ name }) => name)).toEqual(['a', 'a-2', 'a-3', 'a-4']);
});
