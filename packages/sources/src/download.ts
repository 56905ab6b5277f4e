import { hash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { LIMITS } from '@plugport/parser';
import { runProgram } from '@plugport/utils';
import { publicUrl, withoutCredentials } from './address.ts';
import type { SourceContext } from './context.ts';
import { registryHeader, tokenAdvice } from './registry-token.ts';
import { unreachable } from './tool.ts';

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
