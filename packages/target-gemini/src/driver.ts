import { createHash } from 'node:crypto';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  type ClientSession,
  captures,
  type Driver,
  filesIn,
  generateContentApi,
  lines,
  projectRoot,
  setJson,
} from '@plugport/doctor/live';
import { textIn } from '@plugport/runtime';
import type { Job } from '@plugport/utils';

const tools: Driver['tools'] = {
  shell: (command) => ({ name: 'run_shell_command', input: { command } }),
  read: (file_path) => ({ name: 'read_file', input: { file_path } }),
  write: (file_path, content) => ({ name: 'write_file', input: { file_path, content } }),
  edit: (file_path, old_string, new_string) => ({
    name: 'replace',
    input: { file_path, old_string, new_string, instruction: 'Replace the text.' },
  }),
  skill: (name) => ({ name: 'activate_skill', input: { name } }),
  mcp: (server, tool, input = {}) => ({ name: `mcp_${server}_${tool}`, input }),
};

const delegate: Driver['delegate'] = (agent_name, prompt) => [{ name: 'invoke_agent', input: { agent_name, prompt } }];
const subagentEnding = [{ name: 'complete_task', input: { result: 'Done.' } }];

// A fixed model spares the request that would choose one.
const MODEL = ['-m', 'gemini-3-pro-preview'];
const SIGN_IN = { security: { auth: { selectedType: 'gemini-api-key' } }, privacy: { usageStatisticsEnabled: false } };
const HOOKS_NOTICE = /WARNING: The following project-level hooks.*?and remove them\./gs;
// Gemini starts only the first line of a hook's message to the user with "Hook".
const HOOK_MESSAGE = /^A \w+ hook of \S+ failed: /;
const NOT_A_LOAD_FAULT =
  /^(Warning: (256|True) ?-?color|YOLO mode|Ripgrep is not|Loaded cached|Hook |Hook\(s\)|Agent execution blocked: |Error executing tool|Subagent '|\[LocalAgentExecutor\] Blocked|\[STARTUP\] |at )/i;

export const driver: Driver = { protocol: generateContentApi, tools, delegate, subagentEnding, drive };

async function drive(session: ClientSession): Promise<void> {
  const { home, cwd, prompt, found, seen } = session;
  setJson(join(home, '.gemini/trustedFolders.json'), { [projectRoot(cwd)]: 'TRUST_FOLDER' });
  approveAgents(home, cwd);

  const turn = await gemini(session, ['-p', prompt, ...MODEL, '--approval-mode', 'yolo']);
  found.errors.push(...complaints(turn));
  found.notices = lines(turn.stderr);
  session.stopRecording();
  found.skills = captures(seen.requests[0], /<skill>\s*<name>(.*?)<\/name>/g);
  found.agents = captures(seen.requests[0], /<subagent>\s*<name>(.*?)<\/name>/g);

  if (!session.lists) return;
  // Each list costs another start, so it is asked for only when there can be something on it.
  const inBothScopes = (name: string): string[] => [home, cwd].map((folder) => join(folder, '.gemini', name));
  if (inBothScopes('commands').some(existsSync)) await listCommands(session);
  if (inBothScopes('settings.json').some((file) => textIn(file).includes('mcpServers'))) await listServers(session);
}

async function listCommands(session: ClientSession): Promise<void> {
  // Hooks would fire a second time, and context from one keeps a headless command from being recognised.
  const args = ['-p', '/commands list', ...MODEL, '--allowed-mcp-server-names', 'none'];
  const { stdout, stderr } = await gemini(session, args, { hooksConfig: { enabled: false } });
  session.found.commands = captures(stdout + stderr, /^- (.*)\.toml$/gm).map((file) => file.replaceAll('/', ':'));
}

async function listServers(session: ClientSession): Promise<void> {
  const { stdout, stderr } = await gemini(session, ['mcp', 'list']);
  const rows = [
    ...lines(stdout + stderr)
      .join('\n')
      .matchAll(/^\S (\S+): .* - ([\w ]+)$/gm),
  ];
  session.found.mcp = rows.map(([, name = '', state]) => ({ name, connected: state === 'Connected' }));
}

/** The way of signing in can only come from the user's settings, which get their own bytes back afterwards. */
async function gemini({ start, home, modelUrl }: ClientSession, args: string[], settings?: object): Promise<Job> {
  const file = join(home, '.gemini/settings.json');
  const before = textIn(file);
  const env = { GEMINI_API_KEY: 'dummy', GOOGLE_GEMINI_BASE_URL: modelUrl, GEMINI_CLI_NO_RELAUNCH: 'true' };
  setJson(file, { ...SIGN_IN, ...settings });
  const job = await start('gemini', args, { env }).done;
  if (before) writeFileSync(file, before);
  else rmSync(file);
  return job;
}

/** Saves what the dialog about a project's new agents saves. */
function approveAgents(home: string, cwd: string): void {
  const texts = filesIn(join(cwd, '.gemini/agents'))
    .filter((file) => file.endsWith('.md'))
    .map(textIn);
  const hashes = texts.map((text) => [
    captures(text, /^name:\s*["']?([\w-]+)/gm)[0],
    createHash('sha256').update(text).digest('hex'),
  ]);
  setJson(join(home, '.gemini/acknowledgments/agents.json'), { [cwd]: Object.fromEntries(hashes) });
}

function complaints({ stderr }: Job): string[] {
  const said = lines(stderr.replace(HOOKS_NOTICE, '')).map((line) => line.replace(/^\[(ERROR|WARNING)\] ?/, ''));
  return said.filter((line) => line && !NOT_A_LOAD_FAULT.test(line) && !HOOK_MESSAGE.test(line));
}
