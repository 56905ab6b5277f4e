import { join } from 'node:path';
import {
  allText,
  type ClientSession,
  captures,
  connect,
  type Driver,
  responsesApi,
  setJson,
} from '@plugport/doctor/live';
import { until } from '@plugport/utils';

interface Message {
  params?: { notification?: { type: string; message: string; hookResults: { exitCode: number; stderr: string }[] } };
}

interface Lists {
  skills: { name: string; enabled: boolean }[];
  commands: { name: string }[];
  servers: { name: string; status: string; error?: unknown }[];
  summary?: { connecting?: number; configError?: unknown };
}

// There is no `delegate`: without a Factory login, Droid lists its subagents but cannot start one.
const tools: Driver['tools'] = {
  shell: (command) => ({
    name: 'Execute',
    input: { command, summary: 'Run', riskLevel: 'low', riskLevelReason: 'Test' },
  }),
  read: (file_path) => ({ name: 'Read', input: { file_path } }),
  write: (file_path, content) => ({ name: 'Create', input: { file_path, content } }),
  edit: (file_path, old_str, new_str) => ({ name: 'Edit', input: { file_path, old_str, new_str } }),
  skill: (skill) => ({ name: 'Skill', input: { skill } }),
  mcp: (server, tool, input = {}) => ({ name: `${server}___${tool}`, input }),
};

const MODEL = 'custom:mock-0';
const ENVELOPE = { jsonrpc: '2.0', factoryApiVersion: '1.0.0' };
const env = { FACTORY_DROID_AUTO_UPDATE_ENABLED: 'false' };

export const driver: Driver = { protocol: responsesApi, tools, drive };

async function drive({ start, scratch, cwd, modelUrl, prompt, found, seen }: ClientSession): Promise<void> {
  const { results }: { results: { status: string; label: string; detail: string }[] } = JSON.parse(
    (await start('droid', ['doctor', '--config', '--json'], { env }).done).stdout,
  );
  const faults = results.filter(({ status }) => ['warn', 'fail'].includes(status));
  found.errors.push(...faults.map(({ label, detail }) => `${label}: ${detail}`));

  const model = { id: MODEL, model: 'mock', provider: 'openai', apiKey: 'dummy', baseUrl: `${modelUrl}/v1` };
  const settings = setJson(join(scratch, 'settings.json'), { customModels: [model] });
  const args = [
    '--settings',
    settings,
    'exec',
    '--input-format',
    'stream-jsonrpc',
    '--output-format',
    'stream-jsonrpc',
  ];
  const client = start('droid', args, { env, keepInput: true });
  const rpc = connect<Message>(client, declineConfirmations);
  const ask = (method: string, params = {}): Promise<Lists> =>
    rpc.ask({ ...ENVELOPE, type: 'request', method: `droid.${method}`, params });

  await ask('initialize_session', { machineId: 'plugport', cwd, modelId: MODEL, autonomyLevel: 'high' });
  found.skills = (await ask('list_skills')).skills.filter((skill) => skill.enabled).map((skill) => skill.name);
  found.commands = (await ask('list_commands')).commands.map((command) => command.name);
  const { servers, summary } = await until(client, async () => {
    const state = await ask('list_mcp_servers');
    return !state.summary?.connecting && state;
  });
  found.mcp = servers.map(({ name, status }) => ({ name, connected: status === 'connected' }));
  found.errors.push(...[summary?.configError, ...servers.map((server) => server.error)].filter(Boolean).map(allText));

  await ask('add_user_message', { text: prompt });
  await rpc.waitFor(({ params }) => params?.notification?.type === 'agent_turn_completed');
  const notes = rpc.messages.flatMap(({ params }) => params?.notification ?? []);
  found.errors.push(...notes.filter((note) => note.type === 'error').map((note) => note.message));
  const ended = notes.filter(({ type }) => type === 'hook_execution_completed').flatMap((note) => note.hookResults);
  found.notices = ended.filter(({ exitCode }) => exitCode !== 0).map(({ stderr }) => stderr);
  const [droids] = captures(seen.requests[0], /Custom droids available(.*?)<\/system-reminder>/gs);
  found.agents = captures(droids, /^- (\S+):.*?\(location: \w+\)/gms);
}

/** At this level of autonomy only a hook makes Droid ask, and nobody is here to agree. */
function declineConfirmations({ method }: { method?: string }): object | false {
  return (
    method === 'droid.request_permission' && { ...ENVELOPE, type: 'response', result: { selectedOption: 'cancel' } }
  );
}
