import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder, writeTree } from '../support/folders.ts';
import { reference, targets } from './harness/clients.ts';
import { occurrences } from './harness/expectations.ts';
import { cleanEnv } from './harness/isolation.mjs';
import { repository } from './harness/places.mjs';
import { run } from './harness/run.mjs';
import { convert, install, scratchMachine } from './harness/setup.ts';

const numbered = (count) => Array.from({ length: count }, (_, index) => String(index).padStart(3, '0'));
const prompt = (name, words) =>
  `---\nname: ${name}\ndescription: About ${name}, ${'tides and charts '.repeat(words)}end of ${name}.\n---\nWork.\n`;

/** Descriptions of uneven length, so that the order in which a client spends its budget shows. */
function many(skills, agents = 0) {
  return Object.fromEntries([
    ...numbered(skills).map((id) => [`skills/skill-${id}/SKILL.md`, prompt(`skill-${id}`, 4 + ((id * 7) % 20))]),
    ...numbered(agents).map((id) => [`agents/agent-${id}.md`, prompt(`agent-${id}`, 1 + ((id * 7) % 12))]),
  ]);
}

/** Converts, and gives the names that the report says are over the budget. */
function overBudget({ home, cwd }, plugin, to) {
  const source = tempFolder({ '.claude-plugin/plugin.json': { json: { name: 'harbour' } }, ...plugin });
  const args = [path.join(repository, 'dist/cli.cjs'), 'convert', source, '--to', to, '--json'];
  const { stdout } = spawnSync(process.execPath, args, { cwd, env: cleanEnv(home), maxBuffer: 2 ** 26 });
  const { findings } = JSON.parse(stdout).results[0];
  return findings.filter(({ code }) => code === 'over-budget').map(({ component }) => component.split('/')[1]);
}

const namesOf = (plugin) => Object.keys(plugin).map((file) => /(?:skill|agent)-\d+/.exec(file)[0]);

/** The clients round, and their built-in entries vary with the machine, so a few at the edge may fall either way. */
function expectAbout(reported, lost, total) {
  const differing = [
    ...reported.filter((name) => !lost.includes(name)),
    ...lost.filter((name) => !reported.includes(name)),
  ];
  expect(differing.length, `differing: ${differing.join(', ')}`).toBeLessThanOrEqual(lost.length > 0 ? total / 50 : 0);
}

for (const { id, target } of targets) {
  test(`${id}: the report names the skills and agents whose descriptions the model does not get whole`, async () => {
    const machine = scratchMachine();
    const plugin = many(120, 80);
    if (id === 'codex')
      writeTree(machine.home, { '.codex/config.toml': '[features]\nomit_skill_descriptions = false\n' });
    const reported = overBudget(machine, plugin, target);

    const { requests } = await run(id, { ...machine, lists: false });

    const lost = namesOf(plugin).filter((name) => !requests[0].includes(`end of ${name}.`));
    expect(lost.length > 0).toBe(['codex', 'copilot', 'droid'].includes(id));
    expectAbout(reported, lost, 200);
  });
}

test('codex: the report names the skills that the model is not told of', async () => {
  const machine = scratchMachine();
  const plugin = many(550);
  const reported = overBudget(machine, plugin, 'codex');

  const { requests } = await run('codex', machine);

  const lost = namesOf(plugin).filter((name) => !requests[0].includes(name));
  expect(lost).not.toEqual([]);
  expectAbout(reported, lost, 550);
});

const RULES = numbered(100).map(
  (id) => `Rule ${id}: ${'mind the tide and the fairway. '.repeat(30)}End of rule ${id}.`,
);
const rules = Object.fromEntries(RULES.map((text, index) => [`rules/rule-${index}.md`, `${text}\n`]));
const timesSent = ({ requests }) => RULES.map((rule) => occurrences(requests[0], rule));

for (const client of [reference, ...targets]) {
  test(`${client.id}: a hundred always-on rules all reach the model, once, beside the project's own`, async () => {
    const machine = client === reference ? install({ client }, rules) : scratchMachine();
    writeTree(machine.cwd, { 'AGENTS.md': 'Our own instructions.\n' });
    // Codex is always among the targets, since they all share the file that it reads.
    if (client !== reference) convert(machine, rules, [...new Set(['codex', client.target])].join(','), 'workspace');

    const seen = await run(client.id, { ...machine, lists: false });

    expect.soft(seen.errors).toEqual([]);
    expect.soft(timesSent(seen)).toEqual(RULES.map(() => 1));
    expect.soft(fs.readFileSync(path.join(machine.cwd, 'AGENTS.md'), 'utf8')).toBe('Our own instructions.\n');
  });
}

for (const client of [reference, ...targets.filter(({ id }) => id === 'codex')]) {
  test(`${client.id}: a subagent gets those rules too`, async () => {
    const place = install({ client, scope: 'workspace' }, { ...rules, 'agents/pilot.md': prompt('pilot', 1) });

    const { errors, subagent } = await run(client.id, {
      ...place,
      agent: client.name('pilot'),
      calls: [{ shell: 'true' }],
    });

    expect.soft(errors).toEqual([]);
    expect.soft(timesSent(subagent)).toEqual(RULES.map(() => 1));
  });
}
