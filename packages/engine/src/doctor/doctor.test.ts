import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BREAKAGES, faultsInAnswers, WORKING, writeFiles } from '../../../../tests/support/breakages.mjs';
import { manifest, sandbox } from '../../../../tests/support/cli.ts';
import { BRIDGED_TARGETS } from '../../../../tests/support/dialects.mjs';
import { writeTree } from '../../../../tests/support/folders.ts';
import { guardHook, servers } from '../../../../tests/support/plugins.ts';
import { team } from '../../../../tests/support/team.ts';
import { startServer } from '../../../runtime/tests/servers.mjs';

const ALL = [...BRIDGED_TARGETS, 'claude'];

const answersOn = (row) => {
  const box = sandbox();
  return faultsInAnswers(box, (words, env) => box.run(words, { env }), row);
};

test.each(ALL.filter((id) => id !== 'windsurf'))('a working install raises no alarm in %s', (to) => {
  expect(answersOn({ to })).toEqual([]);
});

test.each(Object.entries(BREAKAGES))('status or doctor names the cause: %s', (_, row) => {
  expect(answersOn(row)).toEqual([]);
});

describe('--try', () => {
  const guard = `const { tool_name, tool_input } = JSON.parse(require('fs').readFileSync(0, 'utf8'));
const text = JSON.stringify(tool_input);
const say = (more) => console.log(JSON.stringify({ hookSpecificOutput: { hookEventName: 'PreToolUse', ...more } }));
if (text.includes('secret')) say({ permissionDecision: 'deny', permissionDecisionReason: 'Not that.' });
if (text.includes('maybe')) say({ permissionDecision: 'ask', permissionDecisionReason: 'Sure?' });
`;
  const guarded = (to, matcher = 'Bash|Read|Edit|Write') => {
    const box = sandbox({
      plugin: { ...manifest('gate'), 'g.cjs': guard, ...guardHook('node "${CLAUDE_PLUGIN_ROOT}/g.cjs"', {}, matcher) },
      project: { 'secret.txt': '', 'plain.txt': '' },
    });
    box.ok(`convert ../plugin --to ${to} --scope workspace`);
    const verdicts = (...words) =>
      Object.fromEntries(
        box.json(['doctor', ...words]).tried.map(({ target, verdict, reason }) => [target, [verdict, reason]]),
      );
    return { ...box, verdicts };
  };

  test.each([
    [['--try', 'touch secret-made']],
    [['--try-read', 'secret.txt']],
    [['--try-edit', 'secret.txt']],
    [['--try-edit', 'new.txt', '--content', 'a secret']],
  ])('%j is denied in every tool, and not done', (words) => {
    const box = guarded(ALL);
    const before = box.snapshot();
    expect(box.verdicts(...words)).toEqual(Object.fromEntries(ALL.map((id) => [id, ['denied', 'Not that.']])));
    expect(box.snapshot()).toEqual(before);
  });

  test('a call that passes is not made either, and a question stays one only where the tool can ask', () => {
    const box = guarded('copilot,codex,pi', 'Bash');
    expect(box.verdicts('--try', 'touch made').codex).toEqual(['allowed', undefined]);
    expect(box.exists('made')).toBe(false);
    const { copilot, codex, pi } = box.verdicts('--try', 'maybe');
    expect([copilot, pi, codex[0]]).toEqual([['asked', 'Sure?'], ['asked', 'Sure?'], 'denied']);
    expect(box.verdicts('--try-edit', 'secret.txt').copilot).toEqual(['unguarded', undefined]);
  });

  test('a guard that a setting turns off is no guard', () => {
    const box = guarded('claude');
    writeTree(box.home, { '.claude/settings.json': { json: { disableAllHooks: true } } });
    const { code, stdout } = box.run('doctor --try secret');
    expect([code, stdout]).toEqual([1, expect.stringMatching(/no guard +claude\n +FAILED .*disableAllHooks/)]);
  });
});

