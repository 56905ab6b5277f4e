import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { md, sandbox } from '../../../../tests/support/cli.ts';
import { readTree, writeTree } from '../../../../tests/support/folders.ts';
import { packed, pluginsIn } from '../../../../tests/support/lock.mjs';
import { FULL, servers } from '../../../../tests/support/plugins.ts';

const CONVERT = 'convert ../plugin --to cursor';
const SKILL = '.cursor/skills/table/SKILL.md';
const conflicts = (report) =>
  report.results.flatMap((result) => result.conflicts.map((conflict) => path.basename(conflict.path)));
const backups = (box) => readTree(path.join(box.home, '.local/state/plugport/backups'));

function installed(trees = {}) {
  const box = sandbox({ plugin: FULL, ...trees });
  box.ok(CONVERT);
  return box;
}

test('a dry run, a diff and a refusal under --strict write nothing', () => {
  const box = sandbox({ plugin: { ...FULL, '.lsp.json': { json: { go: {} } } } });
  expect(box.ok(`${CONVERT} --dry-run`).stdout).toContain(`+ ${SKILL}`);
  expect(box.ok(`${CONVERT} --diff`).stdout).toContain('+description: Tables');
  expect(box.run(`${CONVERT} --strict`).code).toBe(1);
  expect(box.snapshot()).toEqual({ project: {}, home: {} });
});

test('--strict lets a loss of looks pass', () => {
  expect(
    sandbox({ plugin: { 'agents/a.md': md('description: d\ncolor: teal') } }).json(`${CONVERT} --strict`),
  ).toMatchObject({ exitCode: 0, applied: true });
});

test('an edited file stays through an update and an uninstall, until --force replaces it after a backup', () => {
  const box = installed();
  writeTree(box.project, { [SKILL]: 'edited' });
  expect(conflicts(box.json('update'))).toEqual(['SKILL.md']);
  expect(box.run('update --strict').code).toBe(1);
  box.ok('update --force');
  expect([box.read(SKILL).includes('Tables'), Object.values(backups(box))]).toEqual([true, ['edited']]);
  writeTree(box.project, { [SKILL]: 'edited again' });
  box.ok('uninstall tide');
  expect(box.snapshot().project).toEqual({ [SKILL]: 'edited again' });
});

test.each([
  ['one more byte', (file, text) => fs.writeFileSync(file, `${text}x`)],
  ['one byte less', (file, text) => fs.writeFileSync(file, text.slice(0, -1))],
  ['another byte', (file, text) => fs.writeFileSync(file, `${text.slice(0, -1)}x`)],
  ['a link to the same text', (file, _, twin) => fs.symlinkSync(twin, file)],
  ['a pipe', (file) => execFileSync('mkfifo', [file])],
  ['a folder', (file) => writeTree(file, { mine: 'x' })],
])('%s in the place of an installed file is an edit', (_, replace) => {
  const box = installed();
  const [file, twin, text] = [path.join(box.project, SKILL), path.join(box.project, 'twin'), box.read(SKILL)];
  fs.renameSync(file, twin);
  replace(file, text, twin);
  expect(conflicts(box.json(CONVERT))).toEqual(['SKILL.md']);
});

test("the user's skill of the same name gets none of our files", () => {
  const box = installed({ project: { [SKILL]: 'mine' } });
  expect(readTree(path.join(box.project, '.cursor/skills/table'))).toEqual({ 'SKILL.md': 'mine' });
});

test('what the user had, identical or empty, is no conflict and outlasts us', () => {
  const project = {
    [SKILL]: installed().read(SKILL),
    '.cursor/agents/': '',
    '.cursor/mcp.json': '{ "mcpServers": { } }',
    '.cursor/hooks.json': '',
  };
  const box = sandbox({ plugin: FULL, project });
  expect(conflicts(box.json(CONVERT))).toEqual([]);
  box.ok('uninstall tide');
  expect(box.snapshot().project).toEqual(project);
});

