// For bench/relay.mjs: prints the median times of the official client, straight to a server and through a launcher.
import { spawnSync } from 'node:child_process';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { startServer } from './servers.mjs';

const CALLS = 200;

const [launcher, rounds] = process.argv.slice(2);
const server = await startServer('sessions');
const local = { command: process.execPath, args: [launcher, 'codex/tides', 'tides'], env: { TIDES_URL: server.url } };
const all = { bare: [], direct: [], relayed: [] };
for (let round = 0; round < Number(rounds); round++) {
  all.bare.push(await timed(() => spawnSync(process.execPath, ['-e', '0'], { env: {} })));
  all.direct.push(await session(new StreamableHTTPClientTransport(new URL(server.url))));
  all.relayed.push(await session(new StdioClientTransport(local)));
}
server.stop();

const median = (times) => times.toSorted((a, b) => a - b)[Math.floor(times.length / 2)];
const summary = (runs) => ({
  start: median(runs.map(({ start }) => start)),
  call: median(runs.map(({ call }) => call)),
});
console.log(JSON.stringify({ bare: median(all.bare), direct: summary(all.direct), relayed: summary(all.relayed) }));

async function session(transport) {
  const client = new Client({ name: 'timer', version: '1.0.0' });
  const start = await timed(() => client.connect(transport));
  const calls = await timed(async () => {
    for (let count = 0; count < CALLS; count++) await client.callTool({ name: 'echo', arguments: { text: 'tide' } });
  });
  await client.close();
  return { start, call: calls / CALLS };
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
