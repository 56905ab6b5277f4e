import path from 'node:path';
import { expect, test } from 'vitest';
import { readTree, writeTree } from '../support/folders.ts';
import * as hooks from './fixtures/hooks.ts';
import { atBothScopes, everywhere } from './harness/clients.ts';
import { occurrences } from './harness/expectations.ts';
import { run } from './harness/run.mjs';
import { install } from './harness/setup.ts';

for (const row of everywhere) {
  const { client, title } = row;

  test(`${title}: guards block, context arrives, and a path rule waits for its file`, async () => {
    const place = install(row, hooks.guards);
    const folder = path.join(place.project, 'src');
    const file = (name) => path.join(folder, name);
    const touch = (name) => ({ shell: `touch '${file(name)}'` });
    writeTree(folder, { 'ledger.txt': 'closed\n', 'buoy.ts': 'red\n' });
    const steps = {
      harmless: touch('moor'),
      blockedByExit: touch('dredge'),
      blockedByJson: touch('anchor'),
      readOther: { read: file('ledger.txt') },
      blockedEdit: { edit: file('ledger.txt'), from: 'closed', to: 'open' },
      blockedWrite: { write: file('new-ledger.txt'), content: 'open\n' },
      readMatching: { read: file('buoy.ts') },
      editMatching: { edit: file('buoy.ts'), from: 'red', to: 'green' },
      readAgain: { read: file('buoy.ts') },
      // Last, because a client may end the turn when its question is declined.
      asked: touch('launch'),
    };

    const seen = await run(client.id, { ...place, calls: Object.values(steps) });

    const sentAfter = (step) => seen.requests[Object.keys(steps).indexOf(step) + 1];
    const times = (text, request, what) => expect.soft(occurrences(request, text), `${what}: "${text}"`);
    expect.soft(seen.errors).toEqual([]);
    expect.soft(readTree(folder)).toEqual({ moor: '', 'ledger.txt': 'closed\n', 'buoy.ts': 'green\n' });
    expect.soft(hooks.recorded(place.home)).toEqual(['asked']);

    const resultOf = (step) => seen.results[Object.keys(steps).indexOf(step)];
    expect.soft(resultOf('blockedByExit')).toContain(hooks.EXIT_REASON);
    expect.soft(resultOf('blockedByJson')).toContain(hooks.JSON_REASON);
    expect.soft(resultOf('blockedEdit')).toContain(hooks.EDIT_REASON);
    expect.soft(resultOf('blockedWrite')).toContain(hooks.EDIT_REASON);

    times(hooks.SESSION_CONTEXT, seen.requests[0], 'at the start').toBe(1);
    times(hooks.TOOL_CONTEXT, seen.requests[0], 'at the start').toBe(0);
    times(hooks.TOOL_CONTEXT, sentAfter('harmless'), 'after a command').toBe(1);

    const firstMatch = client.hasReadTool ? 'readMatching' : 'editMatching';
    times(hooks.PATH_RULE, sentAfter('blockedWrite'), 'before a matching file').toBe(0);
    times(hooks.PATH_RULE, sentAfter(firstMatch), 'after a matching file').toBe(1);
    times(hooks.PATH_RULE, sentAfter('readAgain'), 'after that file again').toBe(1);
  });
}

for (const row of atBothScopes.filter(({ scope }) => scope === 'workspace')) {
  test(`${row.title}: hooks add to a prompt, change a command, and keep the agent going once at Stop`, async () => {
    const place = install(row, hooks.steeringHooks);

    const seen = await run(row.client.id, { ...place, calls: [{ shell: 'touch src/asked' }, { stop: true }] });

    expect.soft(seen.errors).toEqual([]);
    expect.soft(seen.requests[0]).toContain(hooks.PROMPT_CONTEXT);
    expect.soft(readTree(path.join(place.project, 'src')), seen.results[0]).toEqual({ changed: '' });
    expect.soft(seen.requests.map((request) => request.includes(hooks.STOP_REASON))).toEqual([false, false, true]);
  });
}

for (const row of atBothScopes) {
  test(`${row.title}: hooks that fail, are missing, print noise or hang block nothing, and the user is told`, async () => {
    const place = install(row, hooks.faultyHooks);

    const seen = await run(row.client.id, { ...place, calls: [{ shell: 'touch src/moor' }] });

    expect.soft(seen.errors).toEqual([]);
    expect.soft(hooks.recorded(place.home)).toEqual(['fails', 'hangs', 'noisy']);
    // Headless, Copilot shows nothing of a hook, so its model is asked to.
    const shown = row.client.id === 'copilot' ? seen.requests[1].split('Tell the user this:')[1] : seen.notices.join();
    for (const words of ['Something broke.', 'missing.sh']) expect.soft(shown).toContain(words);
    expect.soft(readTree(path.join(place.project, 'src')), seen.results[0]).toEqual({ moor: '' });
  });
}

test('codex: a guard with a short time-out blocks the last file of a patch of 300', async () => {
  const guard = hooks.hook('if grep -q "[.]env"; then echo "No secrets" >&2; exit 2; fi', { timeout: 5 });
  const row = atBothScopes.find(({ client, scope }) => client.id === 'codex' && scope === 'workspace');
  const place = install(row, hooks.hooksFile({ PreToolUse: [{ matcher: 'Edit|Write', hooks: [guard] }] }));
  const files = Array.from({ length: 299 }, (_, at) => `src/f${at}`);

  const seen = await run('codex', { ...place, calls: [{ writeAll: [...files, 'src/.env'] }, { writeAll: files }] });

  expect.soft(seen.results[0]).toContain('No secrets');
  expect
    .soft(
      Object.keys(readTree(path.join(place.project, 'src')))
        .map((name) => `src/${name}`)
        .sort(),
    )
    .toEqual(files.sort());
});
