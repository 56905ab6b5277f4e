// A scratch machine for the Windows tests, which run without vitest. Its home has a space and an accent in its path.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { scratchEnvironment } from '../../support/environment.mjs';
import { CLI } from './places.mjs';

const roots = [];
process.on('exit', () => {
  try {
    for (const root of roots) fs.rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // A client may still hold a file. The system clears its temporary folder in the end.
  }
});

/** `files` are below the root, which holds `project` and the home. A value that is not text is written as JSON. */
export function scratchMachine(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'pp-')));
  roots.push(root);
  const [home, project, temporary] = ['Zoë Smith', 'project', 'tmp'].map((name) => path.join(root, name));
  for (const folder of [home, project, temporary]) fs.mkdirSync(folder);
  // Whatever lies above the temporary folder is no part of this machine, be it a repository.
  const env = { ...scratchEnvironment(home, temporary), GIT_CEILING_DIRECTORIES: path.dirname(root) };
  const write = (tree) => {
    for (const [name, content] of Object.entries(tree)) {
      fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
      const isRaw = typeof content === 'string' || content instanceof Uint8Array;
      fs.writeFileSync(path.join(root, name), isRaw ? content : JSON.stringify(content));
    }
  };
  const start = (program, args, options = {}) =>
    spawnSync(program, args, {
      cwd: project,
      encoding: 'utf8',
      windowsHide: true,
      ...options,
      env: { ...env, ...options.env },
    });
  const demand = ({ status, stdout, stderr, error }) => {
    if (status !== 0) throw new Error(`Exit ${status}: ${error ?? stdout + stderr}`);
    return stdout;
  };
  write({
    ...files,
    'Zoë Smith/.gitconfig':
      '[user]\nname = test\nemail = test@example.com\n[init]\ndefaultBranch = main\n[safe]\ndirectory = *\n',
  });
  return {
    ...{ root, home, project, env, write, start },
    plugport: (words, options) => demand(start(process.execPath, [CLI, ...words.split(' ')], options)),
    git: (folder, args, input) => demand(start('git', args, { cwd: path.join(root, folder), input })).trim(),
    cmd: (line, options) =>
      start('cmd.exe', ['/d', '/s', '/c', `"${line}"`], { ...options, windowsVerbatimArguments: true }),
    powershell: (line, options) => start('pwsh', ['-NoProfile', '-NonInteractive', '-Command', line], options),
  };
}

/** A plugin in the folder `plugin` with these handlers before each shell call. */
export const pluginWith = (handlers, files = {}) => ({
  'plugin/.claude-plugin/plugin.json': { name: 'demo' },
  'plugin/hooks/hooks.json': {
    hooks: { PreToolUse: [{ matcher: 'Bash', hooks: handlers.map((each) => ({ type: 'command', ...each })) }] },
  },
  ...Object.fromEntries(Object.entries(files).map(([name, content]) => [`plugin/${name}`, content])),
});

export const REASON = 'Not in the harbour.';

/** It uses only what is built into bash, which under Wine cannot fork. */
export const GUARD = pluginWith([{ command: '. "${CLAUDE_PLUGIN_ROOT}/guard.sh"' }], {
  'guard.sh': `read -r call\ncase $call in *dredge*) echo "${REASON}" >&2; exit 2;; esac\n`,
});

/** Makes a bare repository with one commit, from `[mode, path, content]` rows that no work tree has to hold. */
export function bareRepository(machine, name, rows) {
  machine.git('.', ['init', '--quiet', '--bare', name]);
  const data = (text) =>
    Buffer.concat([Buffer.from(`data ${Buffer.byteLength(text)}\n`), Buffer.from(text), Buffer.from('\n')]);
  const files = rows.flatMap(([mode, file, content]) => [Buffer.from(`M ${mode} inline ${file}\n`), data(content)]);
  const head = Buffer.from('commit refs/heads/main\ncommitter test <test@example.com> 0 +0000\n');
  machine.git(
    name,
    ['-c', 'core.protectNTFS=false', '-c', 'core.ignoreCase=false', 'fast-import', '--quiet'],
    Buffer.concat([head, data('Start'), ...files]),
  );
  const from = `file:///${machine.root.replaceAll('\\', '/').replace(/^\//, '')}/`;
  machine.git('.', ['config', '--global', `url.${from}.insteadOf`, 'https://git.example.com/acme/']);
  return `https://git.example.com/acme/${name}`;
}
