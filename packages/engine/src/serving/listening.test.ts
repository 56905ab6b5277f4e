import { expect, test } from 'vitest';
import { listeningOf } from './listening.ts';

const machine = (env) => ({ home: '/home', cwd: '/', platform: 'linux' as const, env });

test.each(['', ' \n'])('a token of %j is a usage error over HTTP, on loopback too', (token) => {
  const empty = machine({ PLUGPORT_SERVE_TOKEN: token });
  expect(() => listeningOf(empty, 0, undefined)).toThrow(expect.objectContaining({ kind: 'usage' }));
  expect(listeningOf(empty, undefined, undefined)).toBeUndefined();
});

test('loopback needs no token where the variable is not set', () => {
  expect(listeningOf(machine({}), 0, undefined)).toMatchObject({ loopback: true, token: undefined });
});
