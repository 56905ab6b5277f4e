import {
  blockReason,
  claudeReply,
  type Dialect,
  fieldsOf,
  isPatch,
  readPayload,
  serve,
  textOf,
} from '@plugport/runtime/bridge';
import { HOOK_TOOLS } from './tools.ts';

/** Devin takes Claude's older answers, `block` and `approve`. It has none for asking the user. */
export const dialect: Dialect = {
  read(payload, event, spec) {
    const response = fieldsOf(payload.tool_response);
    // Claude Code has another event for a call that failed.
    if (response.success === false) return undefined;
    const input = fieldsOf(payload.tool_input);
    const patch = payload.tool_name === 'apply_patch' && Object.values(input).map(textOf).find(isPatch);
    const claude = {
      ...payload,
      cwd: process.env.DEVIN_PROJECT_DIR || payload.cwd,
      tool_input: patch || payload.tool_input,
    };
    const call = readPayload(
      claude,
      event,
      spec,
      HOOK_TOOLS,
      'output' in response ? textOf(response.output) : undefined,
    );
    const tools = call.tools?.map((tool) => {
      if (payload.tool_name === 'write_to_process') return { ...tool, toNative: undefined };
      // A changed input goes back under the key that it came with.
      return 'file_path' in input ? { ...tool, toNative: fieldsOf } : tool;
    });
    return { ...call, tools };
  },

  reply(outcome, event) {
    const reason = blockReason(outcome, { rewrite: true });
    const decision = reason ? 'block' : outcome.decision === 'allow' ? 'approve' : undefined;
    const { hookSpecificOutput } = claudeReply(outcome, event, { updatedInput: outcome.updatedInput });
    return { stdout: { decision, reason, hookSpecificOutput }, stderr: outcome.message };
  },
};

export const main = serve(dialect);
