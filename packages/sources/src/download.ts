import { hash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Machine } from '@plugport/core';
import { LIMITS } from '@plugport/parser';
import { isPrivateRoute, runProgram } from '@plugport/utils';
import { publicUrl, withoutCredentials } from './address.ts';
import type { SourceContext } from './context.ts';
import { unreachable } from './tool.ts';

/** Each token's variable, with the one that names its server. A lock or a marketplace can name any other. */
const TOKENS = { PLUGPORT_REGISTRY_TOKEN: 'PLUGPORT_REGISTRY', AI_INSTRUCTIONS_TOKEN: 'AI_INSTRUCTIONS_REGISTRY' };

/** Downloads with the user's own curl, so that their proxy, certificates and `.netrc` count. https never leads to http. */
export async function download({ machine }: SourceContext, url: string, file: string): Promise<void> {
  mkdirSync(dirname(file), { recursive: true });
  const protocols = /^https:/i.test(url) ? '=https' : '=http,https';
  const args = [
    ...['--silent', '--show-error', '--fail', '--location', '--globoff', '--netrc-optional'],
    ...['--proto', protocols, '--proto-redir', protocols, '--max-filesize', String(LIMITS.totalBytes)],
    ...['--connect-timeout', '30', '--speed-limit', '1', '--speed-time', '60', '--output', file, '--url', url],
  ];
  // A token goes in on standard input. curl leaves it out after a redirect to another server.
  const header = registryHeader(machine, url);
  if (header) args.push('--header', '@-');
  const { ok, stderr } = await runProgram('curl', args, { ...machine, input: header });
  const reason = withoutCredentials(stderr, url).replace(/^curl: \(\d+\) /, '');
  if (!ok) throw unreachable(publicUrl(url), `${reason}\n${tokenAdvice(url, reason)}`);
}

export function sha256Of(content: string | Uint8Array): string {
  return hash('sha256', content);
}

/** The header that carries the user's token, if the address is on the token's own server and nobody can listen in. */
function registryHeader({ env }: Machine, url: string): string | undefined {
  const origin = originOf(url);
  if (!origin || !isPrivateRoute(origin)) return undefined;
  const [name] = Object.entries(TOKENS).find(([token, server]) => env[token] && originOf(env[server]) === origin) ?? [];
  return name && `Authorization: Bearer ${env[name]?.replace(/\s/g, '')}`;
}

/** What to add to a failure that a token would mend. */
function tokenAdvice(url: string, failure: string): string {
  if (!/error: 40[134]/.test(failure) || !/\/registry\.json(?:\?|$)/.test(url)) return '';
  return `(a private registry needs PLUGPORT_REGISTRY_TOKEN, and PLUGPORT_REGISTRY=${originOf(url)})`;
}

function originOf(url = ''): string | undefined {
  return URL.canParse(url) ? new URL(url).origin : undefined;
}
