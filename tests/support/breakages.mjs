// Ways to break a working install, for Linux and for Windows. Each names what `status` or `doctor` has to say of it.
import fs from 'node:fs';
import path from 'node:path';

const SERVER = `if (process.env.SEA_STATE === 'crash') throw new Error('the sea is frozen');
require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
  const { id, method } = JSON.parse(line);
  if (id === undefined || process.env.SEA_STATE === 'hang') return;
  const result = method === 'initialize' ? { capabilities: { tools: {} } } : { tools: [{ name: 'depth' }] };
  const refuses = process.env.SEA_STATE === 'refuse' && method === 'tools/list';
  console.log(JSON.stringify({ jsonrpc: '2.0', id, ...(refuses ? { error: { message: 'no licence' } } : { result }) }));
});
require('fs').writeFileSync(require('path').join(process.env.SEA_LOG, 'pid-' + process.pid), '');
setInterval(() => {}, 1000);
`;

export const GUARD_SCRIPT =
  '#!/bin/sh\nread -r call\n# Stops dredging.\ncase $call in *dredge*) echo "No dredging." >&2; exit 2;; esac\n';

const hooks = (...handlers) => ({
  hooks: { PreToolUse: [{ matcher: 'Bash', hooks: handlers.map((each) => ({ type: 'command', ...each })) }] },
});
const GUARD = { command: '. "${CLAUDE_PLUGIN_ROOT}/guard.sh"' };
const sea = (more) => ({
  mcpServers: {
    sea: {
      command: 'node',
      args: ['${CLAUDE_PLUGIN_ROOT}/server.cjs'],
      env: { SEA_LOG: '${SEA_LOG}', SEA_STATE: '${SEA_STATE:-calm}' },
      ...more,
    },
  },
});

/** A value that is not text is written as JSON. It needs the variable SEA_LOG, a folder in which each server leaves its id. */
export const WORKING = {
  '.claude-plugin/plugin.json': { name: 'harbour' },
  'skills/tides/SKILL.md':
    '---\nname: tides\ndescription: Tides\ndisable-model-invocation: true\n---\n\nRead the table.\n',
  'guard.sh': GUARD_SCRIPT,
  'server.cjs': SERVER,
  'hooks/hooks.json': hooks(GUARD),
  '.mcp.json': sea(),
};

export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

const edit =
  (file, from, to) =>
  ({ project }) => {
    const text = fs.readFileSync(path.join(project, file), 'utf8');
    if (text.replace(from, to) === text) throw new Error(`${file} does not have ${from}`);
    fs.writeFileSync(path.join(project, file), text.replace(from, to));
  };
const remove =
  (file) =>
  ({ project }) =>
    fs.rmSync(path.join(project, file), { recursive: true });
const write =
  (files) =>
  ({ project }) =>
    writeFiles(project, files);
const atHome =
  (files) =>
  ({ home, project }) =>
    writeFiles(home, files(project));
const TREE = '.plugport/plugins/harbour';

/**
 * `to` is the target, Codex by default. `plugin` replaces files of the source, `before` are files of the project, `after`
 * changes the installed project, and `env` the environment. `status` and `doctor` match what those commands print.
 */
