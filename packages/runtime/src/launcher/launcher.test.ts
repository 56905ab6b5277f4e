import { spawn } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { installLauncher } from '../../tests/installed.mjs';

function launch(server, env = {}, files = {}) {
  const { dir, args } = installLauncher(server, files);
  const child = spawn(process.execPath, args, { env });
  onTestFinished(() => child.kill());
  return { dir, child };
}

test("a local server starts with its variables expanded by Claude's rules", async () => {
  const args = [
    '-p',
    'JSON.stringify([process.argv.slice(1), process.env.E])',
    '${CLAUDE_PLUGIN_ROOT}',
    '${A:-d}',
    '${EMPTY:-d}',
    '${UNSET}',
  ];
  const { dir, child } = launch(
    { transport: 'stdio', command: process.execPath, args, env: { E: 'x${SET}' } },
    { EMPTY: '', SET: '"1' },
  );
  expect(JSON.parse(await text(child.stdout))).toEqual([[`${dir}/root`, 'd', '', '${UNSET}'], 'x"1']);
});

test("the plugin's own program starts although a clone has lost its execute bits", async () => {
  const server = { transport: 'stdio', command: '${CLAUDE_PLUGIN_ROOT}/serve', args: [], env: {} };
  const { child } = launch(server, {}, { 'root/serve': { text: '#!/bin/sh\necho up\n', mode: 0o644 } });
  expect(await text(child.stdout)).toBe('up\n');
});

test('a server that cannot start says why', async () => {
  const { child } = launch({ transport: 'stdio', command: '/no/such', args: [], env: {} });
  expect(await text(child.stderr)).toContain('MCP server s of demo: spawn /no/such ENOENT');
});

test('a forwarded variable that the client left empty or unexpanded counts as unset', async () => {
  const words = ['${A:-a}', '${B:-b}', '${C:-c}', '${D:-d}', '${E:-e}'];
  const args = ['-p', 'JSON.stringify([process.argv.slice(1), process.env.A])', ...words];
  const { child } = launch(
    { transport: 'stdio', command: process.execPath, args, env: {}, forwarded: ['A', 'B', 'C', 'D'] },
    { A: '${env:A}', B: '${B}', C: '', D: 'set', E: '' },
  );
  expect(JSON.parse(await text(child.stdout))).toEqual([['a', 'b', 'c', 'set', ''], null]);
});
