// What every driver does: it takes a job, cleans up after itself, and prints one result.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { cleanEnv } from '../../clients/harness/isolation.mjs';

const LIMIT_SECONDS = Number(process.env.PLUGPORT_EDITOR_SECONDS) || 240;

export const job = JSON.parse(process.argv[2]);
export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'plugport-editor-'));
export const env = { ...cleanEnv(job.home), TMPDIR: scratch, ...job.env };

process.on('exit', () => {
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

/** Prints `seen` when `work` ends, with `errors` if it failed or hung. `describe` adds what state it was in. */
export async function finish(work, seen, describe = () => []) {
  const giveUp = sleep(LIMIT_SECONDS * 1000).then(() => Promise.reject(new Error(`No end in ${LIMIT_SECONDS} s.`)));
  const errors = await Promise.race([work, giveUp]).then(
    () => [],
    async (error) => [error.message, ...(await describe())],
  );
  process.stdout.write(JSON.stringify({ ...seen, errors }), () => process.exit(0));
}

/** Serves on loopback, and gives the address. */
export async function listen(handler, port = 0) {
  const server = http.createServer(handler);
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}