export const BREAKAGES = {
  "a guard's line is joined to its comment": {
    after: edit(`${TREE}/guard.sh`, 'dredging.\ncase', 'dredging. case'),
    status: /modified \S+guard\.sh/,
  },
  "a guard's script is deleted": { after: remove(`${TREE}/guard.sh`), status: /missing +\S+guard\.sh/ },
  "a guard's script has CRLF": {
    after: edit(`${TREE}/guard.sh`, /\n/g, '\r\n'),
    status: /guard\.sh has CRLF line ends/,
  },
  "brackets move in a server's script": {
    after: edit(`${TREE}/server.cjs`, /id === (undefined \|\| \S+) ===/, 'id === ($1) ==='),
    status: /modified \S+server\.cjs/,
  },
  "a skill's switch is joined to the line above": {
    to: 'cursor',
    after: edit('.cursor/skills/tides/SKILL.md', /\n(disable-model)/, ' $1'),
    status: /modified \S+SKILL\.md/,
  },
  'the runtime is deleted': { after: remove('.plugport/runtime/bridge.cjs'), status: /missing +\S+bridge\.cjs/ },
  "a hook's event is respelled": {
    after: edit('.plugport/hooks/codex/harbour.json', 'PreToolUse', 'preToolUse'),
    status: /modified \S+harbour\.json/,
  },
  "the hooks' config is deleted": { after: remove('.codex/hooks.json'), status: /missing +\.codex\/hooks\.json/ },
  "the hooks' config no longer parses": {
    after: edit('.codex/hooks.json', '{', '{{'),
    status: /modified \.codex\/hooks\.json/,
  },
  "a server of the user's has the same name": {
    before: { '.codex/config.toml': '[mcp_servers.sea]\ncommand = "theirs"\n' },
    status: /mcp_servers\.sea\) is there already/,
  },
  'disableAllHooks is set for Claude Code': {
    to: 'claude',
    after: write({ '.claude/settings.local.json': { disableAllHooks: true } }),
    status: /settings\.local\.json \(disableAllHooks\) turns the hooks off/,
  },
  "disableAllHooks is in the project's Copilot settings": {
    to: 'copilot',
    after: write({ '.github/copilot/settings.json': { disableAllHooks: true } }),
    status: /\(disableAllHooks\) turns the hooks off/,
  },
  "Codex's feature is off": {
    after: atHome(() => ({ '.codex/config.toml': '[features]\nhooks = false\n' })),
    status: /\(features\.hooks\) turns the hooks off/,
  },
  'the hook is switched off in Codex': {
    after: atHome((project) => ({
      '.codex/config.toml': `[hooks.state.${JSON.stringify(`${path.join(project, '.codex', 'hooks.json')}:pre_tool_use:0:0`)}]\nenabled = false\n`,
    })),
    status: /\(hooks\.state\) turns the hooks off/,
  },
  "Gemini's hooks are off": {
    to: 'gemini',
    after: edit('.gemini/settings.json', '{', '{"hooksConfig":{"enabled":false},'),
    status: /\(hooksConfig\.enabled\) turns the hooks off/,
  },
  "Droid's hooks are off": {
    to: 'droid',
    after: write({ '.factory/settings.json': { hooks: { hooksDisabled: true } } }),
    status: /\(hooks\.hooksDisabled\) turns the hooks off/,
  },
  "a prompt hook voids Droid's file": {
    to: 'droid',
    after: edit('.factory/hooks.json', '{', '{"Stop":[{"hooks":[{"type":"prompt","prompt":"Done?"}]}],'),
    status: /not of type command\) turns the hooks off/,
  },
  'OpenCode loads no plugins': {
    to: 'opencode',
    env: { OPENCODE_PURE: '1' },
    status: /OPENCODE_PURE\) turns the hooks off/,
  },
  'Pi leaves the extension out': {
    to: 'pi',
    after: write({ '.pi/settings.json': { extensions: ['-extensions/plugport-harbour.js'] } }),
    status: /\(extensions\) turns the hooks off/,
  },
  'the folder is marked as untrusted': {
    to: 'gemini',
    after: atHome((project) => ({ '.gemini/trustedFolders.json': { [project]: 'DO_NOT_TRUST' } })),
    doctor: /marked as untrusted/,
  },
  'Node is not on the PATH': {
    env: { PATH: path.resolve('/nowhere') },
    doctor: /the hook bridge needs node, which is not on the PATH/,
  },
  "a hook's interpreter is not installed": {
    plugin: { 'hooks/hooks.json': hooks(GUARD, { command: 'python2.1', args: ['x.py'] }) },
    doctor: /a hook needs python2\.1, which is not on the PATH/,
  },
  'a tool that a script pipes into is not installed': {
    plugin: { 'guard.sh': '#!/bin/sh\ncat | deno run check\n' },
    doctor: /a hook needs deno/,
  },
  'a hook names a script that the plugin lacks': {
    plugin: { 'hooks/hooks.json': hooks(GUARD, { command: 'node "${CLAUDE_PLUGIN_ROOT}/dist/check.js"' }) },
    doctor: /dist\/check\.js, which is not there/,
  },
  "a server's program is not installed": {
    plugin: { '.mcp.json': sea({ command: 'sea-server' }) },
    doctor: /the server sea needs sea-server/,
  },
  "a server's variable is not set": {
    env: { SEA_LOG: undefined },
    doctor: /needs the variable SEA_LOG, which is not set/,
  },
  'a server crashes': {
    env: { SEA_STATE: 'crash' },
    doctor: /does not start: it ended with exit code 1: Error: the sea is frozen/,
  },
  'a server hangs': { env: { SEA_STATE: 'hang' }, flags: ' --timeout 2', doctor: /no answer within 2 seconds/ },
  'a server refuses to list its tools': { env: { SEA_STATE: 'refuse' }, doctor: /tools\/list: no licence/ },
  'a guard crashes when it is asked': {
    plugin: {
      'hooks/hooks.json': hooks({ command: 'node', args: ['${CLAUDE_PLUGIN_ROOT}/check.cjs'] }),
      'check.cjs': "require('left-out');\n",
    },
    flags: ' --try dredge',
    doctor: /Cannot find module 'left-out'/,
  },
};

/** Installs the plugin on a scratch machine, breaks it, and gives what is wrong with the answers. `run` gives `code` and `output`. */
export function faultsInAnswers(
  { root, home, project },
  run,
  { to = 'codex', plugin, before = {}, after, env, flags = '', ...expected },
) {
  const log = path.join(root, 'log');
  fs.mkdirSync(log);
  writeFiles(path.join(root, 'plugin'), { ...WORKING, ...plugin });
  writeFiles(project, before);
  run(`convert ../plugin --to ${to} --scope workspace`, { SEA_LOG: log });
  after?.({ home, project });
  const ask = (words) => run(words, { SEA_LOG: log, ...env });
  const isBroken = Boolean(expected.status ?? expected.doctor);
  const answers = [
    ...(expected.doctor ? [] : [[ask('status'), expected.status ?? /in sync/]]),
    [ask(`doctor${flags}`), expected.doctor ?? (isBroken ? /FAILED/ : /Nothing failed\. 1 server answered/)],
  ];
  const running = fs.readdirSync(log).filter((name) => isRunning(Number(name.slice('pid-'.length))));
  return [
    ...answers
      .filter(([{ code, output }, says]) => code !== Number(isBroken) || !says.test(output))
      .map(([answer]) => answer),
    ...running,
  ];
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
