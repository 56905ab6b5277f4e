import {
  type BridgeSpec,
  blockReason,
  bridgeFailure,
  type Fields,
  joinText,
  type LoadedPlugin,
  loadPlugin,
  type Outcome,
  replaceFields,
  runHooks,
  type ToolCall,
} from '@plugport/runtime/bridge';
import type { Content, Context, Events, Listener, Pi } from './api.ts';
import { readCall } from './calls.ts';
import { restoreVariables, setVariables } from './variables.ts';

const START_SOURCES: Record<string, string> = { new: 'clear' };
const GUARDED: Record<string, string> = { input: 'UserPromptSubmit', tool_call: 'PreToolUse' };
const END_REASONS: Record<string, string> = { new: 'clear', resume: 'resume', quit: 'prompt_input_exit' };

export function load(dialectFile: string, plugin: string): (pi: Pi) => void {
  return extensionOf(loadPlugin(dialectFile, plugin));
}

export function extensionOf({ spec: whole, scriptDir }: LoadedPlugin): (pi: Pi) => void {
  // Always-on rules go into the system prompt, where they outlast a compaction.
  const alwaysOn = joinText(whole.rules.map(({ patterns, text }) => (patterns.length === 0 ? text : '')));
  const spec = { ...whole, rules: whole.rules.filter(({ patterns }) => patterns.length > 0) };
  const hidden = (content: string): Fields => ({ customType: `plugport-${spec.plugin}`, content, display: false });

  const fire = async (ctx: Context, event: string, fields: Fields, tools?: ToolCall[]): Promise<Outcome> => {
    const call = { event, sessionId: ctx.sessionManager.getSessionId(), cwd: ctx.cwd, tools, fields };
    const outcome = await runHooks(spec, call, scriptDir);
    tell(ctx, joinText([outcome.message, outcome.halt ?? '']));
    if (outcome.halt && tools) ctx.abort();
    return outcome;
  };

  return (pi) => {
    // Context waits here for the next thing that is sent to the model.
    const waiting: string[] = [];
    const takeWaiting = (): string => joinText(waiting.splice(0));
    let continued = false;
    let variables: Outcome['variables'];
    const start = async (ctx: Context, source: string): Promise<void> => {
      const outcome = await fire(ctx, 'SessionStart', { source });
      waiting.push(outcome.context);
      variables = outcome.variables;
    };
    const on = <Name extends keyof Events>(name: Name, listener: Listener<Name>): void =>
      pi.on(name, (event, ctx) => listener(event, ctx).catch((error) => afterCrash(spec, name, ctx, error)));

    on('session_start', async ({ reason }, ctx): Promise<undefined> => {
      if (reason !== 'reload') await start(ctx, START_SOURCES[reason] ?? reason);
    });

    on('session_shutdown', async ({ reason }, ctx): Promise<undefined> => {
      if (reason !== 'reload') await fire(ctx, 'SessionEnd', { reason: END_REASONS[reason] ?? 'other' });
    });

    on('input', async ({ text, source }, ctx) => {
      if (source === 'extension') return undefined;
      continued = false;
      const { decision, reason, context } = await fire(ctx, 'UserPromptSubmit', {
        prompt: text.replace(/^\/skill:/, '/'),
      });
      if (decision !== 'deny') return void waiting.push(context);
      tell(ctx, reason);
      return { action: 'handled' };
    });

    on('before_agent_start', async ({ systemPrompt }) => {
      const context = takeWaiting();
      return {
        message: context ? hidden(context) : undefined,
        systemPrompt: alwaysOn ? `${systemPrompt}\n\n${alwaysOn}` : undefined,
      };
    });

    on('tool_call', async (use, ctx) => {
      const outcome = await fire(ctx, 'PreToolUse', { tool_use_id: use.toolCallId }, readCall(spec, use, ctx.cwd));
      const reason = blockReason(outcome, { ask: ctx.hasUI, rewrite: true }) ?? (await refusal(ctx, spec, outcome));
      if (reason) return { block: true, reason: joinText([reason, outcome.context]) };
      waiting.push(outcome.context);
      if (outcome.updatedInput) replaceFields(use.input, outcome.updatedInput);
      setVariables(variables);
      return undefined;
    });

    if (spec.session?.shell) on('turn_end', async () => void restoreVariables());

    if (spec.session?.transcript) {
      on('message_end', async ({ message: { role, content } }, ctx): Promise<undefined> => {
        if (role === 'assistant') await fire(ctx, 'Reply', { last_assistant_message: textIn(content) });
      });
    }

    on('tool_result', async (use, ctx) => {
      const { toolCallId, content, isError, structuredContent } = use;
      const output = textIn(content);
      const fields = { tool_use_id: toolCallId, error: isError ? output : undefined };
      const event = isError ? 'PostToolUseFailure' : 'PostToolUse';
      waiting.push((await fire(ctx, event, fields, readCall(spec, use, ctx.cwd, output))).context);
      const text = use.parentToolCallId ? '' : takeWaiting();
      return text ? { content: [...content, { type: 'text', text }], structuredContent } : undefined;
    });

    on('agent_before_settle', async ({ outcome, entries, context }, ctx) => {
      if (outcome !== 'completed') return undefined;
      const answer = context.llmMessages.findLast(({ role }) => role === 'assistant')?.content ?? '';
      const fields = { stop_hook_active: continued, last_assistant_message: textIn(answer) };
      const { decision, reason } = await fire(ctx, 'Stop', fields);
      if (decision !== 'deny') return undefined;
      continued = true;
      return { entries: [...entries, { type: 'custom_message', ...hidden(reason) }], continue: true };
    });

    on('session_before_compact', async ({ reason: cause, customInstructions = '' }, ctx) => {
      const fields = { trigger: triggerOf(cause), custom_instructions: customInstructions };
      const { decision, reason } = await fire(ctx, 'PreCompact', fields);
      if (decision !== 'deny') return undefined;
      tell(ctx, reason);
      return { cancel: true };
    });

    on('session_compact', async ({ reason }, ctx): Promise<undefined> => {
      await fire(ctx, 'PostCompact', { trigger: triggerOf(reason) });
      await start(ctx, 'compact');
    });
  };
}

/** A crash of ours blocks where the plugin has a guard, and is shown everywhere else. */
function afterCrash(spec: BridgeSpec, name: string, ctx: Context, error: unknown): Fields | undefined {
  const { decision, reason, message } = bridgeFailure(spec, GUARDED[name] ?? name, error);
  tell(ctx, reason || message);
  if (decision !== 'deny') return undefined;
  return name === 'input' ? { action: 'handled' } : { block: true, reason };
}

/** Puts a hook's question to the user. One that cannot be shown counts as declined. */
async function refusal(ctx: Context, spec: BridgeSpec, { decision, reason }: Outcome): Promise<string | undefined> {
  if (decision !== 'ask') return undefined;
  const approved = await ctx.ui.confirm(`A hook of ${spec.plugin} asks`, reason).catch(() => false);
  return approved ? undefined : `The user declined: ${reason}`;
}

function tell(ctx: Context, message: string): void {
  try {
    if (message && ctx.hasUI) ctx.ui.notify(message, 'warning');
    else if (message) process.stderr.write(`${message}\n`);
  } catch {
    // The context of a session that was replaced meanwhile throws.
  }
}

function textIn(content: string | Content[]): string {
  return typeof content === 'string' ? content : content.flatMap(({ text }) => text ?? []).join('\n');
}

function triggerOf(reason: string): string {
  return reason === 'manual' ? 'manual' : 'auto';
}
