// What the relay adds to a remote MCP server: its start, and each call.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { write } from './inputs.mjs';
import { freshFolder, run } from './measure.mjs';

const here = (file) => fileURLToPath(new URL(file, import.meta.url));

export function relay({ rounds, row }) {
  const [source, project] = [freshFolder(), freshFolder()];
  // No client can spell the data folder, so the server is relayed.
  const tides = { type: 'http', url: '${TIDES_URL}', headers: { 'X-Data': '${CLAUDE_PLUGIN_DATA}' } };
  write(source, { '.claude-plugin/plugin.json': JSON.stringify({ name: 'tides', mcpServers: { tides } }) });
  run({ command: [process.execPath, here('../dist/cli.cjs'), 'convert', source, '--to', 'codex'], cwd: project });

  const launcher = path.join(project, '.plugport/runtime/launcher.cjs');
  const timer = here('../packages/runtime/tests/time-relay.mjs');
  const { bare, direct, relayed } = JSON.parse(execFileSync(process.execPath, [timer, launcher, String(rounds)]));
  row('node -e 0', `${bare.toFixed(0)} ms`, '');
  row(
    'the relay, until it has connected',
    `${relayed.start.toFixed(0)} ms`,
    `${(relayed.start / bare).toFixed(1)} x node`,
  );
  row('a call, straight to the server', `${direct.call.toFixed(2)} ms`, '');
  row('a call through the relay', `${relayed.call.toFixed(2)} ms`, `${(relayed.call / direct.call).toFixed(1)} x`);
}
