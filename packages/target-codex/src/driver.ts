import {
  allText,
  type ClientSession,
  type Connection,
  captures,
  connect,
  type Driver,
  type ModelCall,
  projectRoot,
  responsesApi,
} from '@plugport/doctor/live';

interface Message {
  params: { threadId?: string; run: { entries: { kind: string; text: string }[] } };
}

interface Listed {
  skills: { name: string; enabled: boolean }[];
  hooks: { key: string; currentHash: string }[];
  errors: unknown[];
  warnings: unknown[];
}

type Ask = <Answer>(method: string, params: object) => Promise<Answer>;

/** Current models reach every tool through one that runs JavaScript. */
const viaScript = (tool: string, input: unknown): ModelCall => ({
  name: 'exec',
  input: `text(await tools.${tool}(${JSON.stringify(input)}))`,
});
const patch = (...body: string[]): ModelCall =>
  viaScript('apply_patch', ['*** Begin Patch', ...body, '*** End Patch'].join('\n'));
const marked = (sign: string, text: string): string => text.trimEnd().replace(/^/gm, sign);

const tools: Driver['tools'] = {
  shell: (cmd) => viaScript('exec_command', { cmd, login: false }),
  // Codex has no tool for reading; its models use the shell.
  read: (file) => tools.shell(`cat '${file}'`),
  write: (file, content) => patch(`*** Add File: ${file}`, marked('+', content)),
  writeAll: (files) => patch(...files.map((file) => `*** Add File: ${file}\n+x`)),
  edit: (file, from, to) => patch(`*** Update File: ${file}`, '@@', marked('-', from), marked('+', to)),
  mcp: (server, tool, input = {}) => viaScript(`mcp__${server}__${tool}`.replaceAll('-', '_'), input),
};

const delegate: Driver['delegate'] = (agent_type, message) => [
  {
    namespace: 'collaboration',
    name: 'spawn_agent',
    input: { agent_type, message, task_name: 'task', fork_turns: 'none' },
  },
  { namespace: 'collaboration', name: 'wait_agent', input: { timeout_ms: 60_000 } },
];

const COMPLAINTS = ['configWarning', 'warning', 'deprecationNotice', 'error'];

export const driver: Driver = { protocol: responsesApi, tools, commandSign: '$', delegate, drive };

async function drive(session: ClientSession): Promise<void> {
  const settings = [
    'model_provider="mock"',
    `model_providers.mock={name="mock",base_url="${session.modelUrl}/v1",wire_api="responses"}`,
    `projects={${JSON.stringify(projectRoot(session.cwd))}={trust_level="trusted"}}`,
  ];
  const args = ['app-server', ...settings.flatMap((setting) => ['-c', setting])];
  const rpc = connect<Message>(session.start('codex', args, { keepInput: true }), refuseQuestions);
  try {
    await converse(rpc, session);
  } finally {
    const said = rpc.messages
      .filter(({ method }) => COMPLAINTS.includes(method ?? ''))
      .map(({ params }) => allText(params));
    const runs = rpc.messages.filter(({ method }) => method === 'hook/completed').map(({ params }) => params.run);
    const entries = runs.flatMap((run) => run.entries);
    session.found.notices = entries.filter(({ kind }) => kind !== 'context').map(({ text }) => text);
    // The sandbox is not used here, so it does not matter whether this machine could run it.
    session.found.errors.push(...said.filter((text) => !text.includes('bubblewrap')));
  }
}

async function converse(
  rpc: Connection<Message & { method?: string }>,
  { cwd, prompt, found, seen }: ClientSession,
): Promise<void> {
  const ask: Ask = (method, params) => rpc.ask({ method, params });
  await ask('initialize', { clientInfo: { name: 'plugport', version: '1' }, capabilities: { experimentalApi: true } });
  rpc.send({ method: 'initialized' });

  const [skills] = (await ask<{ data: [Listed] }>('skills/list', { cwds: [cwd] })).data;
  const [hooks] = (await ask<{ data: [Listed] }>('hooks/list', { cwds: [cwd] })).data;
  found.skills = skills.skills.filter((skill) => skill.enabled).map((skill) => skill.name);
  found.errors.push(...[...skills.errors, ...hooks.warnings, ...hooks.errors].map(allText));
  if (hooks.hooks.length > 0) await approveHooks(ask, hooks.hooks);

  // Without a sandbox, a write that fails was stopped by what plugport installed.
  const threadId = (
    await ask<{ thread: { id: string } }>('thread/start', {
      cwd,
      approvalPolicy: 'never',
      sandbox: 'danger-full-access',
    })
  ).thread.id;
  const servers = (
    await ask<{ data: { name: string; serverInfo?: object; toolsError?: string }[] }>('mcpServerStatus/list', {
      threadId,
      detail: 'toolsAndAuthOnly',
    })
  ).data;
  found.mcp = servers.map(({ name, serverInfo, toolsError }) => ({ name, connected: !!serverInfo && !toolsError }));
  found.errors.push(...servers.flatMap((server) => server.toolsError ?? []));

  await ask('turn/start', { threadId, input: [{ type: 'text', text: prompt }] });
  await rpc.waitFor(({ method, params }) => method === 'turn/completed' && params.threadId === threadId);
  const roles = seen.requests[0]?.split('Available roles:')[1];
  found.agents = captures(roles, /(?:^|\n\}|: no description)\n(\S+): (?=\{\n|no description)/g);
}

/** Saves what approving each hook in `/hooks` saves. */
function approveHooks(ask: Ask, hooks: Listed['hooks']): Promise<unknown> {
  const value = Object.fromEntries(hooks.map((hook) => [hook.key, { trusted_hash: hook.currentHash }]));
  const edits = [{ keyPath: 'hooks.state', value, mergeStrategy: 'upsert' }];
  return ask('config/batchWrite', { edits, reloadUserConfig: true });
}

function refuseQuestions({ id, method }: { id?: unknown; method?: string }): object | false {
  return method !== undefined && id !== undefined && { error: { code: -32601, message: 'Nobody is here to answer.' } };
}