test('a checkout with CRLF, and a config that the client re-spelled, are no edits', () => {
  const box = installed();
  for (const file of [SKILL, 'plugport.lock'])
    writeTree(box.project, { [file]: box.read(file).replaceAll('\n', '\r\n') });
  writeTree(box.project, { '.cursor/mcp.json': JSON.stringify(JSON.parse(box.read('.cursor/mcp.json'))) });
  const before = box.snapshot();
  box.ok('status');
  box.ok(`${CONVERT} --skip none`);
  expect(box.snapshot()).toEqual(before);
  box.ok('uninstall tide');
  expect(box.snapshot().project).toEqual({});
});

test('uninstalling keeps what the user changed in a shared config meanwhile', () => {
  const box = installed({
    project: { '.cursor/mcp.json': '{\n  "mcpServers": {\n    "mine": { "command": "old" }\n  }\n}\n' },
  });
  writeTree(box.project, {
    '.cursor/mcp.json': box.read('.cursor/mcp.json').replace('"old" },', '"new" }, // changed'),
  });
  box.ok('uninstall tide');
  expect(box.read('.cursor/mcp.json')).toBe(
    '{\n  "mcpServers": {\n    "mine": { "command": "new" } // changed\n  }\n}\n',
  );
});

test('an edited hook keeps its scripts until it is removed by force', () => {
  const box = installed();
  writeTree(box.project, { '.cursor/hooks.json': box.read('.cursor/hooks.json').replace(/("timeout": )\d+/, '$15') });
  box.ok('uninstall tide');
  expect(['.plugport/hooks/cursor/tide.json', '.plugport/plugins/tide/guard.sh', SKILL].map(box.exists)).toEqual([
    true,
    true,
    false,
  ]);
  box.ok('uninstall tide --force');
  expect(box.snapshot().project).toEqual({});
});

