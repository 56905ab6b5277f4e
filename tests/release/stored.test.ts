// A project and a global state, as a release wrote them, open whole. Every source is a folder, so nothing is fetched.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { manifest, sandbox } from '../support/cli.ts';
import { writeTree } from '../support/folders.ts';
import { lockOf } from '../support/lock.mjs';
import { guardHook, small } from '../support/plugins.ts';
import { placedAt } from './machine.ts';
import { RELEASES } from './releases.ts';
import { idOf } from './states.ts';

describe.each(RELEASES)('what release $name stored', ({ machine, installs, untouched }) => {
  const open = () => {
    const box = sandbox();
    writeTree(box.root, placedAt(machine, box.root));
    return box;
  };
  const uninstallAll = (box) => {
    for (const pair of new Set(installs.map((id) => id.replace(/ .* /, ' --scope '))))
      expect(box.json(`uninstall ${pair}`).results.flatMap(({ conflicts }) => conflicts)).toEqual([]);
  };

  test('is listed whole, with no file modified or missing, and reading it changes nothing', () => {
    const box = open();
    const before = box.snapshot();
    expect(box.json('list').installs.map(idOf)).toEqual(installs);
    const status = box.json('status');
    expect(status.installs.map(idOf).sort()).toEqual([...installs].sort());
    expect(status.installs.flatMap(({ modified, missing }) => [...modified, ...missing])).toEqual([]);
    expect(box.snapshot()).toEqual(before);
  });

  test('is behind only for a reason that names plugport, until its source changes', () => {
    const box = open();
    const causesOf = (plugin) => new Set(box.json(`status ${plugin}`).installs.map(({ cause }) => cause));
    for (const plugin of ['safe-changes', 'release-notes'])
      expect([undefined, 'plugport']).toEqual(expect.arrayContaining([...causesOf(plugin)]));
    // A tool that reads Claude Code's commands has no copy of one, but every tool has the script.
    for (const file of ['commands/review-changes.md', 'hooks/run-guard.mjs'])
      fs.appendFileSync(path.join(box.root, 'plugins/safe-changes', file), '// More.\n');
    expect(causesOf('safe-changes')).toEqual(new Set(['source']));
  });

  test.each([[['update']], [['install', 'install --scope global']]])(
    '%s brings it in sync without a conflict, and it then uninstalls cleanly',
    (commands) => {
      const box = open();
      for (const command of commands) {
        const { exitCode, results } = box.json(command);
        expect([exitCode, results.flatMap(({ conflicts }) => conflicts)]).toEqual([0, []]);
      }
      box.ok('status');
      expect(box.json('list').installs.map(idOf)).toEqual(installs);
      uninstallAll(box);
      expect(box.snapshot()).toEqual(untouched);
    },
  );

  test('gets a lock of version 2 from the next run that writes, which keeps all of the other plugins', () => {
    const box = open();
    const others = () => box.json('status').installs.filter(({ plugin }) => plugin !== 'newer');
    const [before, old] = [others(), JSON.parse(box.read('plugport.lock'))];
    writeTree(box.plugin, small('newer'));
    box.ok('convert ../plugin --to kiro');
    const filesOf = (all) => all.map(({ plugin, target, files = {} }) => [`${plugin} ${target}`, files]);
    expect([old.lockVersion, JSON.parse(box.read('plugport.lock')).lockVersion]).toEqual([1, 2]);
    expect(filesOf(lockOf(box.project))).toEqual(expect.arrayContaining(filesOf(old.installs)));
    expect(others()).toEqual(before);
  });

  test('keeps its hooks and their scripts as they are when another plugin with a guard is installed', () => {
    const box = open();
    const hookFiles = () =>
      Object.entries(box.snapshot().project).filter(([name]) => /^\.plugport\/hooks\/.*js$/.test(name));
    const commands = () =>
      JSON.parse(box.read('.codex/hooks.json')).hooks.PreToolUse.map(({ hooks }) => hooks[0].command);
    const before = { files: hookFiles(), commands: commands() };
    writeTree(box.plugin, { ...manifest('newer'), ...guardHook('exit 2') });
    box.ok('convert ../plugin --to codex');
    expect(before.files).not.toEqual([]);
    expect([hookFiles(), commands()]).toEqual([before.files, [...before.commands, expect.stringContaining('newer@')]]);
  });

  test('uninstalls cleanly as it is, without its sources', () => {
    const box = open();
    fs.rmSync(path.join(box.root, 'plugins'), { recursive: true });
    uninstallAll(box);
    expect(box.snapshot()).toEqual(untouched);
  });
});
