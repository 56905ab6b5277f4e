import type { ToolFacts } from '@plugport/core';
import type { ToolSpec } from '@plugport/runtime/bridge';

const COMMON: ToolSpec[] = [
  { native: 'Read', claude: ['Read'] },
  { native: 'LS', claude: ['LS'], keys: { directory_path: 'path' } },
  { native: 'Grep', claude: ['Grep'], keys: { glob_pattern: 'glob' } },
  { native: 'Glob', claude: ['Glob'], keys: { folder: 'path' } },
  { native: 'Execute', claude: ['Bash'], keys: { summary: 'description', fireAndForget: 'run_in_background' } },
  { native: 'Create', claude: ['Write'] },
  { native: 'FetchUrl', claude: ['WebFetch'] },
  { native: 'WebSearch', claude: ['WebSearch'] },
  { native: 'TodoWrite', claude: ['TodoWrite'] },
  { native: 'Skill', claude: ['Skill'] },
];

/** What a droid can be given. On models that edit by patch, Droid swaps Edit for ApplyPatch, which creates files too. */
export const AGENT_TOOLS: ToolSpec[] = [...COMMON, { native: 'Edit', claude: ['Edit', 'Write'] }];

export const TOOLS: ToolFacts = {
  tools: [
    ...COMMON,
    {
      native: 'Edit',
      claude: ['Edit'],
      keys: { old_str: 'old_string', new_str: 'new_string', change_all: 'replace_all' },
    },
    { native: 'ApplyPatch', claude: ['Edit', 'Write'], patch: 'input' },
    { native: 'Task', claude: ['Agent'] },
    { native: 'AskUser', claude: ['AskUserQuestion'] },
    { native: 'ExitSpecMode', claude: ['ExitPlanMode'] },
  ],
  mcp: /^(.+?)___(.+)$/,
  mcpName: (server, tool) => `${server}___${tool}`,
};