test('a config that is a link stays one, keeps its mode and encoding, and has at most three private backups', () => {
  const mine = Buffer.from('\ufeff{ "é": 1 }\r\n', 'utf16le');
  const box = installed({
    home: { 'dotfiles/mcp.json': mine },
    project: { '.cursor/mcp.json': { link: '../../home/dotfiles/mcp.json' } },
  });
  const real = path.join(box.home, 'dotfiles/mcp.json');
  fs.chmodSync(real, 0o640);
  for (const command of ['a', 'b', 'c']) {
    writeTree(box.plugin, servers({ sea: { command } }));
    box.ok('update');
  }
  expect(fs.readFileSync(real, 'utf16le')).toMatch(/^\ufeff\{ "é": 1, "mcpServers".*"c"/s);
  box.ok('uninstall tide');
  expect([
    fs.readFileSync(real),
    fs.statSync(real).mode & 0o777,
    fs.lstatSync(path.join(box.project, '.cursor/mcp.json')).isSymbolicLink(),
  ]).toEqual([mine, 0o640, true]);
  const saved = Object.keys(backups(box)).filter((name) => name.startsWith('mcp.json'));
  expect(
    saved.map((name) => fs.statSync(path.join(box.home, '.local/state/plugport/backups', name)).mode & 0o777),
  ).toEqual([0o600, 0o600, 0o600]);
});

test('a literal secret is written only at global scope, privately, and is in no report, diff or lock', () => {
  const box = sandbox({
    plugin: servers({ s: { command: 'x', args: ['--token', 'hunter2'], env: { API_KEY: 'hunter2' } } }),
    home: { '.cursor/mcp.json': '{}' },
  });
  const runs = [
    `${CONVERT} --diff`,
    CONVERT,
    `${CONVERT} --scope global --diff --json`,
    `${CONVERT} --scope global --verbose`,
    'uninstall plugin --scope global --diff',
  ];
  const output = runs.map((words) => box.ok(words).output).join('');
  expect(
    output + JSON.stringify(box.snapshot().project) + box.read('~/.local/state/plugport/plugport.lock'),
  ).not.toContain('hunter2');
  expect([
    box.read('~/.cursor/mcp.json').includes('hunter2'),
    fs.statSync(path.join(box.home, '.cursor/mcp.json')).mode & 0o777,
  ]).toEqual([true, 0o600]);
});

test('a file may become a folder, and a folder a file', () => {
  const box = installed({ plugin: { ...FULL, 'skills/table/a': 'file', 'skills/table/b/c': 'in a folder' } });
  for (const name of ['a', 'b']) fs.rmSync(path.join(box.plugin, 'skills/table', name), { recursive: true });
  writeTree(box.plugin, { 'skills/table/a/c': 'in a folder', 'skills/table/b': 'file' });
  expect(conflicts(box.json('update'))).toEqual([]);
  expect(readTree(path.join(box.project, '.cursor/skills/table'))).toMatchObject({ 'a/c': 'in a folder', b: 'file' });
});

test('options are remembered until they are reset', () => {
  const box = sandbox({ plugin: FULL });
  box.ok(`${CONVERT} --skip hooks --skip skills/ta*`);
  box.ok('update');
  expect([SKILL, '.cursor/hooks.json', '.cursor/mcp.json'].map(box.exists)).toEqual([false, false, true]);
  box.ok(`${CONVERT} --skip none`);
  expect(box.exists(SKILL)).toBe(true);
});

test("-o names a project, or the tool's own folder in one, or at global scope the tool's folder", () => {
  const box = sandbox({ plugin: { 'commands/a.md': 'Go' } });
  for (const flags of ['-o one', '-o two/.cursor', '--scope global -o three']) box.ok(`${CONVERT} ${flags}`);
  const [one, two] = ['one', 'two'].map((name) => [`${name}/.cursor/skills/a/SKILL.md`, `${name}/plugport.lock`]);
  expect(Object.keys(box.snapshot().project).sort()).toEqual([...one, 'three/skills/a/SKILL.md', ...two]);
  box.ok('uninstall plugin');
  expect([box.exists('three'), box.snapshot().home]).toEqual([false, {}]);
});

test('converting inside the plugin changes none of its files, and settles at once', () => {
  const box = sandbox({ plugin: FULL });
  const source = readTree(box.plugin);
  const run = () => box.json('convert . --to copilot,codex,opencode', { cwd: box.plugin });
  expect(conflicts(run())).toEqual(['.mcp.json']);
  expect(run().results.flatMap(({ changes }) => changes)).toEqual([]);
  expect(readTree(box.plugin)).toMatchObject(source);
});

test.each([
  '../outside.txt',
  '/outside.txt',
  'src/main.ts',
  '.cursor/skills/../../src/main.ts',
  '.cursor/skills/link/main.ts',
])('a lock edited to name %s deletes nothing', (name) => {
  const box = installed({ project: { 'src/main.ts': 'mine', '.cursor/skills/link': { link: '../../src' } } });
  writeTree(box.root, { 'outside.txt': 'mine' });
  const lock = JSON.parse(box.read('plugport.lock'));
  const hash = packed(createHash('sha256').update('mine').digest('hex').slice(0, 32));
  pluginsIn(lock)[0].components.at(-1).rest[name.startsWith('/') ? box.root + name : name] = `cursor ${hash}`;
  for (const words of ['install --force', 'uninstall tide --force']) {
    writeTree(box.project, { 'plugport.lock': { json: lock } });
    expect(box.run(words).output).toMatch(/outside its scope|not a place|is a link of yours/);
  }
  expect([box.read('src/main.ts'), box.read('../outside.txt')]).toEqual(['mine', 'mine']);
});

test('a link that leaves the project is not written through', () => {
  const box = installed({
    home: { 'elsewhere/': '' },
    project: { '.cursor/skills': { link: '../../home/elsewhere' } },
  });
  expect(box.ok(`${CONVERT} --force`).stdout).toContain('.cursor/skills is a link that leaves the project');
  expect(box.snapshot().home).toEqual({ 'elsewhere/': '' });
});

test.each([
  ['{ "lockVersion": 2 }', 'the lock is damaged'],
  ['{ "lockVersion": 3 }', 'from a newer plugport'],
  ['{\n<<<<<<< HEAD\n}', 'merge conflict'],
  ['{ "lockVersion": 1, "installs": [{ "plugin": "../x" }] }', 'the lock is damaged'],
])('the lock %j is refused and kept', (text, message) => {
  const box = sandbox({ plugin: FULL, project: { 'plugport.lock': text } });
  expect(box.run(CONVERT)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(box.snapshot().project).toEqual({ 'plugport.lock': text });
});
