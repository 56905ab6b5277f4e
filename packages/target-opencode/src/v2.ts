import { fieldsOf, joinText, type LoadedPlugin } from '@plugport/runtime/bridge';
import {
  afterCompaction,
  afterTool,
  type Bridge,
  beforeTool,
  finishSubagent,
  fire,
  guarded,
  keepGoing,
  notifyOfQuestion,
  type Session,
  start,
  submit,
  textIn,
} from './session.ts';
import type { BusEvent, Content, Context, Prompt, ToolResult, ToolUse } from './v2-api.ts';
import { readCall, SCRIPT_TOOL } from './v2-calls.ts';

/** One plugin's state in one project. */
interface State {
  bridge: Bridge;
  ctx: Context;
  sessions: Map<string, Session>;
}

/** The plugin as OpenCode 2 takes it. The function that `setup` returns ends it. */
export function setupOf(plugin: LoadedPlugin): (ctx: Context) => Promise<() => void> {
  return async (ctx) => {
    const state: State = { bridge: bridgeTo(ctx, plugin), ctx, sessions: new Map() };
    await hookIntoTools(state);
    await hookIntoSessions(state);
    const listening = new AbortController();
    // The stream breaks off when OpenCode ends.
    followEvents(state, listening.signal).catch(() => {});
    return () => listening.abort();
  };
}

function bridgeTo({ session: api, location }: Context, plugin: LoadedPlugin): Bridge {
  return {
    ...plugin,
    directory: location.directory,
    readCall: (call) => readCall(plugin.spec, call),
    // A plugin cannot show a toast, so the message goes into the conversation.
    async tell({ id, parent }, message) {
      const notice = { text: `A hook has shown the user this: ${message}`, description: message, resume: false };
      await api.synthetic({ sessionID: parent ?? id, ...notice }).catch(() => {});
    },
    abort: ({ id }) => api.interrupt({ sessionID: id }),
    async lastAnswer({ id }) {
      const last = (await api.context({ sessionID: id })).findLast(({ type }) => type === 'assistant');
      return last && !last.error ? textIn(last.content ?? []) : undefined;
    },
    async continueWith({ id }, text) {
      await api.synthetic({ sessionID: id, text });
      await api.wait({ sessionID: id });
      return true;
    },
  };
}

/** A conversation starts with its first prompt, or with whatever comes first after OpenCode has reloaded the plugin. */
async function openSession({ bridge, ctx, sessions }: State, id: string): Promise<Session> {
  const session = sessions.get(id) ?? { id };
  sessions.set(id, session);
  session.context ??= (async () => {
    const [info, messages] = await Promise.all([
      ctx.session.get({ sessionID: id }),
      ctx.session.context({ sessionID: id }),
    ]);
    Object.assign(session, { parent: info.parentID, agent: info.agent });
    return start(bridge, session, messages.some(({ type }) => type === 'assistant') ? 'resume' : 'startup');
  })().catch(() => '');
  await session.context;
  return session;
}

async function hookIntoSessions(state: State): Promise<void> {
  const { bridge, ctx } = state;
  const handle = (id: string, event: string, work: (session: Session) => Promise<void>): Promise<void> =>
    guarded(bridge, { id }, event, async () => work(await openSession(state, id)));

  await ctx.session.hook('prompt', ({ sessionID, prompt }) =>
    handle(sessionID, 'UserPromptSubmit', async (session) => {
      session.continued = false;
      const text = !session.parent && (await submit(bridge, session, asTyped(prompt)));
      if (text) await ctx.session.synthetic({ sessionID, text, resume: false });
    }),
  );
  await ctx.session.hook('context', ({ sessionID, system }) =>
    handle(sessionID, 'SessionStart', async (session) => addText(system, (await session.context) ?? '')),
  );
  await ctx.session.hook('compaction', ({ sessionID, system }) =>
    handle(sessionID, 'PreCompact', async (session) =>
      addText(system, (await fire(bridge, session, 'PreCompact', { trigger: 'auto' })).context),
    ),
  );
}

