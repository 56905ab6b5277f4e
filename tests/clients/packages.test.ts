import { execFile } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/folders.ts';
import { startRegistry } from '../support/registry.ts';
import { SERVER, SERVER_ANSWER, serverScript } from './fixtures/server.ts';
import { PLUGIN, reference, targets } from './harness/clients.ts';
import { serverCall } from './harness/expectations.ts';
import { cleanEnv, loopbackOnly } from './harness/isolation.mjs';
import { repository } from './harness/places.mjs';
import { run } from './harness/run.mjs';
import { scratchMachine } from './harness/setup.ts';

const exec = promisify(execFile);

/** Its server and its guard each say which package they loaded. */
const plugin = {
  '.claude-plugin/plugin.json': { json: { name: PLUGIN, version: '1.0.0' } },
  '.mcp.json': { json: { mcpServers: { [SERVER]: { command: 'node', args: ['${CLAUDE_PLUGIN_ROOT}/server.js'] } } } },
  'server.js': serverScript.replace(`'${SERVER_ANSWER}'`, "'Served with ' + require('tide')"),
  'hooks/hooks.json': {
    json: {
      hooks: {
        PreToolUse: [
          { matcher: 'Bash', hooks: [{ type: 'command', command: 'node "${CLAUDE_PLUGIN_ROOT}/guard.js"' }] },
        ],
      },
    },
  },
  'guard.js': "console.error('Refused with ' + require('tide'));\nprocess.exit(2);\n",
};

/** Claude Code gets no network, so npm's cache is filled first. It installs packages only for a plugin that it fetched. */
async function installInClaude({ home, cwd }, source, registry) {
  const env = { ...cleanEnv(home), ...registry.env };
  await exec(
    'npm',
    ['cache', 'add', '--no-update-notifier', ...[...registry.pages.keys()].map((file) => registry.url + file)],
    { cwd, env },
  );
  for (const words of ['init -q', 'add -A', '-c user.name=t -c user.email=t@example.com commit -qm First'])
    await exec('git', words.split(' '), { cwd: source, env });
  const plugins = [{ name: PLUGIN, source: { source: 'url', url: pathToFileURL(source).href } }];
  const market = tempFolder({
    '.claude-plugin/marketplace.json': { json: { name: 'shore', owner: { name: 'Shore' }, plugins } },
  });
  const { prefix, proxy } = loopbackOnly();
  const offline = {
    ...env,
    ...proxy,
    ANTHROPIC_BASE_URL: registry.url,
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
  };
  for (const words of [
    ['marketplace', 'add', market],
    ['install', `${PLUGIN}@shore`],
  ]) {
    const [command, ...args] = [...prefix, 'claude', 'plugin', ...words];
    await exec(command, args, { cwd, env: offline });
  }
}

for (const [index, client] of [reference, ...targets].entries()) {
  const [scope, lockfile] = [index % 2 ? 'workspace' : 'global', index % 3 === 2 ? 'bun.lock' : 'package-lock.json'];

  test(`${client.id}: a server and a guard load a package from ${lockfile}, at ${scope} scope`, async () => {
    const registry = await startRegistry();
    const source = tempFolder({ ...plugin, ...registry.manifests({ tide: '1.0.0' }, {}, lockfile) });
    const machine = scratchMachine();
    const args = [path.join(repository, 'dist/cli.cjs'), 'install', source, '--to', client.target, '--scope', scope];
    if (client === reference) await installInClaude(machine, source, registry);
    else await exec(process.execPath, args, { cwd: machine.cwd, env: { ...cleanEnv(machine.home), ...registry.env } });

    const calls = [serverCall(client.server(SERVER)), { shell: 'echo hello' }];
    const { errors, results } = await run(client.id, { ...machine, calls, lists: false });

    expect.soft(errors).toEqual([]);
    expect.soft(results[0]).toContain('Served with tide@1.0.0');
    expect.soft(results[1]).toContain('Refused with tide@1.0.0');
  });
}
