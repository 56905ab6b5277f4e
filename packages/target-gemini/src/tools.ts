import type { ToolFacts } from '@plugport/core';
import type { ToolSpec } from '@plugport/runtime/bridge';

const NAME_LIMIT = 63;

/** What a subagent can be given. It cannot start another agent or change the session's mode. */
export const AGENT_TOOLS: ToolSpec[] = [
  { native: 'run_shell_command', claude: ['Bash'] },
  { native: 'read_file', claude: ['Read'] },
  { native: 'write_file', claude: ['Write'] },
  { native: 'replace', claude: ['Edit'], keys: { allow_multiple: 'replace_all' } },
  { native: 'grep_search', claude: ['Grep'], keys: { dir_path: 'path', include_pattern: 'glob' } },
  { native: 'glob', claude: ['Glob'], keys: { dir_path: 'path' } },
  { native: 'list_directory', claude: ['LS'], keys: { dir_path: 'path' } },
  { native: 'web_fetch', claude: ['WebFetch'] },
  { native: 'google_web_search', claude: ['WebSearch'] },
  { native: 'write_todos', claude: ['TodoWrite'] },
  { native: 'activate_skill', claude: ['Skill'], keys: { name: 'skill' } },
  { native: 'ask_user', claude: ['AskUserQuestion'] },
];

export const TOOLS: ToolFacts = {
  tools: [
    ...AGENT_TOOLS,
    { native: 'invoke_agent', claude: ['Agent'], keys: { agent_name: 'subagent_type' } },
    { native: 'enter_plan_mode', claude: ['EnterPlanMode'] },
    { native: 'exit_plan_mode', claude: ['ExitPlanMode'] },
  ],
  mcp: /^mcp_([^_]+)_(.+)$/,
  mcpName(server, tool) {
    const name = `mcp_${server}_${tool}`;
    return tool && name.length > NAME_LIMIT ? `${name.slice(0, 30)}...${name.slice(-30)}` : name;
  },
};
