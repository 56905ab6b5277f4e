// Teammates, each with a home and a clone of one repository, and plugins that they install from git.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { manifest, md, sandbox } from './cli.ts';
import { readTree, type Tree, tempFolder, writeTree } from './folders.ts';
import { git, remote } from './git.ts';
import { lockOf } from './lock.mjs';
import { guardHook, servers } from './plugins.ts';

export const IGNORE_OUTPUT = { '.gitignore': '.plugport/\n.codex/\n.cursor/\n' };

/** A plugin whose guard, skill, server and rule all say which version they are. The guard forbids the plugin's name. */
export const guarded = (name, version = 1, more = {}) => ({
  ...manifest(name, { version: `${version}.0.0` }),
  'dist/guard.sh': {
    text: `#!/bin/sh\nif grep -qf "$CLAUDE_PLUGIN_ROOT/words"; then\n  echo "${name} ${version} says no" >&2\n  exit 2\nfi\n`,
    mode: 0o755,
  },
  words: `forbid-${name}\n`,
  [`skills/${name}-help/SKILL.md`]: md(`name: ${name}-help\ndescription: Helps`, `Help ${version}.`),
  [`skills/${name}-help/run.sh`]: { text: '#!/bin/sh\necho ran\n', mode: 0o755 },
  'rules/always.md': `Rule ${version} of ${name}.\n`,
  ...guardHook('"${CLAUDE_PLUGIN_ROOT}/dist/guard.sh"', { timeout: 10 + version }),
  ...servers({ [`${name}-docs`]: { command: 'docs', args: [`v${version}`] } }),
  ...more,
});

/** `guarded` in a repository of its own. */
export function published(name, more = {}) {
  const repository = remote(guarded(name, 1, more));
  return {
    ...repository,
    add: `install ${repository.url} --to codex,cursor --scope workspace --yes`,
    release: (version) => repository.commit(guarded(name, version, more)),
  };
}

/** A shared repository that starts with `files`. Each call of the result is a new teammate, with these git settings. */
export function team(files: Tree = {}) {
  const origin = tempFolder();
  git(origin, 'clone', '--bare', remote({ 'README.md': 'Ours.\n', ...files }).dir, '.');
  return (...settings) => teammate(origin, settings);
}

function teammate(origin, settings) {
  const box = sandbox();
  git(box.project, 'clone', ...settings.flatMap((setting) => ['-c', setting]), origin, '.');
  const inClone = (...args) => git(box.project, ...args);
  const commit = () => {
    inClone('add', '-A');
    inClone('commit', '--allow-empty', '-m', 'change');
  };
  return {
    ...box,
    git: inClone,
    commit,
    push() {
      commit();
      inClone('push');
    },
    /** Runs a merge, a rebase or the like, and returns the files that it left in conflict. */
    conflicts(...args) {
      try {
        inClone(...args);
      } catch (error) {
        if (!inClone('ls-files', '--unmerged')) throw error;
      }
      return inClone('diff', '--name-only', '--diff-filter=U').split('\n').filter(Boolean);
    },
    write: (tree) => writeTree(box.project, tree),
    edit: (file, from, to) => writeTree(box.project, { [file]: box.read(file).replace(from, to) }),
    remove: (file) => fs.rmSync(path.join(box.project, file), { recursive: true }),
    files: () => workTree(box.project),
    locked: () => lockOf(box.project).map(({ plugin, target, version }) => `${plugin} ${target} ${version}`),
    refusal: (word) => refusal(box, word),
  };
}

export function workTree(folder) {
  const names = fs.readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== '.git');
  return Object.assign(
    {},
    ...names.map((entry) => {
      const file = path.join(folder, entry.name);
      return entry.isDirectory() ? readTree(file, `${entry.name}/`) : { [entry.name]: fs.readFileSync(file, 'latin1') };
    }),
  );
}

/** Calls the hooks that Codex would call before `echo <word>`, and returns what they say against it. */
function refusal(box, word) {
  const groups = box.exists('.codex/hooks.json') ? JSON.parse(box.read('.codex/hooks.json')).hooks.PreToolUse : [];
  const payload = { session_id: 's', cwd: box.project, tool_name: 'Bash', tool_input: { command: `echo ${word}` } };
  const answers = groups.map(({ hooks: [{ command }] }) => {
    const options = { cwd: box.project, env: box.env, input: JSON.stringify(payload), encoding: 'utf8' };
    const { stdout, stderr } = spawnSync('sh', ['-c', command], options);
    return stdout + stderr;
  });
  return answers.join('').match(/\w+ \d+ says no/)?.[0];
}
