import { type ChildProcess, spawn } from 'node:child_process';
import { join } from 'node:path';
import { type Env, pluginVariables, readDataFile } from '../home.ts';
import { invocationOf } from '../programs.ts';
import { makeExecutable } from '../system.ts';
import { dropUnset, resolveLaunch } from './resolve.ts';
import type { LauncherSpec, RelayScript } from './types.ts';

/** Starts a server with its variables expanded as Claude Code would. The last arguments are `target/plugin` and its name. */
export function main(launcherFile: string): void {
  const [data = '', name] = process.argv.slice(-2);
  const fail = (error: unknown): void => {
    const [reason] = (error as Error).message.split('\n');
    process.stderr.write(`MCP server ${name} of ${data.split('/').at(-1)}: ${reason}\n`, () => process.exit(1));
  };
  try {
    const { spec, folder } = readDataFile<LauncherSpec>(launcherFile, `mcp/${data}.json`);
    start(spec, folder, name, fail);
  } catch (error) {
    fail(error);
  }
}

function start(spec: LauncherSpec, scriptDir: string, name: string | undefined, fail: (error: Error) => void): void {
  const server = spec.servers.find((each) => each.name === name);
  if (!server) throw new Error('it is not installed');
  const { launch, env } = resolveLaunch(server, process.env, pluginVariables(spec, scriptDir, process.cwd()));
  if (launch.transport === 'stdio') {
    if (launch.command.startsWith(`${env.CLAUDE_PLUGIN_ROOT}/`) && !launch.command.includes('..'))
      makeExecutable(launch.command);
    startLocal(launch.command, launch.args, { cwd: env.CLAUDE_PROJECT_DIR, env }).on('error', fail);
  } else {
    dropUnset(process.env, server.forwarded);
    const { relay }: RelayScript = require(join(scriptDir, '../../runtime/relay.cjs'));
    relay(launch);
  }
}

/** Runs a server on this process's own streams, and ends with it. */
function startLocal(command: string, words: string[], options: { cwd?: string; env: Env }): ChildProcess {
  const { file, args, verbatim } = invocationOf(command, words, { ...options, platform: process.platform });
  const child = spawn(file, args, {
    ...options,
    stdio: 'inherit',
    windowsHide: true,
    windowsVerbatimArguments: verbatim,
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  return child.on('exit', (code) => process.exit(code ?? 1));
}
