// Stands for a client that loads hooks into its own process: node module-host.mjs <kind> <folder of modules>.
// It makes the tool call on its standard input, and prints `{"denied": reason}` or `{}`.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const [kind, folder] = process.argv.slice(2);
const directory = process.cwd();
const nothing = async () => ({ data: {} });

const CALLS = {
  async opencode(plugin, tool, args) {
    const hooks = await plugin.server({ client: { session: {}, tui: { showToast: nothing } }, directory });
    await hooks['tool.execute.before']({ tool, sessionID: 's', callID: 'c' }, { args });
  },
  async opencode2(plugin, tool, input) {
    const hooks = new Map();
    const domain = { hook: async (name, callback) => hooks.set(name, callback) };
    const session = { ...domain, get: nothing, context: async () => [], synthetic: nothing };
    await plugin.setup({
      location: { directory },
      session,
      tool: domain,
      shell: domain,
      event: { subscribe: () => [] },
    });
    await hooks.get('execute.before')({ tool, input, sessionID: 's', id: 'c', agent: 'build' });
  },
  async pi(plugin, toolName, input) {
    const listeners = new Map();
    plugin({ on: (name, listener) => listeners.set(name, listener) });
    const context = { cwd: directory, sessionManager: { getSessionId: () => 's' } };
    const answer = await listeners.get('tool_call')({ toolName, input, toolCallId: 'c' }, context);
    if (answer?.block) throw new Error(answer.reason);
  },
};

/** A client's own object cannot be unreadable text, so such a payload stands for a call whose input is that text. */
function readCall() {
  const text = fs.readFileSync(0, 'utf8');
  const shell = kind === 'opencode2' ? 'shell' : 'bash';
  try {
    return [shell, JSON.parse(text.trim()).tool_input];
  } catch {
    return [shell, text];
  }
}

const call = readCall();
let denied;
for (const name of fs.readdirSync(folder)) {
  const { default: plugin } = await import(pathToFileURL(path.resolve(folder, name)));
  denied ??= await CALLS[kind](plugin, ...call).catch((error) => error.message);
}
console.log(JSON.stringify({ denied }));
