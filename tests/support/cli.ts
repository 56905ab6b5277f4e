import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchEnvironment } from './environment.mjs';
import { readTree, type Tree, tempFolder, writeTree } from './folders.ts';

export const REPO = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = path.join(REPO, 'dist/cli.cjs');

/** A scratch machine for the built CLI: a home, a project with a space in its path, and a plugin at `../plugin`. */
export function sandbox(trees: { plugin?: Tree; project?: Tree; home?: Tree } = {}) {
  const root = tempFolder({ 'home/': '', 'my project/': '', 'plugin/': '', 'tmp/': '' });
  const [home, project, plugin] = ['home', 'my project', 'plugin'].map((name) => path.join(root, name));
  writeTree(home, trees.home ?? {});
  writeTree(project, trees.project ?? {});
  writeTree(plugin, trees.plugin ?? {});
  const env = scratchEnvironment(home, path.join(root, 'tmp'));
  const settings = (options) => ({ cwd: project, ...options, env: { ...env, ...options.env } });

  /** `words` is a list, or text that is split at spaces. */
  const run = (words, options = {}) => {
    const args = [...(options.node ?? []), options.cli ?? CLI, ...(Array.isArray(words) ? words : words.split(' '))];
    const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, {
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      ...settings(options),
    });
    return { code: status, signal, stdout, stderr, output: stdout + stderr };
  };
  return {
    root,
    home,
    project,
    plugin,
    env,
    run,
    /** The same without blocking, for runs at once and for servers in the test's own process. */
    start: (words, options = {}) =>
      new Promise((resolve) => {
        const child = spawn(process.execPath, [CLI, ...words.split(' ')], settings(options));
        let output = '';
        for (const stream of [child.stdout, child.stderr]) {
          stream.on('data', (data) => {
            output += data;
          });
        }
        child.on('close', (code) => resolve({ code, output }));
      }),
    /** Fails the test unless the run exits 0. */
    ok(words, options = {}) {
      const result = run(words, options);
      if (result.code !== 0) throw new Error(`"${words}" exited with ${result.code}:\n${result.output}`);
      return result;
    },
    json: (words, options = {}) =>
      JSON.parse(run(Array.isArray(words) ? [...words, '--json'] : `${words} --json`, options).stdout),
    /** Paths are relative to the project, or start with `~/`. */
    read: (file) =>
      fs.readFileSync(file.startsWith('~/') ? path.join(home, file.slice(2)) : path.resolve(project, file), 'utf8'),
    exists: (file) =>
      fs.existsSync(file.startsWith('~/') ? path.join(home, file.slice(2)) : path.resolve(project, file)),
    /** The project and the home folder, without plugport's cache and backups. */
    snapshot: () => ({
      project: readTree(project),
      home: Object.fromEntries(
        Object.entries(readTree(home)).filter(
          ([name]) => !/^\.cache\/plugport\/|^\.local\/state\/plugport\/backups\//.test(name),
        ),
      ),
    }),
  };
}

/** Markdown with the given frontmatter lines. */
export const md = (frontmatter, body = 'Do it.') => `---\n${frontmatter}\n---\n\n${body}\n`;

export const manifest = (name, more = {}) => ({ '.claude-plugin/plugin.json': { json: { name, ...more } } });
