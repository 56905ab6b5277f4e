import type { ToolFacts } from '@plugport/core';
import type { ToolSpec, ToolTable } from '@plugport/runtime/bridge';

const AGENT_KEYS = { agent_type: 'subagent_type', message: 'prompt' };

/** What hooks see. A tool's namespace is joined to its name without a separator. */
export const HOOK_TOOLS: ToolFacts = {
  tools: [
    { native: 'Bash', claude: ['Bash'] },
    { native: 'apply_patch', claude: ['Edit', 'Write'], patch: 'command' },
    { native: 'collaborationspawn_agent', claude: ['Agent'], keys: AGENT_KEYS },
    { native: 'spawn_agent', claude: ['Agent'], keys: AGENT_KEYS },
    { native: 'list_mcp_resources', claude: ['ListMcpResourcesTool'] },
    { native: 'read_mcp_resource', claude: ['ReadMcpResourceTool'] },
  ],
  // What it types into a shell that is already running reaches no hook.
  unjudged: [{ native: 'write_stdin', claude: ['Bash'] }],
  mcpName: (server, tool) => `mcp__${server}__${tool}`.replaceAll('-', '_'),
};

/** Adds the tools that an agent's limits must judge, but that do too little of Claude's to count as carrying a hook on it. */
export const BRIDGE_TOOLS: ToolTable = {
  tools: [
    ...HOOK_TOOLS.tools,
    { native: 'view_image', claude: ['Read'], keys: { path: 'file_path' } },
    { native: 'collaborationfollowup_task', claude: ['Agent'], keys: AGENT_KEYS },
    { native: 'list_mcp_resource_templates', claude: ['ListMcpResourcesTool'] },
  ],
};

/** Codex's own bookkeeping, which Claude Code does without a tool call. No limit denies it. */
export const HOUSEKEEPING =
  /^(?:clock\w+|collaboration(?:wait_agent|list_agents|send_message|interrupt_agent)|list_agent_models|tool_search|update_plan)$/;

/** What an agent can be given. The bridge tells the uses of one tool apart, so each has its own row. */
export const AGENT_TOOLS: ToolSpec[] = [
  ...['Bash', 'Read', 'Grep', 'Glob', 'Skill'].map((tool) => ({ native: 'exec_command', claude: [tool] })),
  ...['Edit', 'Write'].map((tool) => ({ native: 'apply_patch', claude: [tool] })),
  { native: 'web_search', claude: ['WebSearch'] },
  ...HOOK_TOOLS.tools.filter(({ native }) => native !== 'Bash' && native !== 'apply_patch'),
];
