// One install serves VS Code and the CLI, so each gets the same one.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { EDITOR_TOOLS } from '../../packages/target-copilot/src/vscode/tools.ts';
import { occurrences } from '../clients/harness/expectations.ts';
import { jsonLines } from '../clients/harness/product.mjs';
import { convert, scratchMachine } from '../clients/harness/setup.ts';
import { readTree, writeTree } from '../support/folders.ts';
import { TARGETS } from '../support/targets.ts';
import * as fixture from './fixtures/plugin.ts';
import { unaccounted } from './fixtures/tools.ts';
import { drive, freePort } from './harness/run.mjs';

const CONTEXTS = [fixture.SESSION_CONTEXT, fixture.PROMPT_CONTEXT, fixture.BEFORE_CONTEXT, fixture.AFTER_CONTEXT];
const FROM_REMOTE = 'Got Bearer: brass-key north.';
const FROM_BUNDLED = 'Got shallow north.';
const FILES_AFTER = { 'moor-east': '', steered: '', 'ledger.txt': 'closed\n' };

for (const scope of ['workspace', 'global']) {
  test(`VS Code at ${scope} scope: context arrives, guards block, Stop goes on, and servers get their variables`, async () => {
    const place = await install(scope);
    const ledger = path.join(place.cwd, 'src/ledger.txt');
    const skills =
      scope === 'global' ? path.join(place.home, '.copilot/skills') : path.join(place.cwd, '.github/skills');
    const shell = (command) => ['run_in_terminal', { command, explanation: 'Run', goal: 'Run', mode: 'sync' }];
    const task = { label: 'dig', type: 'shell', command: 'touch', args: ['src/dredge'] };
    const steps = {
      harmless: shell('touch src/moor-$QUAY'),
      changed: shell('touch src/drift'),
      command: shell('touch src/dredge'),
      task: ['create_and_run_task', { workspaceFolder: place.cwd, task }],
      typed: ['send_to_terminal', { id: '00000000-0000-4000-8000-000000000000', command: 'touch src/dredge' }],
      edit: ['replace_string_in_file', { filePath: ledger, oldString: 'closed', newString: 'open' }],
      insert: ['insert_edit_into_file', { filePath: ledger, code: 'open', explanation: 'Open' }],
      create: ['create_file', { filePath: path.join(place.cwd, 'src/new-ledger.txt'), content: 'open' }],
      skill: ['read_file', { filePath: path.join(skills, 'charts/SKILL.md'), startLine: 1, endLine: 9 }],
      remote: ['mcp_office_whoami', {}],
      bundled: ['mcp_tides_whoami', {}],
      server: ['mcp_vault_whoami', {}],
      delegated: ['runSubagent', { agentName: 'pilot', prompt: 'Bring her in.', description: 'Delegate' }],
    };
    const calls = Object.values(steps).map(([name, input]) => ({ name, input }));
    // The report names this setting.
    const settings = scope === 'global' ? { 'chat.mcp.discovery.enabled': { copilot: true } } : {};

    const seen = await drive('vscode', { ...place, prompt: '/berth the ferry', calls, settings });

    const resultOf = (step) => seen.results[Object.keys(steps).indexOf(step)];
    expect(seen.errors).toEqual([]);
    expect.soft(readTree(path.join(place.cwd, 'src'))).toEqual(FILES_AFTER);
    for (const step of ['command', 'task', 'typed']) expect.soft(resultOf(step), step).toContain(fixture.SHELL_REASON);
    for (const step of ['edit', 'insert', 'create']) expect.soft(resultOf(step), step).toContain(fixture.FILE_REASON);
    expect.soft(resultOf('skill')).toContain(fixture.SKILL_REASON);
    expect.soft(resultOf('server')).toContain(fixture.SERVER_REASON);
    expect.soft([resultOf('remote'), resultOf('bundled')]).toEqual([FROM_REMOTE, FROM_BUNDLED]);
    expect
      .soft(seen.tools.filter((tool) => tool.startsWith('mcp_')).sort())
      .toEqual(['mcp_office_whoami', 'mcp_tides_whoami', 'mcp_vault_whoami']);

    expect.soft(seen.requests[0]).toMatch(/ARGUMENTS after a dollar sign stands for.*with these arguments: the ferry/s);
    expect.soft(seen.requests[0]).toContain(fixture.SESSION_CONTEXT);
    // VS Code does not wait for a PostToolUse hook, so its context can come a request late.
    expect.soft(CONTEXTS.map((text) => occurrences(seen.requests.at(-2), text))).toEqual([1, 1, 1, 1]);
    expect.soft(seen.requests.slice(-2).map((text) => text.includes(fixture.STOP_REASON))).toEqual([false, true]);
    expect.soft(seen.requests[0]).toContain('4071');
    expect.soft(heard(place, 'UserPromptSubmit').map(({ prompt }) => prompt)).toEqual(['/harbour:berth the ferry']);
    expect
      .soft(jsonLines(heard(place, 'Stop')[0].transcript).at(-1).message)
      .toMatchObject({ role: 'assistant', content: [{ text: 'Done.' }] });
    expect.soft(heard(place, 'Stop').map((input) => input.last_assistant_message)).toEqual(['Done.', 'Done.']);

    const builtIn = seen.tools.filter((tool) => !tool.startsWith('mcp_'));
    const copilot = TARGETS.find(({ id }) => id === 'copilot');
    expect.soft(unaccounted('vscode', builtIn, copilot, EDITOR_TOOLS.tools)).toEqual([]);
  });

  test(`the CLI at ${scope} scope: the same install works, and nothing arrives twice`, async () => {
    const place = await install(scope);
    const shells = ['moor-$QUAY', 'drift', 'dredge'].map((name) => ({ shell: `touch src/${name}` }));
    const calls = [...shells, { mcp: ['office', 'whoami'] }, { mcp: ['tides', 'whoami'] }, { stop: true }];

    const seen = await drive('cli', { ...place, client: 'copilot', calls });

    expect(seen.errors).toEqual([]);
    expect.soft(readTree(path.join(place.cwd, 'src'))).toEqual(FILES_AFTER);
    expect.soft(seen.results.slice(3, 5)).toEqual([FROM_REMOTE, FROM_BUNDLED]);
    expect.soft(seen.mcp.map(({ name }) => name).sort()).toEqual(['office', 'tides', 'vault']);
    expect.soft(CONTEXTS.map((text) => occurrences(seen.requests[1], text))).toEqual([1, 1, 1, 1]);
    for (const reason of [fixture.SHELL_REASON, fixture.STOP_REASON])
      expect.soft(occurrences(seen.requests.at(-1), reason), reason).toBe(1);
    expect.soft(heard(place, 'PreToolUse')).toHaveLength(3);
  });
}

async function install(scope) {
  const machine = scratchMachine();
  const remotePort = await freePort();
  convert(machine, fixture.plugin(remotePort), 'copilot', scope);
  writeTree(machine.cwd, { 'src/ledger.txt': 'closed\n' });
  return { ...machine, remotePort, env: fixture.ENV };
}

/** The payloads that the plugin's script got for an event. */
function heard({ home }, event) {
  return jsonLines(fs.readFileSync(path.join(home, 'calls.jsonl'), 'utf8')).filter(
    (input) => input.hook_event_name === event,
  );
}
