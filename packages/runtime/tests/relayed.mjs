// The installed launcher and relay, started by the official SDK's client as it would start any local server.
import { spawn } from 'node:child_process';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { onTestFinished } from 'vitest';
import { installLauncher } from './installed.mjs';
import { startServer } from './servers.mjs';

export async function serve(form, options) {
  const server = await startServer(form, options);
  onTestFinished(server.stop);
  return server;
}

export async function connect(server, { env = {}, node = [], options, prepare } = {}) {
  const args = [...node, ...launchArguments(server)];
  const transport = new StdioClientTransport({ command: process.execPath, args, env, stderr: 'pipe' });
  const client = new Client({ name: 'tester', version: '1.0.0' }, options);
  prepare?.(client);
  onTestFinished(() => client.close());
  await client.connect(transport);
  const call = async (name, input = {}, more = undefined) =>
    (await client.callTool({ name, arguments: input }, more)).content[0].text;
  return { client, transport, call };
}

export function spawnRelay(server, env = {}) {
  const child = spawn(process.execPath, launchArguments(server), { env });
  onTestFinished(() => child.kill());
  return child;
}

function launchArguments({ transport, url, headers = {} }) {
  return installLauncher({ transport, url, headers }).args;
}
