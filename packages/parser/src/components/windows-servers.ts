import type { StdioServer } from '@plugport/core';
import type { Reader } from '../files/reader.ts';

const CMD = /(?:^|[\\/])cmd(?:\.exe)?$/i;
const WINDOWS_ONLY = /^[A-Za-z]:[\\/]|^%\w+%|\.(?:exe|bat|cmd|ps1)$|^(?:cmd|powershell|wsl)$/i;
const NEEDS_CMD = /[&|<>^%"]/;

/**
 * `cmd /c npx ...` is how Claude Code is told to start npx on Windows. Without the wrapper the launcher starts it on
 * every system. A command that only Windows has is reported.
 */
export function portable(reader: Reader, server: StdioServer): StdioServer {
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
