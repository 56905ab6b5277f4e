import type { Machine } from '@plugport/core';
import type { Listening } from '@plugport/server';
import { PlugportError } from '@plugport/utils';

export const TOKEN_VARIABLE = 'PLUGPORT_SERVE_TOKEN';

/** Where to listen, if anywhere. Beyond this machine that takes a token. */
export function listeningOf(
  { env }: Machine,
  port: number | undefined,
  given: string | undefined,
): Listening | undefined {
  if (port === undefined && given === undefined) return undefined;
  if (port === undefined) throw new PlugportError('usage', '--host needs --http', { hint: 'Add --http PORT.' });
  if (!Number.isInteger(port) || port < 0 || port > 65_535)
    throw new PlugportError('usage', '--http takes a port', {
      hint: 'Give one from 1 to 65535, or 0 for any that is free.',
    });
  const host = given?.replace(/^\[(.*)\]$/, '$1') ?? '127.0.0.1';
  const loopback = /^(?:localhost|::1|127(?:\.(?:25[0-5]|2[0-4]\d|1?\d?\d)){3})$/.test(host);
  const token = env[TOKEN_VARIABLE]?.trim();
  // Behind a proxy, loopback is open to everyone, and a secret that failed to load must not turn the check off.
  if (token === '')
    throw new PlugportError('usage', `${TOKEN_VARIABLE} is set and empty`, {
      hint: 'Set it to a long random text, or unset it to serve this machine without a token.',
    });
  if (loopback || token) return { port, host, loopback, token };
  throw new PlugportError('usage', `other machines can reach ${host}, so it needs a token`, {
    hint: `Set ${TOKEN_VARIABLE} to a long random text. Clients send it as "Authorization: Bearer <token>".`,
  });
}

/** The system's refusal to listen, as an error that says what to do. */
export function listeningError(error: unknown, listening: Listening | undefined): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (!listening || (syscall !== 'listen' && syscall !== 'getaddrinfo')) return error;
  const cause = code === 'EADDRINUSE' ? 'it is in use' : code;
  return new PlugportError('input', `cannot listen on port ${listening.port} of ${listening.host}: ${cause}`, {
    hint: 'Name another with --http or --host. --http 0 takes any free port.',
  });
}
