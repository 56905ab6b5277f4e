// Stands for OpenCode in `doctor --try`: it loads a module as each version does, and announces one tool call.

type Fields = Record<string, unknown>;
type Hook = (...given: Fields[]) => Promise<unknown>;

interface Module {
  server(context: Fields): Promise<Record<string, Hook>>;
  setup(context: Fields): Promise<unknown>;
}

interface Call {
  name: string;
  input: Fields;
}

const sessionID = 'plugport-doctor';
const nothing = async (): Promise<Fields> => ({ data: {} });

export async function askFirst(module: Module, { name, input }: Call): Promise<Fields> {
  const hooks = await module.server({ client: { session: {}, tui: { showToast: nothing } }, directory: process.cwd() });
  return verdictOf(hooks['tool.execute.before']?.({ tool: name, sessionID, callID: 'call' }, { args: input }));
}

export async function askSecond(module: Module, { name, input: { filePath, ...rest } }: Call): Promise<Fields> {
  const hooks = new Map<string, Hook>();
  const domain = { hook: async (event: string, hook: Hook) => hooks.set(event, hook) };
  const session = { ...domain, get: nothing, context: async () => [], synthetic: nothing };
  const event = { subscribe: () => [] };
  await module.setup({ location: { directory: process.cwd() }, session, tool: domain, shell: domain, event });
  const call = { tool: name === 'bash' ? 'shell' : name, input: filePath ? { path: filePath, ...rest } : rest };
  return verdictOf(hooks.get('execute.before')?.({ ...call, sessionID, id: 'call', agent: 'build' }));
}

/** A hook denies by throwing. */
function verdictOf(answer: Promise<unknown> | undefined): Promise<Fields> {
  return Promise.resolve(answer).then(
    () => ({}),
    (error) => ({ decision: 'deny', reason: error.message }),
  );
}
