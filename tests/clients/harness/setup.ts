import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { tempFolder, writeTree } from '../../support/folders.ts';
import { PLUGIN, reference } from './clients.ts';
import { cleanEnv } from './isolation.mjs';
import { repository } from './places.mjs';

/** A scratch home and a git repository, with a space in each path. */
export function scratchMachine() {
  const root = tempFolder({ 'my home/': '', 'my project/src/': '' });
  const machine = { home: path.join(root, 'my home'), cwd: path.join(root, 'my project') };
  execFileSync('git', ['init', '--quiet'], { cwd: machine.cwd, env: cleanEnv(machine.home) });
  return machine;
}

export function plugport({ home, cwd, env }, ...args) {
  const cli = path.join(repository, 'dist/cli.cjs');
  const result = spawnSync(process.execPath, [cli, ...args], {
    cwd,
    env: { ...cleanEnv(home), ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  expect(result.status, `plugport ${args.join(' ')}\n${result.stdout}${result.stderr}`).toBe(0);
  return result.stdout;
}

/** The source is deleted afterwards, so that nothing installed can lean on it. */
export function convert(machine, plugin, to, scope) {
  const source = writePlugin(plugin);
  plugport(machine, 'convert', source, '--to', to, '--scope', scope);
  fs.rmSync(source, { recursive: true });
}

/** Gives `plugin` to the client of one table row. Returns the options for `run`, and the project's root. */
export function install({ client, scope, moved }, plugin) {
  const machine = scratchMachine();
  const pluginDir = client === reference ? loadUnconverted(machine, plugin) : undefined;
  if (!pluginDir) convert(machine, plugin, client.target, scope);
  if (!moved) return { ...machine, pluginDir, project: machine.cwd };

  // The new home shows that the project carries all it needs.
  const project = path.join(tempFolder(), 'moved project');
  fs.renameSync(machine.cwd, project);
  fs.rmSync(machine.home, { recursive: true });
  return { home: tempFolder(), cwd: client.looksUpwards ? path.join(project, 'src') : project, pluginDir, project };
}

/** Claude Code takes rules from the project, never from a plugin. */
function loadUnconverted({ cwd }, plugin) {
  const rules = Object.entries(plugin).filter(([file]) => file.startsWith('rules/'));
  writeTree(path.join(cwd, '.claude'), Object.fromEntries(rules));
  return writePlugin(plugin);
}

function writePlugin(plugin) {
  return tempFolder({ '.claude-plugin/plugin.json': { json: { name: PLUGIN, version: '1.0.0' } }, ...plugin });
}
