import {
  blockReason,
  type Dialect,
  type Fields,
  fieldsOf,
  joinEdits,
  readPayload,
  serve,
  textOf,
} from '@plugport/runtime/bridge';
import { ACTIONS, MCP_ACTION } from './tools.ts';

/** Cascade reads one thing of a hook: exit 2 before an action, with the reason on stderr. */
export const dialect: Dialect = {
  read(payload, event, spec) {
    const info = fieldsOf(payload.tool_info);
    const action = textOf(payload.agent_action_name).replace(/^(?:pre|post)_/, '');
    const claude = {
      session_id: payload.trajectory_id,
      prompt: info.user_prompt,
      last_assistant_message: info.response,
      // A Stop hook never keeps Cascade going.
      stop_hook_active: event === 'Stop' ? false : undefined,
      ...(event.endsWith('ToolUse') && toolOf(action, info)),
    };
    return readPayload(claude, event, spec, ACTIONS, event === 'PostToolUse' ? textOf(info.mcp_result) : undefined);
  },

  reply(outcome, event) {
    const reason = ['PreToolUse', 'UserPromptSubmit'].includes(event) && blockReason(outcome);
    return reason ? { stderr: reason, code: 2 } : { stdout: outcome.message };
  },
};

export const main = serve(dialect);

function toolOf(action: string, info: Fields): Fields {
  if (action === MCP_ACTION) {
    const name = ACTIONS.mcpName(textOf(info.mcp_server_name), textOf(info.mcp_tool_name));
    return { tool_name: name, tool_input: info.mcp_tool_arguments };
  }
  if (!Array.isArray(info.edits)) return { tool_name: action, tool_input: info };
  // One call for all of a file's edits, so that a formatter does not race with itself.
  const { edits } = info;
  const text = joinEdits(edits, 'new_string');
  return {
    tool_name: action,
    tool_input: { ...info, old_string: joinEdits(edits, 'old_string'), new_string: text, content: text },
  };
}
