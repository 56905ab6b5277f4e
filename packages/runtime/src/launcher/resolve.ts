import { type Env, expandVariables } from '../home.ts';
import type { LaunchedServer } from './types.ts';

/** A server with its variables expanded as Claude Code would, and the whole environment that a local one gets. */
export function resolveLaunch(server: LaunchedServer, inherited: Env, own: Env): { launch: LaunchedServer; env: Env } {
  const env = { ...inherited, ...own };
  dropUnset(env, server.forwarded);
  const expand = (text: string): string => expandVariables(text, env);
  const expandAll = (values: Record<string, string>): Record<string, string> =>
    Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expand(value)]));
  if (server.transport !== 'stdio')
    return { launch: { ...server, url: expand(server.url), headers: expandAll(server.headers) }, env };
  const launch = {
    ...server,
    command: expand(server.command),
    args: server.args.map(expand),
    env: expandAll(server.env),
  };
  return { launch, env: { ...env, ...launch.env } };
}

/** Told to pass on a variable that is not set, a client passes on an empty one, or the reference itself. */
export function dropUnset(env: Env, forwarded: string[] = []): void {
  for (const name of forwarded) if (['', `\${${name}}`, `\${env:${name}}`].includes(env[name] ?? '')) delete env[name];
}
