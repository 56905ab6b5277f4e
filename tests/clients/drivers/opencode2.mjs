import path from 'node:path';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { opencode2Program } from '../harness/places.mjs';
import { until } from '../harness/processes.mjs';
import { lines, parseJson, readText } from '../harness/text.mjs';
import { environment } from './opencode.mjs';

export * as protocol from '../models/chat.mjs';

export const tools = {
  shell: (command) => ({ name: 'shell', input: { command } }),
  read: (path) => ({ name: 'read', input: { path } }),
  write: (path, content) => ({ name: 'write', input: { path, content } }),
  edit: (path, oldString, newString) => ({ name: 'edit', input: { path, oldString, newString } }),
  skill: (id) => ({ name: 'skill', input: { id } }),
  // The model reaches MCP tools through a script.
  mcp: (server, tool, input = {}) => ({
    name: 'execute',
    input: { code: `return await tools[${JSON.stringify(server)}][${JSON.stringify(tool)}](${JSON.stringify(input)})` },
  }),
};

/** What hooks and messages call an MCP tool. */
export const mcpName = (server, tool) => `${server}_${tool}`;

export const delegate = (agent, prompt) => [{ name: 'subagent', input: { agent, prompt, description: 'Delegate' } }];

const PASSWORD = 'dummy';
const HEADERS = { authorization: `Basic ${btoa(`opencode:${PASSWORD}`)}`, 'content-type': 'application/json' };
const OFFLINE_NOISE = /models\.dev/;

export async function drive(session) {
  const args = ['serve', '--hostname', '127.0.0.1', '--port', '0', '--print-logs', '--log-level', 'info'];
  const TOOL_LIST = path.join(session.scratch, 'tools');
  const plugins = [path.join(import.meta.dirname, 'opencode2-tools')];
  const env = { ...environment(session.modelUrl, { plugins }), OPENCODE_PASSWORD: PASSWORD, TOOL_LIST };
  const server = session.start(opencode2Program, args, { env });
  try {
    const [address] = await until(server, () => server.stdout.match(/http:\/\/127\.0\.0\.1:\d+(?=\s)/));
    const api = (route, body) => request(`${address}/api${route}`, body);
    const events = await listen(address);
    const { id } = await api('/session', { title: 'Test', location: { directory: session.cwd } });
    await list(api, server, session.found);
    const connected = session.found.mcp.filter((each) => each.connected);
    await until(server, () => connected.every(({ name }) => readText(TOOL_LIST).includes(`${name}_`)));
    await converse(api, server, session, id, events);
    const shown = events.filter(({ type }) => type === 'session.inbox.enqueued');
    session.found.notices = shown.flatMap(({ data }) => data.item.payload.description ?? []);
  } finally {
    const complaints = lines(server.stderr).filter((line) => / level=(WARN|ERROR) /.test(line));
    session.found.errors.push(...complaints.filter((line) => !OFFLINE_NOISE.test(line)));
  }
}

/** The lists fill up after the start, as its own plugins load and the servers connect. */
async function list(api, server, found) {
  await until(server, async () => (await api('/plugin')).length > 0);
  const servers = await until(server, async () => {
    const all = await api('/mcp');
    return all.every(({ status }) => status.status !== 'pending') && all;
  });
  const names = (items) => items.map((item) => item.id ?? item.name);
  found.skills = names(await api('/skill'));
  found.agents = names(await api('/agent'));
  found.commands = names(await api('/command'));
  found.mcp = servers.map(({ name, status }) => ({ name, connected: status.status === 'connected' }));
}

/** The stream breaks off when the server is stopped. */
async function listen(address) {
  const events = [];
  const { body } = await fetch(`${address}/api/event`, { headers: HEADERS });
  createInterface({ input: Readable.fromWeb(body).on('error', () => {}) })
    .on('error', () => {})
    .on('line', (line) => events.push(...[parseJson(line.replace(/^data: /, '')) ?? []].flat()));
  return events;
}

async function converse(api, server, { command, prompt, found, goesOn, modelIsDone, settled }, id, events) {
  if (!command) await api(`/session/${id}/prompt`, { text: prompt });
  else if (found.commands.includes(command.command))
    await api(`/session/${id}/command`, { name: command.command, text: command.args ?? '' });
  else await api(`/session/${id}/prompt`, withSkill(command));

  const answered = new Set();
  const ending = await until(server, async () => {
    for (const { data } of events.filter(({ type, data }) => type === 'permission.asked' && !answered.has(data.id))) {
      answered.add(data.id);
      await api(`/session/${data.sessionID}/permission/${data.id}/reply`, { decision: 'once' });
    }
    return events.find(({ type, data }) => /^session\.execution\.(?!started)/.test(type) && data.sessionID === id);
  });
  if (ending.type.endsWith('failed')) found.errors.push(JSON.stringify(ending.data));
  // A Stop hook runs once the answer is out, and starts a turn of its own.
  if (goesOn) await until(server, () => modelIsDone() && settled());
}

/** A skill is picked from a list, which leaves its name in the text. */
function withSkill({ command, args = '' }) {
  const mention = { start: 0, end: command.length + 1, text: `@${command}` };
  return { text: `${mention.text} ${args}`.trim(), skills: [{ id: command, mention }] };
}

async function request(url, body) {
  const response = await fetch(url, { headers: HEADERS, ...(body && { method: 'POST', body: JSON.stringify(body) }) });
  const text = await response.text();
  if (!response.ok) throw new Error(`${new URL(url).pathname}: ${response.status} ${text}`);
  return parseJson(text)?.data;
}
