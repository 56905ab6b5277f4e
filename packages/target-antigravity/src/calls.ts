import {
  type BridgeSpec,
  type Fields,
  fieldsOf,
  joinEdits,
  type ToolCall,
  textOf,
  translateTool,
} from '@plugport/runtime/bridge';
import { MCP_CALL, TASK_CALL, TOOLS } from './tools.ts';

/** A tool call as Claude Code would describe it. One that had to be taken apart cannot take a changed input. */
export function readCalls(toolCall: Fields, spec: BridgeSpec, cwd: string, output?: string): ToolCall[] {
  const name = textOf(toolCall.name);
  const args = fieldsOf(toolCall.args);
  const translate = (tool: string, input: unknown): ToolCall[] =>
    translateTool(TOOLS, spec, { name: tool, input, output, cwd });
  const fixed = (calls: ToolCall[]): ToolCall[] => calls.map((call) => ({ ...call, toNative: undefined }));

  if (name === MCP_CALL || name.startsWith('mcp:')) {
    const wrapped = name === MCP_CALL;
    const full = wrapped ? TOOLS.mcpName(textOf(args.ServerName), textOf(args.ToolName)) : name.slice('mcp:'.length);
    // A plugin's servers have its name before their own.
    const own = full.startsWith(`${spec.plugin}_`) ? full.slice(spec.plugin.length + 1) : full;
    return fixed(translate(own, wrapped ? args.Arguments : args));
  }
  if (name === TASK_CALL) return args.Input ? fixed(translate(name, args)) : [{ names: [name], input: args }];
  if (Array.isArray(args.Subagents)) return fixed(args.Subagents.flatMap((each) => translate(name, each)));
  const chunks = args.ReplacementChunks;
  if (!Array.isArray(chunks)) return translate(name, args);
  return fixed(
    translate(name, {
      ...args,
      old_string: joinEdits(chunks, 'TargetContent'),
      new_string: joinEdits(chunks, 'ReplacementContent'),
    }),
  );
}
