import { existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, type Machine, type PackagesWanted } from '@plugport/core';
import { fsExtra, PlugportError, pruneFolders, redact, removeScratch, runProgram, shorten } from '@plugport/utils';
import { foreignPackage } from './packages-check.ts';

const NPM_FLAGS = ['--no-audit', '--no-fund', '--no-update-notifier', '--loglevel=error', '--global=false'];

/** Fills `node_modules` in a folder that holds only a package.json and its lockfile. It runs no package's script. */
export async function fetchPackages(folder: string, wanted: PackagesWanted, machine: Machine): Promise<void> {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8');
  const foreign = foreignPackage(read('package.json'), wanted.lockfile, read(wanted.lockfile));
  if (foreign) throw new PlugportError('input', shorten(redact(foreign), 300));

  // Below a project, a package manager would take up its workspaces and its settings.
  const { copySync, ensureDirSync, moveSync } = fsExtra();
  const cache = join(cacheFolder(machine), 'packages');
  ensureDirSync(cache, 0o700);
  const scratch = mkdtempSync(join(cache, '.fetch-'));
  try {
    copySync(folder, scratch);
    await runManager(scratch, wanted, machine);
    if (existsSync(join(scratch, 'node_modules')))
      moveSync(join(scratch, 'node_modules'), join(folder, 'node_modules'));
  } finally {
    removeScratch(scratch);
    pruneFolders([cache], machine.home, []);
  }
}

export function packagesCommand({ lockfile, dev }: PackagesWanted): [tool: string, ...words: string[]] {
  return lockfile.startsWith('bun')
    ? ['bun', 'install', '--frozen-lockfile', '--ignore-scripts', ...(dev ? [] : ['--production'])]
    : ['npm', 'ci', '--ignore-scripts', dev ? '--include=dev' : '--omit=dev'];
}

async function runManager(folder: string, wanted: PackagesWanted, machine: Machine): Promise<void> {
  const [tool, ...words] = packagesCommand(wanted);
  const flags = tool === 'npm' ? [...NPM_FLAGS, `--prefix=${folder}`] : [];
  const { ok, stderr } = await runProgram(tool, [...words, ...flags], { cwd: folder, env: machine.env });
  if (!ok) throw new PlugportError('unreachable', reasonIn(stderr) || `${tool} failed`);
}

function reasonIn(stderr: string): string {
  const lines = stderr.split('\n').map((line) => line.replace(/^npm (?:error|ERR!)/, '').trim());
  const telling = lines.filter((line) => line && !/^(?:code|syscall|errno|at|A complete log|\d+ \|) |^\^$/.test(line));
  return shorten(redact(telling.slice(0, 2).join(' ')), 300).replace(/\.$/, '');
}
