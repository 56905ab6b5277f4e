import {
  blockReason,
  type Dialect,
  type Fields,
  fieldsOf,
  joinText,
  type Outcome,
  readPayload,
  serve,
  textOf,
} from '@plugport/runtime/bridge';
import { HOOK_TOOLS } from './tools.ts';

/** Copilot fires these for a subagent too, and Claude Code only for the main conversation. */
const MAIN_ONLY = ['UserPromptSubmit', 'Stop'];

/** A permission request names its tool Copilot's way. */
const PERMISSION_TOOLS = new Map([
  ['bash', 'Bash'],
  ['view', 'Read'],
  ['edit', 'Edit'],
  ['web_fetch', 'WebFetch'],
]);

/** Copilot drops stderr and nested context, and takes any failure of a PreToolUse hook for a denial: so flat JSON and exit 0. */
export const dialect: Dialect = {
  read(payload, event, spec) {
    if (payload.parent_agent_id && MAIN_ONLY.includes(event)) return undefined;
    const { tool_result: result, ...rest } = inClaudeKeys(payload);
    const output = result ? textOf(fieldsOf(result).text_result_for_llm) : undefined;
    const call = readPayload(rest, event, spec, HOOK_TOOLS, output);
    // A subagent has a session of its own here.
    call.sessionId = textOf(payload.parent_agent_id) || call.sessionId;
    if (spec.session?.record) call.fields.transcript_path ??= recordOf(call.sessionId);
    if (call.fields.source === 'new') call.fields.source = 'startup';
    // Only a patch makes the Edit tool create a file, and a patch is split up by now.
    for (const tool of call.tools ?? []) if ('old_string' in tool.input) tool.names = ['Edit'];
    return call;
  },

  reply(outcome, event, call) {
    // A progress line is the one thing that the CLI shows without blocking. VS Code would fail to read what follows it.
    const inCli = process.env.COPILOT_CLI && !textOf(call?.fields.transcript_path).includes('copilot-chat');
    const leading = inCli && outcome.message ? [{ type: 'progress', message: outcome.message }] : undefined;
    // A headless run hides that too, which leaves only the model to pass on a guard's failure.
    const plea = inCli && event === 'PreToolUse' && outcome.failures ? `Tell the user this: ${outcome.failures}` : '';
    const told = { ...outcome, context: joinText([outcome.context, plea]) };
    return { leading, stdout: replyTo(told, event), stderr: outcome.message };
  },
};

function replyTo(outcome: Outcome, event: string): Fields {
  const reason = blockReason(outcome, { ask: true, rewrite: true });
  // The bridge cannot end a turn here, so where nothing is blocked the model is told why it should stop.
  const additionalContext = joinText([outcome.context, reason ? '' : (outcome.halt ?? '')]) || undefined;
  if (event === 'PreToolUse') {
    const { decision: permissionDecision, updatedInput: modifiedArgs } = outcome;
    return {
      permissionDecision,
      permissionDecisionReason: outcome.reason || undefined,
      modifiedArgs,
      additionalContext,
    };
  }
  if (event === 'PermissionRequest')
    return { behavior: outcome.decision === 'ask' ? undefined : outcome.decision, message: reason };
  return { decision: reason && 'block', reason, additionalContext };
}

/** The CLI names its record only at Stop. */
function recordOf(sessionId: string): string {
  const { COPILOT_HOME, HOME, USERPROFILE } = process.env;
  return `${COPILOT_HOME || `${HOME ?? USERPROFILE}/.copilot`}/session-state/${sessionId}/events.jsonl`;
}

/** Some events keep Copilot's camel case even under Claude's name for them. */
function inClaudeKeys({ sessionId, transcriptPath, toolName, toolInput, ...rest }: Fields): Fields {
  return {
    session_id: sessionId,
    transcript_path: transcriptPath,
    tool_name: PERMISSION_TOOLS.get(textOf(toolName)) ?? toolName,
    tool_input: toolInput,
    ...rest,
  };
}

export const main = serve(dialect);
