import {
  blockReason,
  claudeReply,
  type Dialect,
  type Fields,
  fieldsOf,
  readPayload,
  serve,
  type ToolCall,
  textOf,
} from '@plugport/runtime/bridge';
import { TOOLS } from './tools.ts';

/** Gemini blocks on most failures and reads stderr when stdout is empty: so always JSON, and exit 0. */
export const dialect: Dialect = {
  read(payload, event, spec) {
    const { tool_response, mcp_context, prompt_response, timestamp: _timestamp, ...rest } = payload;
    const result = fieldsOf(tool_response);
    // Claude Code runs PostToolUse only after a success. Gemini announces a compression on every turn, due or not.
    if (result.error || (event === 'PreCompact' && payload.trigger !== 'manual')) return undefined;
    // A long MCP name arrives with its middle cut out.
    const { server_name: server, tool_name: tool } = fieldsOf(mcp_context);
    if (server && tool) rest.tool_name = `mcp_${server}_${tool}`;
    const call = readPayload(rest, event, spec, TOOLS, tool_response ? resultText(result.llmContent) : undefined);
    call.tools = call.tools?.flatMap(perAddress);
    call.fields.last_assistant_message = prompt_response;
    if (call.fields.notification_type === 'ToolPermission') call.fields.notification_type = 'permission_prompt';
    return call;
  },

  reply(outcome, event, call) {
    // A question from a hook is never answered in a headless run, which then hangs.
    const reason = blockReason(outcome, { rewrite: true });
    const [tool] = call?.tools ?? [];
    // The new input replaces the old one whole, and a script for Claude Code knows nothing of Gemini's own keys.
    const input = outcome.updatedInput && { ...tool?.toNative?.(tool.input), ...outcome.updatedInput };
    const halt: Fields = outcome.halt ? { continue: false, stopReason: outcome.halt } : {};
    return {
      stdout: { ...claudeReply(outcome, event, { tool_input: input }), decision: reason && 'deny', reason, ...halt },
    };
  },
};

export const main = serve(dialect);

function resultText(content: unknown): string {
  return [content]
    .flat()
    .map((part) => textOf(part) || textOf(fieldsOf(part).text))
    .join('\n');
}

/** `web_fetch` takes its addresses inside a prompt. A guard expects `url`, so it is asked about each. */
function perAddress(tool: ToolCall): ToolCall[] {
  const urls =
    tool.names.includes('WebFetch') && !tool.input.url && textOf(tool.input.prompt).match(/https?:\/\/\S+/gi);
  return urls ? urls.map((url) => ({ ...tool, input: { ...tool.input, url }, toNative: undefined })) : [tool];
}
