import type { ToolFacts } from '@plugport/core';
import type { ToolSpec } from '@plugport/runtime/bridge';

/** Among other things, it types into a command that is running. */
export const TASK_CALL = 'manage_task';

const FILE = { TargetFile: 'file_path' };

/** What an agent's `tools` may name. */
export const AGENT_TOOLS: ToolSpec[] = [
  { native: 'view_file', claude: ['Read'], keys: { AbsolutePath: 'file_path' } },
  { native: 'list_dir', claude: ['LS'], keys: { DirectoryPath: 'path' } },
  { native: 'grep_search', claude: ['Grep'], keys: { Query: 'pattern', SearchPath: 'path' } },
  { native: 'find_by_name', claude: ['Glob'], keys: { Pattern: 'pattern', SearchDirectory: 'path' } },
  { native: 'write_to_file', claude: ['Write'], keys: { ...FILE, CodeContent: 'content' } },
  {
    native: 'replace_file_content',
    claude: ['Edit'],
    keys: { ...FILE, TargetContent: 'old_string', ReplacementContent: 'new_string', AllowMultiple: 'replace_all' },
  },
  { native: 'multi_replace_file_content', claude: ['Edit'], keys: FILE },
  { native: 'run_command', claude: ['Bash'], keys: { CommandLine: 'command' } },
  { native: 'read_url_content', claude: ['WebFetch'], keys: { Url: 'url' } },
  { native: 'search_web', claude: ['WebSearch'] },
  { native: 'invoke_subagent', claude: ['Agent'], keys: { TypeName: 'subagent_type', Prompt: 'prompt' } },
  { native: 'ask_question', claude: ['AskUserQuestion'] },
];

export const TOOLS: ToolFacts = {
  tools: [...AGENT_TOOLS, { native: TASK_CALL, claude: ['Bash'], keys: { Input: 'command' } }],
  mcp: /^([^/]+)\/(.+)$/,
  mcpName: (server, tool) => `${server}/${tool}`,
};

/** The one tool through which the model calls every MCP tool. */
export const MCP_CALL = 'call_mcp_tool';
