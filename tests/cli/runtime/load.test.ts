// The installed runtime under much work at once.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { bridgeArguments, commandHook, hooksFile, installedBridge } from '../../support/bridge-calls.ts';

const SECRETS_GUARD = {
  type: 'command',
  timeout: 5,
  command: 'if grep -q "[.]env"; then echo "No secrets." >&2; exit 2; fi',
};

test.each([
  [300, 1024],
  [60, 128],
])('each file of a patch of %i is judged, with %i descriptors', (count, descriptors) => {
  const box = installedBridge('codex', hooksFile({ PreToolUse: [{ matcher: 'Edit|Write', hooks: [SECRETS_GUARD] }] }));
  const reasonFor = (last) => {
    const files = [...Array.from({ length: count - 1 }, (_, at) => `f${at}`), last];
    const command = ['*** Begin Patch', ...files.map((file) => `*** Add File: ${file}\n+x`), '*** End Patch'].join(
      '\n',
    );
    const input = JSON.stringify({ cwd: box.project, tool_name: 'apply_patch', tool_input: { command } });
    const words = [process.execPath, ...bridgeArguments(box.project, 'codex', 'PreToolUse', ['demo'])];
    const { stdout } = spawnSync('/bin/sh', ['-c', `ulimit -n ${descriptors}; exec "$@"`, 'sh', ...words], {
      env: box.env,
      input,
    });
    return JSON.parse(stdout).hookSpecificOutput?.permissionDecisionReason;
  };
  expect([reasonFor('.env'), reasonFor('notes')]).toEqual(['No secrets.', undefined]);
});

test('parallel calls all reach a transcript that is at its size limit', async () => {
  const box = installedBridge(
    'gemini',
    hooksFile({ Stop: commandHook(`node -p "require('fs').readFileSync(0,'utf8')" >"$HOME/stop"; : transcript_path`) }),
  );
  box.call('Stop');
  const { transcript_path: file } = JSON.parse(box.read('~/stop'));
  fs.writeFileSync(file, `${JSON.stringify({ old: 'x'.repeat(1013) })}\n`.repeat(8192));
  const words = Array.from({ length: 12 }, (_, at) => `call-${at}.`);

  const bridges = words.map(() =>
    spawn(process.execPath, bridgeArguments(box.project, 'gemini', 'PostToolUse', ['demo']), { env: box.env }),
  );
  for (const [at, { stdin }] of bridges.entries())
    stdin.end(JSON.stringify({ session_id: 's', tool_name: 'run_shell_command', tool_input: { command: words[at] } }));
  await Promise.all(bridges.map((bridge) => once(bridge, 'exit')));

  const text = fs.readFileSync(file, 'utf8');
  expect([words.filter((word) => !text.includes(word)), text.length < 5 * 2 ** 20]).toEqual([[], true]);
});
