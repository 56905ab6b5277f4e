// The package as a user gets it. These tests install from the npm registry, so they have a command of their own.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { CLI, REPO, sandbox } from '../support/cli.ts';
import { tempFolder, writeTree } from '../support/folders.ts';
import { git, remote } from '../support/git.ts';
import { FULL } from '../support/plugins.ts';
import { EVERY_TARGET } from '../support/targets.ts';

// `npm run` puts this checkout's tools on the PATH and its settings in the environment, and a user has neither.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_(?:package|lifecycle|command|config_(?:local_)?prefix)/.test(name),
);
const PATH = process.env.PATH.split(path.delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(path.delimiter);
const npmSettings = (cwd) => ({
  cwd,
  env: { ...Object.fromEntries(inherited), PATH },
  encoding: 'utf8',
  stdio: 'pipe',
});
const npm = (cwd, ...args) => execFileSync('npm', args, npmSettings(cwd));

/** A repository with the files of this checkout, and nothing installed or built. */
function freshClone() {
  const dir = tempFolder();
  const files = git(REPO, 'ls-files', '--cached', '--others', '--exclude-standard').split('\n');
  for (const file of files.filter((each) => fs.existsSync(path.join(REPO, each))))
    fs.cpSync(path.join(REPO, file), path.join(dir, file));
  return remote({}, dir).dir;
}

/** What converting a plugin to every target prints and writes. */
function convertWith(...command) {
  const box = sandbox({ plugin: FULL });
  const stdout = execFileSync(command[0], [...command.slice(1), 'convert', '../plugin', '--to', EVERY_TARGET], {
    cwd: box.project,
    env: box.env,
    encoding: 'utf8',
  });
  return { stdout, project: box.snapshot().project };
}

test('npm pack in a fresh clone gives a small package with no dependencies, a CLI and a typed library', () => {
  const clone = freshClone();
  const [{ filename, unpackedSize }] = JSON.parse(npm(clone, 'pack', '--json'));
  expect(unpackedSize).toBeLessThan(3e6);
  const user = tempFolder({ 'package.json': '{ "type": "module" }' });
  const installing = spawnSync('npm', ['install', path.join(clone, filename)], npmSettings(user));
  expect([installing.status, installing.stderr, git(clone, 'status', '--short')]).toEqual([0, '', '']);
  expect(fs.readdirSync(path.join(user, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['plugport']);
  expect(convertWith(path.join(user, 'node_modules/.bin/plugport'))).toEqual(convertWith(CLI));

  const program = `import { convert, PlugportError, type Report } from 'plugport';
    const machine = { home: '${user}', cwd: '${user}', env: {} };
    const report: Report = await convert({ source: '${REPO}/plugins/safe-changes', to: ['kiro'], dryRun: true, machine });
    // @ts-expect-error
    const failure = await convert({ source: 1, to: ['no'], machine }).catch((error) => error instanceof PlugportError && error.exitCode);
    console.log(report.results[0]?.target, failure);`;
  writeTree(user, {
    'use.ts': program,
    'tsconfig.json': {
      json: {
        compilerOptions: {
          strict: true,
          module: 'nodenext',
          types: ['node'],
          typeRoots: [path.join(REPO, 'node_modules/@types')],
        },
      },
    },
  });
  execFileSync(path.join(REPO, 'node_modules/.bin/tsc'), { cwd: user, stdio: 'inherit' });
  expect(execFileSync(process.execPath, ['use.js'], { cwd: user, env: {}, encoding: 'utf8' })).toBe('kiro 4\n');
});

test("the README's line installs from a clone, which can then be deleted", () => {
  const [clone, prefix] = [freshClone(), tempFolder()];
  const [line] = fs.readFileSync(path.join(REPO, 'README.md'), 'utf8').match(/(?<=^npm )install --global.*/m);
  npm(clone, ...line.split(' '), '--prefix', prefix);
  fs.rmSync(clone, { recursive: true });
  expect(convertWith(path.join(prefix, 'bin/plugport'))).toEqual(convertWith(CLI));
});

test.each([
  ['into a project', [], 'node_modules/.bin/plugport'],
  ['globally', ['--global', '--install-links', '--prefix', '.'], 'bin/plugport'],
])('npm install from git works %s', (_, flags, bin) => {
  const user = tempFolder({ 'package.json': '{}' });
  npm(user, 'install', ...flags, `git+${pathToFileURL(freshClone())}`);
  expect(convertWith(path.join(user, bin))).toEqual(convertWith(CLI));
});
