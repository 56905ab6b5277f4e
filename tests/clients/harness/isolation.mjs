import { spawnSync } from 'node:child_process';
import { homeVariables } from '../../support/environment.mjs';
import { clientsPath } from './places.mjs';

const RAISE_LOOPBACK = ['sh', '-c', 'PATH="$PATH:/usr/sbin:/sbin" ip link set lo up && exec "$@"', 'sh'];
const DEAD_PROXY = 'http://127.0.0.1:9';

/** Keeps a command off the network: words to put before it, or where the system has no namespaces, variables for it. */
export function loopbackOnly() {
  const ways = [['-n'], ['-rn']].map((flags) => ['unshare', ...flags, ...RAISE_LOOPBACK]);
  const prefix = ways.find(([command, ...args]) => spawnSync(command, [...args, 'true']).status === 0);
  return prefix ? { prefix, proxy: {} } : { prefix: [], proxy: deadProxy };
}

const deadProxy = Object.fromEntries(
  Object.entries({
    HTTP_PROXY: DEAD_PROXY,
    HTTPS_PROXY: DEAD_PROXY,
    ALL_PROXY: DEAD_PROXY,
    NO_PROXY: '127.0.0.1,localhost',
  }).flatMap(([name, value]) => [
    [name, value],
    [name.toLowerCase(), value],
  ]),
);

/** Built from nothing, so that no key or setting of the person running the tests reaches a client. */
export const cleanEnv = (home) => ({
  PATH: clientsPath,
  ...homeVariables(home),
  GIT_CONFIG_NOSYSTEM: '1',
  SHELL: '/bin/bash',
  LANG: 'C.UTF-8',
  NO_COLOR: '1',
});
