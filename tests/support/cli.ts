import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { createSyncFn } from 'synckit';
import { scratchEnvironment } from './environment.mjs';
import { readTree, type Tree, tempFolder, writeTree } from './folders.ts';
import { runInProcess } from './in-process.mjs';

export const REPO = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = path.join(REPO, 'dist/cli.cjs');

let thread: ReturnType<typeof createSyncFn>;
function runInThread(words, settings) {
  thread ??= createSyncFn(fileURLToPath(new URL('in-thread.mjs', import.meta.url)));
  return thread(words, settings);
}

/** The same, where each run starts the built CLI: for testing the CLI itself. */
export const cliSandbox = (trees = {}) => sandbox(trees, true);

/**
 * A scratch machine: a home, a project with a space in its path, and a plugin at `../plugin`. Its commands run in this
 * process, unless one is given an option that only a process can have, such as its input or its user.
 */
export function sandbox(trees: { plugin?: Tree; project?: Tree; home?: Tree } = {}, startsCli = false) {
  const root = tempFolder({ 'home/': '', 'my project/': '', 'plugin/': '', 'tmp/': '' });
  const [home, project, plugin] = ['home', 'my project', 'plugin'].map((name) => path.join(root, name));
  writeTree(home, trees.home ?? {});
  writeTree(project, trees.project ?? {});
  writeTree(plugin, trees.plugin ?? {});
  const env = scratchEnvironment(home, path.join(root, 'tmp'));
  const settings = (options) => ({ cwd: project, ...options, env: { ...env, ...options.env } });
  const needsProcess = ([command], options) =>
    startsCli || command === 'serve' || Object.keys(options).some((key) => key !== 'cwd' && key !== 'env');

  /** `words` is a list, or text that is split at spaces. */
  const run = (words, options = {}) => {
    const typed = Array.isArray(words) ? words : words.split(' ');
    const args = [...(options.node ?? []), options.cli ?? CLI, ...typed];
    const { status, signal, stdout, stderr } = needsProcess(typed, options)
      ? spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1 << 28, ...settings(options) })
      : runInThread(typed, settings(options));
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
    async start(words, options = {}) {
      const typed = words.split(' ');
      if (!needsProcess(typed, options)) {
        const { status, stdout, stderr } = await runInProcess(typed, settings(options));
        return { code: status, output: stdout + stderr };
      }
      const child = spawn(process.execPath, [CLI, ...typed], settings(options));
      let output = '';
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (data) => {
          output += data;
        });
      }
      const [code] = await once(child, 'close');
      return { code, output };
    },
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
