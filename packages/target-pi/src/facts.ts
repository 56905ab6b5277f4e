import type { ClientFacts } from '@plugport/core';
import script from './dialect.ts?part';
import { hasOwnInstructions, layout } from './layout.ts';
import { loads } from './loads.ts';
import { refusingModule } from './refusing-module.ts';
import { MCP } from './servers.ts';
import { TOOLS } from './tools.ts';

const BUILT_IN_COMMANDS =
  'bug changelog clone compact copy debug export fork hotkeys import llama login logout mcp model name new quit reload resume scoped-models session settings share thinking tree trust';

export const facts: ClientFacts = {
  loads,
  support: {
    agents: 'skill',
    commands: 'prompt template',
    skills: 'skill',
    mcp: 'config',
    hooks: 'bridge',
    rules: 'block or bridge',
  },
  layout,
  naming: { agentsAreSkills: true, reserved: { commands: BUILT_IN_COMMANDS.split(' ') } },
  prose: {
    invoke: (name, kind) => (kind === 'skills' ? `/skill:${name}` : `/${name}`),
    commandFile: '.md',
    typedCommands: true,
  },
  tools: TOOLS,
  skills: { descriptionLimit: 1024, keys: ['disable-model-invocation', 'license'], prompt: {} },
  mcp: MCP,
  hooks: {
    script,
    refusingModule,
    events: {
      SessionStart: { native: 'session_start' },
      SessionEnd: { native: 'session_shutdown' },
      UserPromptSubmit: { native: 'input' },
      PreToolUse: { native: 'tool_call' },
      PostToolUse: { native: 'tool_result' },
      PostToolUseFailure: { native: 'tool_result' },
      Stop: { native: 'agent_before_settle' },
      PreCompact: { native: 'session_before_compact' },
      PostCompact: { native: 'session_compact' },
    },
    compaction: ['PostCompact'],
    session: { transcript: true, shell: 'variables', typed: [String.raw`^/(?<name>\S+)(?<args>[^]*)`] },
  },
  rules: (site) => ({ always: hasOwnInstructions(site) ? 'block' : 'bridge', scoped: 'bridge' }),
};
