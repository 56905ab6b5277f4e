import path from 'node:path';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { clientsPath, ripgrepFolders } from '../harness/places.mjs';
import { until } from '../harness/processes.mjs';
import { lines, parseJson } from '../harness/text.mjs';

export * as protocol from '../models/chat.mjs';

export const tools = {
  shell: (command) => ({ name: 'bash', input: { command } }),
  read: (filePath) => ({ name: 'read', input: { filePath } }),
  write: (filePath, content) => ({ name: 'write', input: { filePath, content } }),
  edit: (filePath, oldString, newString) => ({ name: 'edit', input: { filePath, oldString, newString } }),
  skill: (name) => ({ name: 'skill', input: { name } }),
  mcp: (server, tool, input = {}) => ({ name: `${server}_${tool}`, input }),
};

export const delegate = (subagent_type, prompt) => [
  { name: 'task', input: { subagent_type, prompt, description: 'Delegate' } },
];

const OFFLINE_NOISE = /background dependency install failed|models\.dev/;

export async function drive(session) {
  const args = ['serve', '--hostname', '127.0.0.1', '--port', '0', '--print-logs', '--log-level', 'WARN'];
  const server = session.start('opencode', args, { env: environment(session.modelUrl) });
  try {
    const [address] = await until(server, () => server.stdout.match(/http:\/\/127\.0\.0\.1:\d+(?=\s)/));
    const api = (route, body) => request(address + route, body);
    await list(api, session.found);
    await listenForToasts(address, session.found);
    await converse(api, server, session);
  } finally {
    const complaints = lines(server.stderr).filter((line) => /\b(WARN|ERROR)\b/.test(line));
    session.found.errors.push(...complaints.filter((line) => !OFFLINE_NOISE.test(line)));
  }
}

async function list(api, found) {
  const names = (items) => items.map((item) => item.name);
  found.skills = names(await api('/skill'));
  found.agents = names(await api('/agent'));
  found.commands = names((await api('/command')).filter((command) => command.source !== 'skill'));
  found.mcp = Object.entries(await api('/mcp')).map(([name, { status }]) => ({
    name,
    connected: status === 'connected',
  }));
}

/** What the terminal would show arrives as events. The stream breaks off when the server is stopped. */
async function listenForToasts(address, found) {
  const { body } = await fetch(`${address}/event`);
  createInterface({ input: Readable.fromWeb(body).on('error', () => {}) })
    .on('error', () => {})
    .on('line', (line) => {
      const event = parseJson(line.replace(/^data: /, ''));
      if (event?.type === 'tui.toast.show') found.notices.push(event.properties.message);
    });
}

async function converse(api, server, { command, prompt, found, goesOn, modelIsDone, settled }) {
  // With a title given, the client does not ask the model for one.
  const { id } = await api('/session', { title: 'Test' });
  const turn = command
    ? api(`/session/${id}/command`, { command: command.command, arguments: command.args ?? '' })
    : api(`/session/${id}/message`, { parts: [{ type: 'text', text: prompt }] });
  let over = false;
  const approving = until(server, async () => {
    for (const question of await api('/permission')) await api(`/permission/${question.id}/reply`, { reply: 'once' });
    return over;
  });
  const ended = turn.finally(() => {
    over = true;
  });
  const [answer] = await Promise.all([ended, approving]);
  if (answer.info?.error) found.errors.push(JSON.stringify(answer.info.error));
  // A Stop hook runs once the answer is out, and starts a turn of its own.
  if (goesOn) await until(server, () => modelIsDone() && settled());
}

async function request(url, body) {
  const post = body && { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(url, post);
  if (!response.ok) throw new Error(`${new URL(url).pathname}: ${await response.text()}`);
  return response.json();
}

export function environment(modelUrl, more = {}) {
  const mock = {
    npm: '@ai-sdk/openai-compatible',
    options: { baseURL: `${modelUrl}/v1`, apiKey: 'dummy' },
    models: { mock: { tool_call: true, limit: { context: 1_000_000, output: 8000 } } },
  };
  return {
    OPENCODE_CONFIG_CONTENT: JSON.stringify({
      model: 'mock/mock',
      small_model: 'mock/mock',
      provider: { mock },
      ...more,
    }),
    // Its skill tool needs ripgrep, which it would download.
    PATH: [clientsPath, ...ripgrepFolders()].join(path.delimiter),
    OPENCODE_DISABLE_AUTOUPDATE: '1',
    OPENCODE_DISABLE_MODELS_FETCH: '1',
    OPENCODE_DISABLE_LSP_DOWNLOAD: '1',
    // Local plugins wait for an install of the plugin SDK, which takes minutes to fail without this.
    npm_config_offline: 'true',
  };
}