test('what only a cloned lock vouches for is not started until the user agrees, and again after a pull', () => {
  const join = team();
  const first = join();
  writeFiles(path.join(first.project, 'plugin'), WORKING);
  first.ok('install ./plugin --to codex --scope workspace');
  first.push();
  const second = join();
  const env = { SEA_LOG: second.plugin };
  const doctor = (flags = '') => second.run(`doctor${flags}`, { env });
  second.ok('install');
  second.ok('install harbour --to gemini');

  expect(doctor()).toMatchObject({ code: 1, stdout: expect.stringContaining('then add --yes') });
  expect(doctor(' --try ls').code).toBe(4);
  expect(fs.readdirSync(second.plugin)).toEqual([]);
  expect([doctor(' --yes').code, doctor().code, doctor(' --try ls').code]).toEqual([0, 0, 0]);

  first.edit('plugin/server.cjs', 'frozen', 'thawed');
  first.ok('update');
  expect(first.run('doctor', { env: { SEA_LOG: first.plugin } }).code).toBe(0);
  first.push();
  second.git('checkout', '.');
  second.git('clean', '-fd');
  second.git('pull');
  second.ok('install');
  expect(doctor().stdout).toContain('then add --yes');
});

test('a remote server is contacted only with --remote', async () => {
  const remote = await startServer('sessions');
  onTestFinished(() => remote.stop());
  const box = sandbox({ plugin: { ...manifest('far'), ...servers({ far: { type: 'http', url: remote.url } }) } });
  box.ok('convert ../plugin --to codex');
  expect([(await box.start('doctor')).output, remote.requests.length]).toEqual([
    expect.stringContaining('was not contacted'),
    0,
  ]);
  expect(await box.start('doctor --remote')).toEqual({ code: 0, output: expect.stringContaining('1 server answered') });
});

test("it names Codex's open steps until its files show them done, and a version that was not run", () => {
  const box = sandbox({
    plugin: { ...manifest('gate'), ...guardHook('exit 2') },
    home: { 'bin/codex': { text: '#!/bin/sh\necho codex-cli 9.0.1\n', mode: 0o755 } },
  });
  box.ok('convert ../plugin --to codex');
  const pending = () =>
    box
      .json('doctor')
      .results[0].checks.filter(({ state }) => state === 'pending')
      .map(({ fix }) => fix);
  expect(pending()).toEqual(['Start the tool here, and trust the folder.', 'Approve them with /hooks in Codex.']);
  expect([box.run('doctor').code, box.run('doctor --strict').code]).toEqual([0, 1]);
  const config = `[projects."${box.project}"]\ntrust_level = "trusted"\n[hooks.state."${box.project}/.codex/hooks.json:pre_tool_use:0:0"]\ntrusted_hash = "x"\n`;
  writeTree(box.home, { '.codex/config.toml': config });
  expect(pending()).toEqual([]);
  const [tool] = box.json('doctor', { env: { PATH: `${box.home}/bin:${box.env.PATH}` } }).tools;
  expect(tool).toMatchObject({ clientVersion: '9.0.1', state: 'warning' });
});

test('an editor is warned of a program that only a shell finds, and an install says what will not work', () => {
  const box = sandbox({
    plugin: { ...manifest('gate'), ...guardHook('tide-check') },
    home: { 'bin/tide-check': { text: '#!/bin/sh\n', mode: 0o755 } },
  });
  expect(box.ok('install ../plugin --to cursor,gemini').stdout).toContain(
    'gate: a hook needs tide-check, which is not on the PATH',
  );
  const { results } = box.json('doctor', { env: { PATH: `${box.home}/bin:${box.env.PATH}` } });
  const ofProgram = ({ checks }) =>
    checks.filter(({ message }) => message.includes('tide-check')).map(({ code }) => code);
  expect(results.map(ofProgram)).toEqual([['desktop-path'], []]);
});

test('a disabled plugin is said to be so, and waits for no trust', () => {
  const box = sandbox({ plugin: { ...manifest('gate'), ...guardHook('exit 2') } });
  box.ok('convert ../plugin --to pi');
  box.ok('disable gate');
  expect(box.ok('doctor --strict').stdout).toContain('gate: it is disabled');
});
