import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { GUARD, scratchMachine } from './support/machine.mjs';
import { CLI } from './support/places.mjs';

const skill = (text) => ({ 'plugin/skills/a/SKILL.md': `---\ndescription: A\n---\n${text}\n` });

test("a program in the tests' environment has the scratch home, and git", () => {
  const machine = scratchMachine();
  assert.equal(machine.start(process.execPath, ['-p', "require('os').homedir()"]).stdout.trim(), machine.home);
  assert.match(machine.git('.', ['--version']), /^git version/);
});

test("lists work through a PowerShell script that passes on its arguments, as npm's does", () => {
  const machine = scratchMachine({
    ...GUARD,
    ...skill('A.'),
    'plugport.ps1': `& node '${CLI}' $args\nexit $LASTEXITCODE\n`,
  });
  const { stdout } = machine.powershell(
    '..\\plugport.ps1 convert --to codex,gemini --only skills,hooks --scope workspace --json ..\\plugin',
  );
  const results = JSON.parse(stdout).results.map(({ target, options }) => [target, options.only]);
  assert.deepEqual(
    results,
    ['codex', 'gemini'].map((target) => [target, ['skills', 'hooks']]),
  );
});

test("the README's commands work as typed in cmd.exe and PowerShell", () => {
  const readme = fs.readFileSync(path.join(CLI, '../../README.md'), 'utf8');
  const lines = readme
    .split('```')[1]
    .split(/\r?\n/)
    .filter((line) => line.startsWith('plugport '));
  assert.equal(lines.length, 3);
  for (const shell of ['cmd', 'powershell']) {
    const machine = scratchMachine({
      'project/plugin/skills/a/SKILL.md': '---\ndescription: A\n---\nA.\n',
      'project/.claude/commands/b.md': 'B.\n',
      'Zoë Smith/.claude/skills/c/SKILL.md': '---\ndescription: C\n---\nC.\n',
      'bin/plugport.cmd': `@node "${CLI}" %*\r\n`,
    });
    const env = { PATH: `${path.join(machine.root, 'bin')};${machine.env.PATH}` };
    for (const line of lines) {
      const { status, stdout, stderr } = machine[shell](line, { env });
      assert.equal(status, 0, `${line} in ${shell}: ${stdout}${stderr}`);
    }
  }
});

test('PowerShell completes commands, flags and their values', () => {
  const machine = scratchMachine();
  machine.write({ 'complete.ps1': machine.plugport('completion powershell') });
  const offers = ['plugport conv', 'plugport convert --dr', 'plugport convert --to ge'].map(
    (line) => `(TabExpansion2 '${line}' ${line.length}).CompletionMatches.CompletionText`,
  );
  const { stdout } = machine.powershell(`. ..\\complete.ps1; ${offers.join('; ')}`);
  assert.deepEqual(stdout.trim().split(/\s+/), ['convert', '--dry-run', 'gemini']);
});

test('a file that another program holds for a moment is replaced', async () => {
  const machine = scratchMachine(skill('First.'));
  machine.plugport('convert ../plugin --to cursor');
  machine.write(skill('Second.'));
  const file = path.join(machine.project, '.cursor/skills/a/SKILL.md');
  // It lets go a moment after plugport has begun to replace the file.
  const hold = `const fs = require('fs'); fs.openSync('SKILL.md'); console.log('held');
    setInterval(() => fs.existsSync('.plugport-tmp') && setTimeout(process.exit, 300), 20);`;
  const holder = spawn(process.execPath, ['-e', hold], { cwd: path.dirname(file), timeout: 60_000 });
  await once(holder.stdout, 'data');

  machine.plugport('update');

  holder.kill();
  assert.match(fs.readFileSync(file, 'utf8'), /Second/);
});
