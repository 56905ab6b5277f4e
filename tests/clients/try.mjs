// Starts one real client on any folder and prints what it loaded. harness/run.mjs says where the options are described.
//   node tests/clients/try.mjs codex <scratch home> <project> '{"calls":[{"shell":"ls"}]}' [--full]
import { parseArgs } from 'node:util';
import { run } from './harness/run.mjs';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { full: { type: 'boolean' } } });
const [client, home, cwd, options = '{}'] = positionals;
if (!cwd) {
  console.error('Usage: try.mjs <client> <scratch home> <project> [options as JSON] [--full]');
  process.exit(2);
}

const result = await run(client, { home, cwd, ...JSON.parse(options) });
const brief = (key, value) => (['requests', 'asides'].includes(key) ? value.length : value);
console.log(JSON.stringify(result, values.full ? undefined : brief, 2));
