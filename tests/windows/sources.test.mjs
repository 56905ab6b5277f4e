import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { lockOf } from '../support/lock.mjs';
import { bareRepository, scratchMachine } from './support/machine.mjs';
import { referenceFile } from './support/places.mjs';
import { installEverywhere, WITH_SCRIPTS } from './support/same-output.mjs';

const executableIn = ({ project }) => lockOf(project)[0].executable.sort();

test('the same sources give the same lock and output as on the other system', {
  skip: !fs.existsSync(referenceFile),
}, () => {
  assert.deepEqual(installEverywhere(), JSON.parse(fs.readFileSync(referenceFile, 'utf8')));
});

test('a local source has the execute bits that its git has', () => {
  const machine = scratchMachine();
  machine.git('.', ['clone', '--quiet', bareRepository(machine, 'tides.git', WITH_SCRIPTS), 'plugin']);
  machine.plugport('convert ../plugin --to cursor --only skills');
  assert.deepEqual(executableIn(machine), ['.cursor/skills/tides/scripts/table.sh']);
});

test('a rollout pushes a script as executable', () => {
  const machine = scratchMachine();
  const manifest =
    'host: git.example.com\nforge: none\nowner: acme\nto: [cursor]\nplugins: [tides]\nrepositories: [shop]\n';
  bareRepository(machine, 'shop.git', [['100644', 'README.md', 'Ours.\n']]);
  machine.git('.', [
    'clone',
    '--quiet',
    bareRepository(machine, 'tides.git', [...WITH_SCRIPTS, ['100644', 'repos.yml', manifest]]),
    'standard',
  ]);
  machine.plugport('rollout ../standard/repos.yml --direct --yes');
  const modes = machine.git('shop.git', [
    'ls-tree',
    '-r',
    '--format=%(objectmode) %(path)',
    'main',
    '.cursor/skills/tides/scripts',
  ]);
  assert.deepEqual(modes.split('\n'), [
    '100644 .cursor/skills/tides/scripts/library.sh',
    '100755 .cursor/skills/tides/scripts/table.sh',
  ]);
});

test("a fetched repository's own git.exe is not started", () => {
  const machine = scratchMachine();
  // Taken for git, this program would answer every question with the computer's name.
  const other = fs.readFileSync(path.join(process.env.SystemRoot, 'System32/hostname.exe'));
  const submodule = ['100644', '.gitmodules', '[submodule "a"]\npath = a\nurl = ../absent.git\n'];
  const url = bareRepository(machine, 'tides.git', [...WITH_SCRIPTS, submodule, ['100755', 'git.exe', other]]);
  machine.write({ 'project/git.exe': other });
  assert.match(machine.plugport(`install ${url} --to cursor --only skills --dry-run`), /SKILL\.md/);
});

test('a name that Windows cannot hold does not matter outside the plugin, and is reported inside it', () => {
  const machine = scratchMachine();
  const prompt = '---\ndescription: A\n---\nA.\n';
  const url = bareRepository(machine, 'odd.git', [
    ['100644', 'docs/what?.md', ''],
    ['100644', 'plugin/.claude-plugin/plugin.json', '{ "name": "odd" }'],
    ...['commands/git:commit.md', 'skills/a/SKILL.md', 'skills/a/Notes.md', 'skills/a/notes.md'].map((file) => [
      '100644',
      `plugin/${file}`,
      prompt,
    ]),
  ]);
  const [{ components, findings }] = JSON.parse(machine.plugport(`install ${url}//plugin --to cursor --json`)).results;
  assert.deepEqual(components.map(({ key }) => key).sort(), ['commands/git:commit', 'skills/a']);
  assert.deepEqual(
    findings.filter(({ code }) => code === 'file-left-out').map(({ file }) => file),
    ['skills/a/notes.md'],
  );
});

test('a server that is a shell script starts', () => {
  const machine = scratchMachine();
  machine.plugport(`install ${bareRepository(machine, 'tides.git', WITH_SCRIPTS)} --to gemini --yes`);
  const { args } = JSON.parse(fs.readFileSync(path.join(machine.project, '.gemini/settings.json'), 'utf8')).mcpServers
    .tides;
  assert.equal(machine.start(process.execPath, args, { input: 'hello\n' }).stdout, 'got hello\n');
});
