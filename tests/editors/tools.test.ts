// VS Code's list is checked in copilot.test.ts, which starts it anyway.
import { expect, test } from 'vitest';
import { V2_TOOLS } from '../../packages/target-opencode/src/v2-calls.ts';
import { targets } from '../clients/harness/clients.ts';
import { run } from '../clients/harness/run.mjs';
import { scratchMachine } from '../clients/harness/setup.ts';
import { TARGETS } from '../support/targets.ts';
import { unaccounted } from './fixtures/tools.ts';

for (const { id, target: targetId } of targets) {
  test(`${id}: each tool that runs commands or changes files reaches a guard, or is reported`, async () => {
    const target = TARGETS.find((each) => each.id === targetId);

    const { tools, errors } = await run(id, scratchMachine());

    expect(errors).toEqual([]);
    expect(tools.length).toBeGreaterThan(3);
    const table = id === 'opencode2' ? V2_TOOLS.tools : undefined;
    expect(unaccounted(id, [...tools, 'a_new_tool'], target, table)).toEqual(['a_new_tool']);
  });
}
