import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readTree, writeTree } from '../support/folders.ts';
import * as fixtures from './fixtures/conversation.ts';
import { recorded } from './fixtures/hooks.ts';
import { SERVER, SERVER_TOOL } from './fixtures/server.ts';
import { atBothScopes, PLUGIN, reference, targets } from './harness/clients.ts';
import { driverFor, jsonLines } from './harness/product.mjs';
import { run } from './harness/run.mjs';
import { convert, install, plugport, scratchMachine } from './harness/setup.ts';

const inWorkspace = atBothScopes.filter(({ scope }) => scope === 'workspace');
const atGlobalScope = atBothScopes.filter(({ client, scope }) => scope === 'global' || client === reference);
const filesOf = ({ cwd }) => readTree(path.join(cwd, 'src'));

for (const row of inWorkspace) {
  const { client, title } = row;

  test(`${title}: a typed command, its shell, the environment, a skill's hooks, names and the transcript`, async () => {
    const place = install(row, fixtures.conversation);
    const untilFile = path.join(place.home, 'transcript.json');
    const steps = {
      environment: { shell: 'echo "at $TIDE"; depth; wind' },
      guarded: { shell: 'touch src/dredged' },
      unarmed: { shell: 'touch src/reef-before' },
      load: { skill: client.name('chart'), file: `.${client.target}/skills/chart/SKILL.md` },
      armed: { shell: 'touch src/reef-after' },
      early: { stop: 'One line is loose' },
      last: { stop: fixtures.LAST_WORDS },
    };
    const calls = Object.values(steps);
    const prompt = { command: client.name('moor'), args: 'dover "sky lark"' };

    const seen = await run(client.id, { ...place, prompt, calls, untilFile, lists: false });

    const resultOf = (step) => seen.results[Object.keys(steps).indexOf(step)];
    expect.soft(seen.errors).toEqual([]);
    expect.soft(seen.requests[0], 'shell output').toContain('2 names, the second sky lark, at high water');
    expect.soft(seen.requests[0], 'shell output').toContain('true\nfalse');
    expect.soft(seen.requests[0].match(/^post \d+$/gm), 'long shell output').toHaveLength(2000);
    expect.soft(seen.requests[0]).toContain('Moor the boat.');
    expect.soft(seen.requests[0]).toContain('The harbour is open.');
    expect.soft(resultOf('environment')).toMatch(/at high water.*7 fathoms.*force 5/s);
    expect.soft(filesOf(place)).toEqual({ 'reef-before': '' });
    expect.soft(resultOf('armed')).toContain(fixtures.CHART_REASON);
    expect.soft(seen.notices.join('\n'), 'a guard that cannot run').toMatch(/missing\.sh/);

    const { tools, mcpName = tools.mcp } = driverFor(client.id);
    const [tool] = JSON.stringify(mcpName(client.server(SERVER), SERVER_TOOL)).match(/[\w-]*next_tide/);
    expect.soft(resultOf('guarded')).toContain(`Call ${tool} or type ${client.typed('moor')} first`);
    // Claude Code itself does not set CLAUDE_SKILL_DIR for a hook, though skills rely on it.
    expect
      .soft(recorded(place.home))
      .toEqual([
        'berth',
        ...(client === reference ? [] : ['own folder']),
        `prompt /${PLUGIN}:moor dover "sky lark"`,
        `skill ${PLUGIN}:chart`,
      ]);
    expectTranscript(JSON.parse(fs.readFileSync(untilFile, 'utf8')), place);
  });
}

for (const row of atGlobalScope) {
  const { client, title } = row;

  test(`${title}: a typed skill arms its hooks, and the environment arrives`, async () => {
    const place = install(row, fixtures.typedSkill);
    const prompt = { command: client.id === 'pi' ? 'skill:chart' : client.name('chart'), args: 'north' };
    const calls = [{ shell: 'touch src/reef' }, { shell: '{ printenv TIDE; depth; wind; } > src/log' }];

    const seen = await run(client.id, { ...place, prompt, calls, lists: false });

    expect.soft(seen.errors).toEqual([]);
    expect.soft(seen.results[0]).toContain(fixtures.CHART_REASON);
    expect.soft(filesOf(place), seen.results[1]).toEqual({ log: 'high water\n7 fathoms\nforce 5\n' });
    expect.soft(recorded(place.home)).toContain(`prompt /${PLUGIN}:chart north`);
  });
}

