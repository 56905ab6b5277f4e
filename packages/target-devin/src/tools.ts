import type { ToolFacts } from '@plugport/core';
import type { ToolSpec } from '@plugport/runtime/bridge';

// The input keys of the file tools are not documented. Claude's own pass unchanged.
const PATH = { path: 'file_path' };

/** The names that an agent's `allowed-tools` is known to take. */
export const AGENT_TOOLS: ToolSpec[] = [
  { native: 'read', claude: ['Read'], keys: PATH },
  { native: 'grep', claude: ['Grep'] },
  { native: 'glob', claude: ['Glob'] },
  { native: 'edit', claude: ['Edit'], keys: PATH },
  { native: 'write', claude: ['Write'], keys: PATH },
  { native: 'exec', claude: ['Bash'] },
];

export const HOOK_TOOLS: ToolFacts = {
  tools: [
    ...AGENT_TOOLS,
    { native: 'apply_patch', claude: ['Edit', 'Write'], patch: 'patch' },
    { native: 'write_to_process', claude: ['Bash'], keys: { text_input: 'command', bytes_input: 'command' } },
    { native: 'notebook_read', claude: ['Read'], keys: { ...PATH, notebook_path: 'file_path' } },
    { native: 'ask_user_question', claude: ['AskUserQuestion'] },
    { native: 'notebook_edit', claude: ['NotebookEdit'] },
    { native: 'webfetch', claude: ['WebFetch'] },
    { native: 'web_search', claude: ['WebSearch'] },
    { native: 'todo_write', claude: ['TodoWrite'] },
    { native: 'skill', claude: ['Skill'] },
    { native: 'run_subagent', claude: ['Agent'] },
  ],
  mcpName: (server, tool) => `mcp__${server}__${tool}`,
};
