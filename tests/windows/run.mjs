// Runs the Windows tests: on Windows itself, and elsewhere through the program that PLUGPORT_WINDOWS_RUNNER names.
// That program takes Node's arguments and starts a Windows build of Node, as under Wine, with git and PowerShell beside it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CLIENT_PACKAGES, clientsFolder, referenceFile } from './support/places.mjs';
import { installEverywhere } from './support/same-output.mjs';

const isNative = process.platform === 'win32';
const runner = isNative ? process.execPath : process.env.PLUGPORT_WINDOWS_RUNNER;
if (!runner) {
  console.error('This is not Windows. Set PLUGPORT_WINDOWS_RUNNER to a program that starts a Windows build of Node.');
  process.exit(2);
}

installClients();
// What this system writes, for the Windows run to compare with.
if (isNative) fs.rmSync(referenceFile, { force: true });
else fs.writeFileSync(referenceFile, JSON.stringify(installEverywhere()));

const wanted = process.argv[2] ?? '';
const suites = fs
  .readdirSync(import.meta.dirname)
  .filter((name) => name.endsWith('.test.mjs') && name.includes(wanted));
const failed = suites.filter((name) => {
  const options = { cwd: import.meta.dirname, stdio: ['ignore', 'inherit', 'inherit'] };
  return spawnSync(runner, ['--test-reporter=spec', name], options).status !== 0;
});
if (failed.length > 0) console.error(`Failed: ${failed.join(', ')}`);
process.exit(failed.length > 0 ? 1 : 0);

function installClients() {
  const manifest = JSON.stringify({ private: true, dependencies: CLIENT_PACKAGES });
  const stamp = path.join(clientsFolder, 'installed.json');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === manifest) return;
  fs.mkdirSync(clientsFolder, { recursive: true });
  fs.writeFileSync(path.join(clientsFolder, 'package.json'), manifest);
  const flags = [
    '--os=win32',
    '--cpu=x64',
    '--force',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ];
  const { status } = spawnSync('npm', ['install', '--prefix', '.', ...flags], {
    cwd: clientsFolder,
    stdio: 'inherit',
    shell: isNative,
  });
  if (status !== 0) throw new Error('npm could not install the Windows builds of the clients.');
  fs.writeFileSync(stamp, manifest);
}
