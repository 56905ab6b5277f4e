import { resolve } from 'node:path';
import { anthropicApi, type ClientSession, type Driver, jsonLines, lines } from '@plugport/doctor/live';

interface Event {
  subtype?: string;
  is_error?: boolean;
  result: string;
  outcome?: string;
  stderr: string;
  plugin_errors?: { message: string }[];
  mcp_server_errors?: { message: string }[];
  skills: string[];
  agents: string[];
  slash_commands: string[];
  mcp_servers: { name: string; status: string }[];
}

const tools: Driver['tools'] = {
  shell: (command) => ({ name: 'Bash', input: { command } }),
  read: (file_path) => ({ name: 'Read', input: { file_path } }),
  write: (file_path, content) => ({ name: 'Write', input: { file_path, content } }),
  edit: (file_path, old_string, new_string) => ({ name: 'Edit', input: { file_path, old_string, new_string } }),
  skill: (skill) => ({ name: 'Skill', input: { skill } }),
  mcp: (server, tool, input = {}) => ({ name: `mcp__${server.replaceAll(':', '_')}__${tool}`, input }),
};

const delegate: Driver['delegate'] = (subagent_type, prompt) => [
  { name: 'Agent', input: { subagent_type, prompt, description: 'Delegate', run_in_background: false } },
];

export const driver: Driver = { protocol: anthropicApi, tools, delegate, drive };

async function drive({ start, modelUrl, prompt, pluginDir, callNames, found }: ClientSession): Promise<void> {
  const args = ['-p', prompt, '--output-format', 'stream-json', '--verbose', '--include-hook-events'];
  args.push('--permission-mode', 'default', '--allowedTools', ['Read', ...callNames].join(','));
  for (const folder of [pluginDir ?? []].flat()) args.push('--plugin-dir', resolve(folder));
  const env = {
    ANTHROPIC_BASE_URL: modelUrl,
    ANTHROPIC_API_KEY: 'dummy',
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
    DISABLE_AUTOUPDATER: '1',
  };
  const { stdout, stderr } = await start('claude', args, { env }).done;

  const events = jsonLines<Event>(stdout);
  found.errors.push(...lines(stderr), ...events.filter((event) => event.is_error).map((event) => event.result));
  const hooks = events.filter((event) => event.subtype === 'hook_response');
  found.notices = hooks.filter(({ outcome }) => outcome !== 'success').map(({ stderr }) => stderr);
  const init = events.find((event) => event.subtype === 'init');
  if (!init) return;
  const faults = [...(init.plugin_errors ?? []), ...(init.mcp_server_errors ?? [])];
  found.errors.push(...faults.map((fault) => fault.message));
  found.skills = init.skills;
  found.agents = init.agents;
  found.commands = init.slash_commands;
  found.mcp = init.mcp_servers.map(({ name, status }) => ({ name, connected: status === 'connected' }));
}
