import { type ChildProcess, spawn } from 'node:child_process';
import { join } from 'node:path';
import { type Env, expandVariables, pluginVariables, readDataFile } from '../home.ts';
import { invocationOf } from '../programs.ts';
import { makeExecutable } from '../system.ts';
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
  dropUnset(process.env, server.forwarded ?? []);
  const env: Env = { ...process.env, ...pluginVariables(spec, scriptDir, process.cwd()) };
  const expand = (text: string): string => expandVariables(text, env);
  const expandAll = (values: Record<string, string>): Record<string, string> =>
    Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expand(value)]));

  if (server.transport === 'stdio') {
    const options = { cwd: env.CLAUDE_PROJECT_DIR, env: { ...env, ...expandAll(server.env) } };
    if (server.command.startsWith('${CLAUDE_PLUGIN_ROOT}/') && !server.command.includes('..'))
      makeExecutable(expand(server.command));
    startLocal(expand(server.command), server.args.map(expand), options).on('error', fail);
  } else {
    const { relay }: RelayScript = require(join(scriptDir, '../../runtime/relay.cjs'));
    relay({ ...server, url: expand(server.url), headers: expandAll(server.headers) });
  }
}

/** Told to pass on a variable that is not set, a client passes on an empty one, or the reference itself. */
function dropUnset(env: Env, forwarded: string[]): void {
  for (const name of forwarded) if (['', `\${${name}}`, `\${env:${name}}`].includes(env[name] ?? '')) delete env[name];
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
