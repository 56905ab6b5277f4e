import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BREAKAGES, faultsInAnswers, WORKING, writeFiles } from '../support/breakages.mjs';
import { BRIDGED_TARGETS } from '../support/dialects.mjs';
import { scratchMachine } from './support/machine.mjs';
import { CLI } from './support/places.mjs';

function answersOn(row) {
  const machine = scratchMachine();
  const run = (words, env) => {
    const { status, stdout, stderr } = machine.start(process.execPath, [CLI, ...words.split(' ')], { env });
    return { code: status, output: stdout + stderr };
  };
  return faultsInAnswers(machine, run, row);
}

test('a working install raises no alarm', () => assert.deepEqual(answersOn({}), []));

for (const [name, row] of Object.entries(BREAKAGES))
  test(`status or doctor names the cause: ${name}`, () => assert.deepEqual(answersOn(row), []));

test('--try gets a denial from every tool', () => {
  const machine = scratchMachine();
  writeFiles(`${machine.root}/plugin`, WORKING);
  machine.plugport(`convert ../plugin --to ${BRIDGED_TARGETS},claude --scope workspace`);
  const { tried } = JSON.parse(machine.plugport('doctor --try dredge --json'));
  assert.deepEqual([...new Set(tried.map(({ verdict }) => verdict))], ['denied']);
  // Under Wine, bash prints warnings of its own before the reason.
  for (const { reason } of tried) assert.match(reason, /No dredging\.$/);
});
