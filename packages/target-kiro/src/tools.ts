import type { ToolFacts } from '@plugport/core';
import type { ToolSpec } from '@plugport/runtime/bridge';

const PATH = { path: 'file_path' };

/** What an agent's `tools` may name. These are ids, since a tag gives more: `write` includes deleting files. */
export const AGENT_TOOLS: ToolSpec[] = [
  { native: 'read_file', claude: ['Read'], keys: PATH },
  { native: 'list_directory', claude: ['LS'] },
  { native: 'grep_search', claude: ['Grep'] },
  { native: 'file_search', claude: ['Glob'] },
  { native: 'fs_write', claude: ['Write'], keys: { ...PATH, text: 'content' } },
  { native: 'str_replace', claude: ['Edit'], keys: { ...PATH, oldStr: 'old_string', newStr: 'new_string' } },
  { native: 'execute_bash', claude: ['Bash'] },
  { native: 'execute_pwsh', claude: ['Bash'] },
  { native: 'web_fetch', claude: ['WebFetch'] },
  { native: 'web_search', claude: ['WebSearch'] },
  { native: 'remote_web_search', claude: ['WebSearch'] },
  { native: 'invoke_sub_agent', claude: ['Agent'] },
];

/** A guard on files has to see every way of changing one. */
export const HOOK_TOOLS: ToolFacts = {
  tools: [
    ...AGENT_TOOLS,
    { native: 'fs_append', claude: ['Edit', 'Write'], keys: { ...PATH, text: 'content' } },
    { native: 'delete_file', claude: ['Edit'], keys: { ...PATH, targetFile: 'file_path' } },
    { native: 'edit_code', claude: ['Edit'], keys: { ...PATH, replacement: 'new_string' } },
    { native: 'semantic_rename', claude: ['Edit'], keys: { ...PATH, oldName: 'old_string', newName: 'new_string' } },
    { native: 'smart_relocate', claude: ['Edit', 'Write'] },
    { native: 'code', claude: ['Edit'], keys: PATH },
    { native: 'control_bash_process', claude: ['Bash'] },
    { native: 'control_pwsh_process', claude: ['Bash'] },
    { native: 'read_files', claude: ['Read'], keys: PATH },
    { native: 'read_code', claude: ['Read'], keys: PATH },
    { native: 'disclose_context', claude: ['Skill'], keys: { name: 'skill' } },
    { native: 'orchestrate_subagent', claude: ['Agent'] },
    { native: 'subagent_*', claude: ['Agent'] },
  ],
  unjudged: [
    // They also change each file that refers to the one that they name.
    { native: 'semantic_rename', claude: ['Edit'] },
    { native: 'smart_relocate', claude: ['Edit'] },
    // It writes a hook, whose command Kiro then runs.
    { native: 'createHook', claude: ['Bash', 'Write'] },
  ],
  mcp: /^mcp_([^_]+)_(.+)$/,
  mcpName: (server, tool) => foldName(`mcp_${server}_${tool}`),
};

/** Kiro lower-cases MCP names. Whether it keeps hyphens is not documented, so both spellings fold to one. */
export function foldName(name: string): string {
  return name.toLowerCase().replaceAll('-', '_');
}
