import {
  type BridgeSpec,
  blockReason,
  type Dialect,
  type Fields,
  fieldsOf,
  readPayload,
  serve,
  type ToolCall,
  textOf,
} from '@plugport/runtime/bridge';
import { MCP_PREFIX, TOOLS } from './tools.ts';

const TAKES_CONTEXT = ['SessionStart', 'PostToolUse', 'PostToolUseFailure'];

/** Cursor takes empty output for a failure, and anything but a valid verdict for a denial. `{}` is a success that approves nothing. */
export const dialect: Dialect = {
  read(payload, event, spec) {
    const { tool_output, error_message, workspace_roots, conversation_id, subagent_type, ...rest } = payload;
    if (event.endsWith('Stop') && ['aborted', 'error'].includes(textOf(payload.status))) return undefined;
    const name = textOf(payload.tool_name);
    const claude = {
      ...rest,
      // A user's hooks start in ~/.cursor, and a payload's `cwd` is that of one command.
      cwd: process.env.CURSOR_PROJECT_DIR || (Array.isArray(workspace_roots) && workspace_roots[0]),
      session_id: conversation_id ?? payload.session_id,
      agent_type: subagent_type,
      error: error_message,
      source: event === 'SessionStart' ? 'startup' : undefined,
      stop_hook_active: event.endsWith('Stop') ? Number(payload.loop_count) > 0 : undefined,
    };
    const printed = name === 'Shell' ? fieldsOf(tool_output) : {};
    const output = printed.stdout ?? printed.output ?? tool_output;
    const call = readPayload(claude, event, spec, TOOLS, output === undefined ? undefined : textOf(output));
    return { ...call, tools: call.tools?.map((tool) => adjust(tool, name, spec)) };
  },

  reply(outcome, event) {
    const reason = blockReason(outcome, { rewrite: true });
    const context = outcome.context ? { additional_context: outcome.context } : undefined;
    const answer = (stdout: Fields = {}): { stdout: Fields; stderr: string } => ({ stdout, stderr: outcome.message });
    if (event === 'PreToolUse') {
      if (reason) return answer({ permission: 'deny', user_message: reason, agent_message: reason });
      const updated_input = outcome.updatedInput;
      return answer(updated_input || context ? { permission: 'allow', updated_input, ...context } : undefined);
    }
    if (event === 'SubagentStart') return answer(context && { permission: 'allow', ...context });
    if (event === 'UserPromptSubmit') return answer({ continue: !reason, user_message: reason, ...context });
    if (event.endsWith('Stop')) return answer({ followup_message: reason });
    return answer(TAKES_CONTEXT.includes(event) ? context : undefined);
  },
};

export const main = serve(dialect);

function adjust(tool: ToolCall, name: string, spec: BridgeSpec): ToolCall {
  // A script that takes the call for an Edit may change `new_string`. As a key of the call, that change is not lost.
  if (name === 'Write') return { ...tool, input: { ...tool.input, old_string: '', new_string: tool.input.content } };
  if (!name.startsWith(MCP_PREFIX)) return tool;
  // Cursor does not name the server, so the tool may belong to any that the plugin knows.
  const servers = spec.mcp.map(([, claude]) => claude).filter((claude) => claude.endsWith('__'));
  return { ...tool, names: [...servers, 'mcp__unknown__'].map((server) => server + name.slice(MCP_PREFIX.length)) };
}
