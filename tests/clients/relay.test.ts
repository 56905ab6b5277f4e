import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { targets } from './harness/clients.ts';
import { runIsolated } from './harness/isolated-job.mjs';
import { install } from './harness/setup.ts';

/** No client can spell the plugin's data folder, so each gets this server through the relay. */
const remote = (type) => ({
  type,
  url: 'http://127.0.0.1:${TIDE_PORT}/mcp',
  headers: { Authorization: 'Bearer ${TIDE_KEY}', 'X-Data': '${CLAUDE_PLUGIN_DATA}' },
});

function runBeside(form, client, options) {
  return runIsolated(path.join(import.meta.dirname, 'relay-session.mjs'), [form, client], options);
}

/** Each form meets at least two clients, and `stateless` meets one of each revision. */
const FORMS = {
  opencode: 'sessions',
  opencode2: 'stateless',
  codex: 'stateless',
  copilot: 'sse',
  gemini: 'sse',
  droid: 'sessions',
  pi: 'stateless',
};

for (const client of targets) {
  const form = FORMS[client.id];

  test(`${client.id}: calls a relayed server of the form ${form}, also after it forgets the session`, async () => {
    const mcpServers = { tides: remote(form === 'sse' ? 'sse' : 'http') };
    const place = install({ client, scope: 'workspace' }, { '.mcp.json': { json: { mcpServers } } });
    expect(fs.existsSync(path.join(place.project, '.plugport/runtime/relay.cjs'))).toBe(true);
    const calls = ['forget', 'tide'].map((tool) => ({ mcp: ['tides', tool] }));

    const { errors, mcp, results } = await runBeside(form, client.id, { ...place, calls });

    expect.soft(errors).toEqual([]);
    expect.soft(mcp).toEqual([{ name: 'tides', connected: true }]);
    expect.soft(results).toEqual([expect.stringContaining('Forgotten.'), expect.stringContaining('at noon.')]);
  });
}
