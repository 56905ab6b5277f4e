import type { McpServer, RemoteServer, StdioServer } from '@plugport/core';
import { asList, asText, isRecord, mapValues, own, PlugportError } from '@plugport/utils';
import { readJson } from '../files/contents.ts';
import { attempt, recovered } from '../files/faults.ts';
import type { Entry, Reader } from '../files/reader.ts';
import { toText } from './values.ts';

const CMD = /(?:^|[\\/])cmd(?:\.exe)?$/i;
const WINDOWS_ONLY = /^[A-Za-z]:[\\/]|^%\w+%|\.(?:exe|bat|cmd|ps1)$|^(?:cmd|powershell|wsl)$/i;
const NEEDS_CMD = /[&|<>^%"]/;

const REMOTE: Record<string, RemoteServer['transport']> = {
  http: 'http',
  'streamable-http': 'http',
  sse: 'sse',
  ws: 'ws',
};

export function readServerFile(reader: Reader, entry: Entry): McpServer[] {
  if (isBundle(entry.name)) return noteBundle(reader, entry.name, entry.path);
  return (
    attempt(reader, { component: `mcp/${entry.name}`, file: entry.path }, () =>
      toServers(reader, readJson(reader, entry), entry.path),
    ) ?? []
  );
}

export function isBundle(path: unknown): path is string {
  return typeof path === 'string' && /\.(?:mcpb|dxt)$/i.test(path);
}

/** An MCP bundle is a zip file with a manifest and options of its own. */
export function noteBundle(reader: Reader, path: string, file: string): [] {
  const message = 'it is an MCP bundle, which plugport does not unpack; add its server to each tool yourself';
  reader.findings.push({ code: 'unsupported', component: `mcp/${path.split('/').at(-1)}`, file, message });
  return [];
}

/** A map of servers, with or without the `mcpServers` wrapper. A bad entry fails alone. */
export function toServers(reader: Reader, value: unknown, file: string): McpServer[] {
  const map = isRecord(value) && Object.hasOwn(value, 'mcpServers') ? value.mcpServers : value;
  if (!isRecord(map)) throw new PlugportError('input', 'the servers are not a JSON object');
  return Object.entries(map)
    .filter(([name]) => name !== '$schema')
    .flatMap(
      ([id, config]) =>
        attempt(reader, { component: `mcp/${id}`, file }, () => toServer(reader, id, config, file)) ?? [],
    );
}

/** Of two servers with one name, the later wins. */
export function mergeServers(servers: McpServer[]): McpServer[] {
  return [...new Map(servers.map((server) => [server.id, server])).values()];
}

function toServer(reader: Reader, id: string, config: unknown, file: string): McpServer {
  if (!isRecord(config)) throw new PlugportError('input', 'the server is not a JSON object');
  const { type, command, args, env, url, headers, ...fields } = config;
  if (fields.disabled === true) throw new PlugportError('input', 'the server is marked as disabled');
  const base = { kind: 'mcp', id, file, fields } as const;
  const transport = own(REMOTE, String(type));
  if (asText(command) && !transport) {
    if (typeof args === 'string') recovered(reader, file, '`args` must be a list', `mcp/${id}`);
    return portable(reader, {
      ...base,
      transport: 'stdio',
      command: String(command),
      args: asList(args).map((arg) => text(arg, 'args')),
      env: textMap(env, 'env'),
    });
  }
  if (!asText(url)) throw new PlugportError('input', 'the server has neither a `command` nor a `url` as text');
  if (!transport && type !== undefined)
    throw new PlugportError('input', `the server's \`type\` is not http, sse or ws`);
  if (!transport) recovered(reader, file, 'a server with a `url` needs a `type`', `mcp/${id}`);
  const guessed = /\/sse\/?(?:\?|$)/.test(String(url)) ? 'sse' : 'http';
  return { ...base, transport: transport ?? guessed, url: String(url), headers: textMap(headers, 'headers') };
}

function textMap(value: unknown, field: string): Record<string, string> {
  if (value === undefined || value === null) return {};
  if (!isRecord(value)) throw new PlugportError('input', `the server's \`${field}\` is not a JSON object`);
  return mapValues(value, (item) => text(item, field));
}

function text(value: unknown, field: string): string {
  const result = toText(value);
  // A NUL cannot be passed to a process, and half a surrogate pair cannot be written to a config.
  if (result === undefined || /[\0\p{Cs}]/u.test(result))
    throw new PlugportError('input', `the server's \`${field}\` holds something other than text`);
  return result;
}

/**
 * `cmd /c npx ...` is how Claude Code is told to start npx on Windows. Without the wrapper the launcher starts it on
 * every system. A command that only Windows has is reported.
 */
function portable(reader: Reader, server: StdioServer): StdioServer {
  const inner = unwrapped(server);
  if (inner && !WINDOWS_ONLY.test(inner.command)) return { ...server, ...inner, needsLauncher: true };
  if (WINDOWS_ONLY.test(server.command)) {
    const message = `${server.command} can start it only on Windows`;
    reader.findings.push({ code: 'server-platform', component: `mcp/${server.id}`, file: server.file, message });
  }
  return server;
}

function unwrapped({ command, args }: StdioServer): Pick<StdioServer, 'command' | 'args'> | undefined {
  const start = args.findIndex((arg) => !/^\/[dsq]$/i.test(arg));
  if (!CMD.test(command) || args[start]?.toLowerCase() !== '/c') return undefined;
  const [first = '', ...rest] = args.slice(start + 1);
  if ([first, ...rest].some((word) => NEEDS_CMD.test(word))) return undefined;
  const [program, ...words] = first.trim().split(/\s+/);
  return program
    ? { command: program.replace(/^([\w-]+)\.(?:cmd|exe)$/i, '$1'), args: [...words, ...rest] }
    : undefined;
}
