import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  allText,
  type ClientSession,
  chatApi,
  connect,
  type Driver,
  lines,
  projectRoot,
  setJson,
} from '@plugport/doctor/live';

interface Message {
  type?: string;
  method?: string;
  notifyType?: string;
  extensionPath?: string;
  error?: unknown;
  message: string & { errorMessage?: string };
}

interface ServerList {
  servers: { name: string; state: string; error?: unknown }[];
  errors?: unknown[];
}

// There is no `delegate`: Pi has no subagents.
const tools: Driver['tools'] = {
  shell: (command) => ({ name: 'bash', input: { command } }),
  read: (file) => ({ name: 'read', input: { path: file } }),
  write: (file, content) => ({ name: 'write', input: { path: file, content } }),
  edit: (file, oldText, newText) => ({ name: 'edit', input: { path: file, edits: [{ oldText, newText }] } }),
  mcp: (server, tool, input = {}) => ({ name: `mcp__${server}__${tool}`.replaceAll('-', '_'), input }),
};

const env = { PI_OFFLINE: '1', PI_TELEMETRY: '0' };

export const driver: Driver = { protocol: chatApi, tools, drive };

async function drive(session: ClientSession): Promise<void> {
  const { start, home, cwd, prompt, found } = session;
  setJson(join(home, '.pi/agent/trust.json'), { [projectRoot(cwd)]: true });
  const args = ['--mode', 'rpc', '--no-session', '-e', writeProvider(session), '--provider', 'mock', '--model', 'mock'];
  const client = start('pi', args, { env, keepInput: true });
  const rpc = connect<Message>(client, declineConfirmations);

  const { commands } = await rpc.ask<{ commands: { name: string; source: string }[] }>({ type: 'get_commands' });
  found.skills = commands.filter(({ source }) => source === 'skill').map(({ name }) => name.replace(/^skill:/, ''));
  found.commands = commands.filter(({ source }) => source !== 'skill').map(({ name }) => name);

  await rpc.ask({ type: 'prompt', message: prompt });
  await rpc.waitFor(({ type }) => type === 'agent_settled');
  // Closing the input lets extensions see the end of the session.
  client.child.stdin?.end();
  await client.done;
  found.errors.push(...lines(client.stderr), ...rpc.messages.flatMap(complaint));
  found.notices = rpc.messages.filter(({ method }) => method === 'notify').map(({ message }) => message);

  if (!session.lists) return;
  const { servers, errors = [] }: ServerList = JSON.parse(
    (await start('pi', ['mcp', 'list', '--json'], { env }).done).stdout,
  );
  found.mcp = servers.map(({ name, state }) => ({ name, connected: state === 'connected' }));
  found.errors.push(...[...errors, ...servers.flatMap((server) => server.error ?? [])].map(allText));
}

/** An extension of its own names the mock model, which leaves the user's settings as plugport wrote them. */
function writeProvider({ scratch, modelUrl }: ClientSession): string {
  const cost = { input: 0, output: 0, cacheRead: 0, cacheWrite: 0 };
  const model = { id: 'mock', name: 'mock', input: ['text'], contextWindow: 1_000_000, maxTokens: 8000, cost };
  const provider = { baseUrl: `${modelUrl}/v1`, apiKey: 'dummy', api: 'openai-completions', models: [model] };
  const file = join(scratch, 'provider.js');
  writeFileSync(file, `export default (pi) => { pi.registerProvider('mock', ${JSON.stringify(provider)}); };\n`);
  return file;
}

function complaint(event: Message): string | string[] {
  if (event.type === 'extension_error') return `${event.extensionPath}: ${event.error}`;
  if (event.method === 'notify' && event.notifyType === 'error') return event.message;
  return (event.type === 'message_end' && event.message.errorMessage) || [];
}

function declineConfirmations({ type, method }: Message): object | false {
  return type === 'extension_ui_request' && method === 'confirm' && { type: 'extension_ui_response', confirmed: false };
}
