import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { md, sandbox } from '../../../../tests/support/cli.ts';
import { writeTree } from '../../../../tests/support/folders.ts';
import { remote } from '../../../../tests/support/git.ts';
import { FULL, inFolder, small } from '../../../../tests/support/plugins.ts';

const installed = (box) => box.json('list').installs.map(({ plugin, target, scope }) => `${plugin} ${target} ${scope}`);

test('add, remove, -g, --scope project and --to vscode mean what people expect', () => {
  const box = sandbox({ plugin: small('tide') });
  expect(box.ok('add ../plugin --to vscode -g').stdout).toContain('The target for vscode is copilot.');
  box.ok('add ../plugin --to codex --scope project');
  expect(installed(box)).toEqual(['tide codex workspace', 'tide copilot global']);
  expect(box.run('remove tide -g --scope project').code).toBe(4);
  box.ok('remove tide -g');
  expect(installed(box)).toEqual(['tide codex workspace']);
});

test('uninstall takes several names or --all, and one wrong name stops it whole', () => {
  const names = ['one', 'two', 'three', 'four'];
  const box = sandbox({ plugin: Object.assign({}, ...names.map((name) => inFolder(name, small(name)))) });
  for (const name of names) box.ok(`convert ../plugin/${name} --to kiro`);
  box.ok('convert ../plugin/one --to kiro -g');
  expect(['uninstall two thre', 'uninstall two --all', 'uninstall --all'].map((words) => box.run(words).code)).toEqual([
    2, 4, 4,
  ]);
  expect(installed(box)).toHaveLength(5);
  box.ok('uninstall two three');
  expect(installed(box)).toEqual(['four kiro workspace', 'one kiro workspace', 'one kiro global']);
  box.ok('uninstall --all --scope project');
  box.ok('uninstall --all');
  expect(box.snapshot()).toEqual({ project: {}, home: {} });
});

test('an installed plugin gains a tool at its pin, in its scope, and without what was left out', () => {
  const { url, first, commit } = remote(FULL);
  const box = sandbox();
  box.ok(`install ${url} --to cursor --skip hooks,mcp`);
  commit({ 'commands/later.md': md('description: Later') });
  box.ok('install tide --to codex');
  expect(
    box
      .json('list')
      .installs.map(({ target, scope, source, options }) => [target, scope, source.location.commit, options]),
  ).toEqual(['codex', 'cursor'].map((target) => [target, 'workspace', first, { skip: ['hooks', 'mcp'] }]));
  expect(box.run('install tidy --to codex').code).toBe(2);
});

test('an installed plugin is listed without its source', () => {
  const box = sandbox({ plugin: FULL });
  box.ok('convert ../plugin --to codex');
  fs.rmSync(box.plugin, { recursive: true });
  expect(box.json('list tide').installs[0].components).toContainEqual({
    key: 'commands/plan',
    name: 'plan',
    call: '$plan',
  });
});

test.each(['status --diff', 'update --diff', 'convert ../plugin --to cursor --diff', 'uninstall tide --diff'])(
  '%s shows what conflicts, without secrets',
  (words) => {
    const box = sandbox({ plugin: FULL });
    box.ok('convert ../plugin --to cursor');
    const token = `ghp_${'a1B2'.repeat(9)}`;
    const config = JSON.parse(box.read('.cursor/mcp.json'));
    config.mcpServers.sea.env = { MY_OWN: token };
    fs.appendFileSync(path.join(box.project, '.cursor/skills/table/SKILL.md'), 'A line of mine.\n');
    writeTree(box.project, { '.cursor/mcp.json': { json: config } });
    const before = box.snapshot();
    const { stdout } = box.run(words);
    expect(stdout).toMatch(/^ {4}-A line of mine\.$/m);
    expect(stdout).toMatch(/^ {4}- +"MY_OWN"/m);
    expect([stdout.includes(token), box.snapshot()]).toEqual([false, before]);
  },
);

test('--diff is advised only while it can show the conflict', () => {
  const box = sandbox({ plugin: FULL });
  box.ok('convert ../plugin --to cursor');
  fs.appendFileSync(path.join(box.project, '.cursor/skills/table/SKILL.md'), 'A line of mine.\n');
  const reports = ['update', 'uninstall tide --dry-run', 'uninstall tide'].map((words) => box.run(words).stdout);
  expect(reports.map((text) => text.includes('SKILL.md was edited'))).toEqual([true, true, true]);
  expect(reports.map((text) => text.includes('--diff shows'))).toEqual([true, true, false]);
});
