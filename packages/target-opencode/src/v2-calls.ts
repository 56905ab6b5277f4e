import {
  type BridgeSpec,
  fieldsOf,
  type NativeCall,
  type ToolCall,
  type ToolTable,
  textOf,
  translateTool,
} from '@plugport/runtime/bridge';
import { TOOLS } from './tools.ts';

/** Runs a script of the model's, which is the only way to MCP tools. Hooks see each tool that the script calls. */
export const SCRIPT_TOOL = 'execute';

const FILE = { path: 'file_path' };

/** The first row of a name counts, so these stand before those of version 1. */
export const V2_TOOLS: ToolTable = {
  mcp: TOOLS.mcp,
  tools: [
    { native: 'shell', claude: ['Bash'], keys: { background: 'run_in_background' } },
    { native: 'read', claude: ['Read'], keys: FILE },
    { native: 'write', claude: ['Write'], keys: FILE },
    {
      native: 'edit',
      claude: ['Edit'],
      keys: { ...FILE, oldString: 'old_string', newString: 'new_string', replaceAll: 'replace_all' },
    },
    { native: 'patch', claude: ['Edit', 'Write'], patch: 'patchText' },
    { native: 'subagent', claude: ['Agent'], keys: { agent: 'subagent_type' } },
    { native: 'skill', claude: ['Skill'], keys: { id: 'skill' } },
    { native: 'opencode_list_mcp_resources', claude: ['ListMcpResourcesTool'] },
    { native: 'opencode_read_mcp_resource', claude: ['ReadMcpResourceTool'] },
    ...TOOLS.tools,
  ],
};

/** A call of OpenCode 2 as Claude Code would describe it. */
export function readCall(spec: BridgeSpec, call: NativeCall): ToolCall[] {
  if (call.name === 'opencode_schedule_create')
    return [...translateTool(V2_TOOLS, spec, call), ...scheduledCommands(call.input)];
  if (call.name !== SCRIPT_TOOL) return translateTool(V2_TOOLS, spec, call);
  // A script is no call of its own, but it can `fetch`, which no hook sees. So each address in it counts as fetched.
  const code = textOf(fieldsOf(call.input).code);
  const urls = /\bfetch\b/.test(code) ? (code.match(/https?:\/\/[^\s"'`]+/gi) ?? ['']) : [];
  return urls.map((url) => ({ names: ['WebFetch'], input: { url, prompt: '' }, response: call.output }));
}

/** A schedule may have a shell command as its condition, which later runs without a tool call. */
function scheduledCommands(value: unknown): ToolCall[] {
  if (typeof value !== 'object' || value === null) return [];
  const { type, run: command } = fieldsOf(value);
  return type === 'shell' ? [{ names: ['Bash'], input: { command } }] : Object.values(value).flatMap(scheduledCommands);
}
