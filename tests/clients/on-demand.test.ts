import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { md } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { reference, targets } from './harness/clients.ts';
import { occurrences } from './harness/expectations.ts';
import { run } from './harness/run.mjs';
import { plugport, scratchMachine } from './harness/setup.ts';

/** PLUGPORT_SKILLS names a marketplace whose skills are installed too, in place of made-up ones. */
const { PLUGPORT_SKILLS: marketplace } = process.env;
const FILLER = 'Use this when a harbour needs looking after, and its keeper should be told what was found. '.repeat(3);
const TIDES = {
  'skills/tide-tables/SKILL.md': md('description: Predict high and low water.', 'Add up the lunar harmonics.'),
  'skills/tide-tables/ports.md': 'Dover is the standard port.\n',
};
const MANY = Object.fromEntries(
  Array.from({ length: 170 }, (_, at) => [`skills/duty-${at}/SKILL.md`, md(`description: ${FILLER}`)]),
);
const CLIENTS = [reference, ...targets].map(({ id, target }) => [id, target]);

const calls = (server) => [
  { mcp: [server, 'search_knowledge', { query: 'when is high water' }] },
  { mcp: [server, 'get_unit', { unit_id: 'tide-tables' }] },
  { mcp: [server, 'get_unit', { unit_id: 'tide-tables/ports.md' }] },
];

function expectSkillToBeRead(seen, server) {
  expect.soft(seen.errors).toEqual([]);
  expect.soft(seen.mcp).toEqual([{ name: server, connected: true }]);
  expect.soft(occurrences(seen.requests[0], 'More skills are available than are listed')).toBe(1);
  expect.soft(seen.requests[0]).not.toContain('Predict high and low water');
  expect.soft(seen.results[0]).toContain('Predict high and low water');
  expect.soft(seen.results[1]).toContain('Add up the lunar harmonics');
  expect.soft(seen.results[2]).toContain('Dover is the standard port');
}

/** The least that any list of the served skills takes: each one's name, description and file. */
function listingSize(project) {
  const lists = path.join(project, '.plugport/text/on-demand/dist/lists');
  const files = fs.readdirSync(lists, { recursive: true }).filter((name) => name.endsWith('.json'));
  const units = files.flatMap((name) => JSON.parse(fs.readFileSync(path.join(lists, name), 'utf8')).units);
  return units.map(({ name, description }) => `${name}: ${description} (skills/${name}/SKILL.md)\n`).join('').length;
}

test.each(CLIENTS)('%s finds and reads a skill on demand, for a twentieth of what a list costs', async (id, target) => {
  const machine = scratchMachine();
  const bare = await run(id, scratchMachine());
  const source = tempFolder(TIDES);
  for (const each of [marketplace ?? tempFolder(MANY), source])
    plugport(machine, 'convert', each, '--plugin', 'all', '--only', 'skills', '--to', target, '--on-demand');
  fs.rmSync(source, { recursive: true });

  const seen = await run(id, { ...machine, calls: calls('plugport-skills') });

  expectSkillToBeRead(seen, 'plugport-skills');
  const [growth, listing] = [seen.sizes[0] - bare.sizes[0], listingSize(machine.cwd)];
  if (marketplace) console.log(`${id}: the first request grows by ${growth} characters; a list takes ${listing}`);
  expect(growth).toBeLessThan(listing / 20);
});

test.each(['claude', 'codex'])('%s does so at global scope', async (id) => {
  const machine = scratchMachine();
  plugport(machine, 'install', tempFolder(TIDES), '--to', id, '--global', '--on-demand');
  const server = 'plugport-global-skills';
  expectSkillToBeRead(await run(id, { ...machine, calls: calls(server) }), server);
});
