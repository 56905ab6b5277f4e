import type { ToolFacts } from '@plugport/core';
import type { ToolSpec } from '@plugport/runtime/bridge';

/** What hooks see under Claude's event names: Claude's tool names, with Copilot's input keys. */
export const HOOK_TOOLS: ToolFacts = {
  tools: [
    { native: 'Bash', claude: ['Bash'] },
    { native: 'Read', claude: ['Read'], keys: { path: 'file_path' } },
    { native: 'Write', claude: ['Write'], keys: { path: 'file_path', file_text: 'content' } },
    // GPT models edit with a patch, which arrives as an Edit and can create files too.
    {
      native: 'Edit',
      claude: ['Edit', 'Write'],
      keys: { path: 'file_path', old_str: 'old_string', new_str: 'new_string' },
      patch: 'input',
    },
    { native: 'Grep', claude: ['Grep'], keys: { paths: 'path' } },
    { native: 'Glob', claude: ['Glob'], keys: { paths: 'path' } },
    { native: 'WebFetch', claude: ['WebFetch'] },
    { native: 'WebSearch', claude: ['WebSearch'] },
    { native: 'Agent', claude: ['Agent'], keys: { agent_type: 'subagent_type' } },
    { native: 'TodoWrite', claude: ['TodoWrite'] },
    { native: 'AskUserQuestion', claude: ['AskUserQuestion'] },
    { native: 'skill', claude: ['Skill'] },
  ],
  mcp: /^([^-]+)-(.+)$/,
  mcpName: (server, tool) => `${server}-${tool}`,
};

/** The aliases that an agent's `tools` takes on every Copilot surface. */
export const AGENT_TOOLS: ToolSpec[] = [
  { native: 'read', claude: ['Read'] },
  { native: 'search', claude: ['Grep', 'Glob'] },
  { native: 'edit', claude: ['Edit', 'Write'] },
  { native: 'execute', claude: ['Bash'] },
  { native: 'web', claude: ['WebFetch', 'WebSearch'] },
  { native: 'agent', claude: ['Agent'] },
  { native: 'todo', claude: ['TodoWrite'] },
  { native: 'skill', claude: ['Skill'] },
];
