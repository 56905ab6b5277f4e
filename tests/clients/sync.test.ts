import path from 'node:path';
import { expect, test } from 'vitest';
import { writeTree } from '../support/folders.ts';
import { skill } from './fixtures/components.ts';
import { SERVER, serverScript } from './fixtures/server.ts';
import { reference, targets } from './harness/clients.ts';
import { expectOnce, expectServerToAnswer, serverCall } from './harness/expectations.ts';
import { run } from './harness/run.mjs';
import { plugport, scratchMachine } from './harness/setup.ts';

for (const client of [reference, ...targets]) {
  test(`${client.id} loads a personal skill and server`, async () => {
    const machine = scratchMachine();
    const server = { command: 'node', args: [path.join(machine.home, 'tides.cjs')] };
    writeTree(machine.home, {
      '.claude/skills/tide-tables/SKILL.md': skill,
      '.claude.json': { json: { mcpServers: { [SERVER]: server } } },
      'tides.cjs': serverScript,
    });
    if (client !== reference) plugport(machine, 'sync', client.target);

    const seen = await run(client.id, { ...machine, calls: [serverCall(SERVER)] });

    expect.soft(seen.errors).toEqual([]);
    expectOnce(seen.skills, 'tide-tables');
    expectServerToAnswer(seen, SERVER);
  });
}