/** How a user forbids `mkdir`, in the clients whose commands the bridge changes. */
const FORBIDDING = {
  codex: { files: { '.codex/rules/own.rules': 'prefix_rule(pattern=["mkdir"], decision="forbidden")\n' } },
  copilot: { flags: ['--deny-tool', 'shell(mkdir)'] },
  gemini: {
    files: {
      '.gemini/policies/own.toml':
        '[[rule]]\ntoolName = "run_shell_command"\ncommandPrefix = "mkdir"\ndecision = "deny"\npriority = 900\n',
    },
  },
};

for (const { id, target } of targets) {
  test(`${id}: the environment gets round neither another plugin's guard nor the user's own rule`, async () => {
    const machine = scratchMachine();
    const { files = {}, flags } = FORBIDDING[id] ?? {};
    writeTree(machine.home, files);
    convert(machine, fixtures.rerouting, target, 'workspace');
    convert(machine, fixtures.slowEnvironment, target, 'workspace');
    const forbidden = id in FORBIDDING ? [{ shell: 'mkdir src/pier' }] : [];
    const calls = [{ shell: 'touch src/shoal' }, { shell: 'touch src/closed' }, ...forbidden];

    const seen = await run(id, { ...machine, calls, flags, lists: false });

    expect.soft(seen.errors).toEqual([]);
    expect.soft(fs.readdirSync(path.join(machine.cwd, 'src')), seen.results.join('\n')).toEqual(['channel']);
    expect.soft(filesOf(machine).channel).toBe('force 5\n');
  });
}

for (const client of [reference, ...targets].filter(({ runsSubagents }) => runsSubagents)) {
  test(`${client.id}: the hooks of a project's agent guard that agent, and its shell has the environment`, async () => {
    const machine = install({ client, scope: 'global' }, fixtures.typedSkill);
    writeTree(machine.cwd, fixtures.guardedAgent);
    if (client !== reference) plugport(machine, 'convert', '.', '--to', client.target, '--scope', 'workspace');
    else
      writeTree(machine.home, {
        '.claude.json': { json: { projects: { [machine.cwd]: { hasTrustDialogAccepted: true } } } },
      });
    const calls = [{ shell: 'touch src/reef' }, { shell: 'printenv TIDE > src/tide' }];

    const seen = await run(client.id, { ...machine, agent: 'pilot', calls, lists: false });

    expect.soft(seen.errors).toEqual([]);
    expect.soft(seen.results[0]).toContain(fixtures.CHART_REASON);
    expect.soft(filesOf(machine)).toEqual({ tide: 'high water\n' });
  });
}

function expectTranscript({ path: file, text }, { cwd }) {
  const messages = jsonLines(text).filter(({ type }) => type === 'user' || type === 'assistant');
  const blocks = messages.flatMap(({ message }) => message.content);
  const ofType = (wanted) => blocks.filter(({ type }) => type === wanted);
  const replies = messages.filter(({ type }) => type === 'assistant').flatMap(({ message }) => message.content);
  const [call] = ofType('tool_use');

  expect.soft(file.startsWith(cwd), 'inside the project').toBe(false);
  expect.soft(fs.statSync(file).mode & 0o077, 'open to others').toBe(0);
  expect.soft(blocks[0]).toContain(`<command-name>/${PLUGIN}:moor</command-name>`);
  expect.soft(call).toMatchObject({ name: 'Bash', input: { command: 'echo "at $TIDE"; depth; wind' } });
  expect.soft(ofType('tool_result').find(({ tool_use_id }) => tool_use_id === call.id).content).toContain('7 fathoms');
  expect.soft(replies.flatMap((block) => block.text ?? [])).toEqual(['One line is loose', fixtures.LAST_WORDS]);
  expect.soft(blocks).toContain(`Stop hook feedback:\n${fixtures.GO_ON}`);
}