async function hookIntoTools(state: State): Promise<void> {
  const { bridge, ctx, sessions } = state;
  // What hooks add can reach the model only with a result. The calls that a script makes have the script's id, and no result.
  const notes = new Map<string, string>();
  const scripts = new Set<string>();
  const commands = new Map<string, ToolUse>();
  const handle = (use: ToolUse, event: string, work: (session: Session) => Promise<void>): Promise<void> =>
    guarded(bridge, { id: use.sessionID }, event, async () =>
      work(Object.assign(await openSession(state, use.sessionID), { agent: use.agent })),
    );
  const note = (id: string, text: string): unknown => text && notes.set(id, joinText([notes.get(id) ?? '', text]));

  await ctx.tool.hook('execute.before', (use) =>
    handle(use, 'PreToolUse', async (session) => {
      const { context, updatedInput } = await beforeTool(bridge, session, use.id, { name: use.tool, input: use.input });
      note(use.id, context);
      if (updatedInput) use.input = updatedInput;
      if (use.tool === SCRIPT_TOOL) scripts.add(use.id);
      if (use.tool === 'shell') commands.set(use.id, use);
    }),
  );
  await ctx.tool.hook('execute.after', (use) =>
    handle(use, 'PostToolUse', async (session) => {
      const { id, tool: name, input, result = {}, error } = use;
      const { exit, sessionID = '', status } = result.metadata ?? {};
      commands.delete(id);
      if (name === SCRIPT_TOOL) scripts.delete(id);
      const child = name === 'subagent' && status === 'completed' && sessions.get(sessionID);
      if (child) append(result, await finishSubagent(bridge, child));
      const output = error?.message ?? textIn(contentOf(result));
      const failed = error !== undefined || (name === 'shell' && exit !== undefined && exit !== 0);
      note(id, await afterTool(bridge, session, id, { name, input, output, failed }));
      if (scripts.has(id)) return;
      append(result, notes.get(id) ?? '');
      notes.delete(id);
    }),
  );
  // This event does not name its session, so the command has to tell.
  await ctx.shell.hook('create.before', async ({ command, env }) => {
    const use = [...commands.values()].findLast(({ input }) => fieldsOf(input).command === command);
    const session = use && sessions.get(use.sessionID);
    Object.assign(env, (session?.parent ? sessions.get(session.parent) : session)?.variables);
  });
}

async function followEvents(state: State, signal: AbortSignal): Promise<void> {
  for await (const event of state.ctx.event.subscribe({ signal })) {
    const session = state.sessions.get(event.data?.sessionID ?? '');
    if (!session) continue;
    const handling = guarded(state.bridge, session, event.type, () => onEvent(state, session, event));
    // The transcript takes the model's words in order. Stop may start a whole turn, whose events must not wait for it.
    if (event.type === 'session.text.ended') await handling;
  }
}

async function onEvent({ bridge, sessions }: State, session: Session, { type, data }: BusEvent): Promise<void> {
  if (type === 'session.deleted') sessions.delete(session.id);
  else if (type === 'permission.asked') await notifyOfQuestion(bridge, session, data?.action);
  else if (type === 'session.compaction.ended') await afterCompaction(bridge, session);
  else if (type === 'session.execution.succeeded' && !session.parent) await keepGoing(bridge, session, 'Stop');
  else if (type === 'session.text.ended' && bridge.spec.session?.transcript)
    await fire(bridge, session, 'Reply', { last_assistant_message: data?.text });
}

/** A prompt that starts with a picked skill is that skill's command in Claude Code. */
function asTyped({ text, skills = [] }: Prompt): string {
  const first = skills.find(({ mention }) => mention && text.startsWith(mention.text));
  return first ? `/${first.id}${text.slice(first.mention?.text.length)}` : text;
}

function addText(parts: Content[], text: string): void {
  if (text) parts.push({ type: 'text', text });
}

function contentOf({ content = [] }: ToolResult): Content[] {
  return typeof content === 'string' ? [{ type: 'text', text: content }] : content;
}

function append(result: ToolResult, text: string): void {
  if (text) result.content = [...contentOf(result), { type: 'text', text }];
}
