// What `doctor` costs for ten plugins, each with a guard and a server, in six tools.
import { fileURLToPath } from 'node:url';
import { write } from './inputs.mjs';
import { freshFolder, medians, run } from './measure.mjs';

const CLI = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));
const SIX = 'copilot,cursor,gemini,kiro,opencode,codex';

const SERVER = `require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
  const { id, method } = JSON.parse(line);
  const result = method === 'initialize' ? { capabilities: { tools: {} } } : { tools: [] };
  if (id !== undefined) console.log(JSON.stringify({ jsonrpc: '2.0', id, result }));
});
`;

export function doctor({ row, rounds }) {
  const cwd = freshFolder();
  const plugport = (...words) => ({ command: [process.execPath, CLI, ...words], cwd });
  const sources = Array.from({ length: 10 }, (_, number) =>
    write(freshFolder(), {
      '.claude-plugin/plugin.json': JSON.stringify({ name: `tool-${number}` }),
      'hooks/hooks.json': JSON.stringify({
        hooks: { PreToolUse: [{ hooks: [{ type: 'command', command: 'sh ${CLAUDE_PLUGIN_ROOT}/guard.sh' }] }] },
      }),
      '.mcp.json': JSON.stringify({
        mcpServers: { [`server-${number}`]: { command: 'node', args: ['${CLAUDE_PLUGIN_ROOT}/server.cjs'] } },
      }),
      'guard.sh': 'exit 0\n',
      'server.cjs': SERVER,
    }),
  );
  for (const source of sources) run(plugport('convert', source, '--to', SIX, '--scope', 'workspace'));
  const starts = sources.map((source) => `echo '{"id":1,"method":"initialize"}' | node '${source}/server.cjs'`);
  const times = medians(
    {
      servers: () => ({ command: ['/bin/sh', '-c', starts.join(';')] }),
      status: () => plugport('status'),
      doctor: () => plugport('doctor'),
    },
    rounds,
  );
  const ms = (time) => `${time.toFixed(0)} ms`;
  row('ten servers, each started once', ms(times.servers));
  row('status', ms(times.status));
  row(
    'doctor',
    ms(times.doctor),
    `${(times.doctor / (times.servers + 3 * times.status)).toFixed(2)} x the servers and three times status`,
  );
}
