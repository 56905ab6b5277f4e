import { blockReason, type Dialect, fieldsOf, readPayload, serve, textOf } from '@plugport/runtime/bridge';
import { readCalls } from './calls.ts';
import { HOOK_TOOLS } from './tools.ts';

/** The IDE blocks on any failure and takes all of stdout for context, so the exit code is 0 or 2 and stdout holds nothing else. */
export const dialect: Dialect = {
  read(payload, event, spec) {
    const claude = {
      ...payload,
      tool_name: undefined,
      prompt: event === 'UserPromptSubmit' ? (payload.prompt ?? process.env.USER_PROMPT) : undefined,
      source: event === 'SessionStart' ? (payload.source ?? 'startup') : undefined,
    };
    const call = readPayload(claude, event, spec, HOOK_TOOLS);
    if (!payload.tool_name) return call;
    const { tool_input, tool_response: result } = payload;
    const output = typeof result === 'string' ? result : JSON.stringify(result);
    return {
      ...call,
      tools: readCalls(spec, { name: textOf(payload.tool_name), input: fieldsOf(tool_input), output, cwd: call.cwd }),
    };
  },

  reply(outcome, event) {
    const reason = blockReason(outcome);
    const stops = event.endsWith('Stop');
    if (!reason) return { stdout: stops ? '' : outcome.context, stderr: outcome.message };
    // At Stop, exit 2 would let the agent stop.
    return stops ? { stdout: { decision: 'block', reason } } : { stderr: reason, code: 2 };
  },
};

export const main = serve(dialect);
