import type { ClientFacts, TargetRecord } from '@plugport/core';
import script from './dialect.ts?part';
import { layout } from './layout.ts';
import { loadsOf } from './loads.ts';
import { refusingModule } from './refusing-module.ts';
import { MCP } from './servers.ts';
import { TOOLS } from './tools.ts';

const BUILT_IN_COMMANDS = ['init', 'review'];
const INTERFACE_COMMANDS = [
  'agents clear compact connect continue copy debug diff editor exit export fork help mcps models move new org quit',
  'redo rename resume sessions share skills status themes thinking timeline timestamps undo update variants workspaces',
].join(' ');

export const factsOf = (record: TargetRecord): ClientFacts => ({
  loads: loadsOf(record),
  support: {
    agents: 'agent',
    commands: 'command',
    skills: 'skill',
    mcp: 'config',
    hooks: 'bridge',
    rules: 'instructions file',
  },
  layout: (site) => layout(record, site),
  naming: {
    reserved: {
      agents: ['build', 'plan', 'general', 'explore', 'compaction', 'title', 'summary'],
      commands: [...BUILT_IN_COMMANDS, ...INTERFACE_COMMANDS.split(' ')],
    },
    shadowed: BUILT_IN_COMMANDS,
  },
  prose: { invoke: (name) => `/${name}`, mentions: true, agentFile: '.md', commandFile: '.md', typedCommands: true },
  tools: TOOLS,
  skills: {
    descriptionLimit: 1024,
    keys: ['license'],
    // The model is not told of a skill that has no description.
    userOnly: { fields: { description: undefined } },
    needsName: true,
    prompt: {},
  },
  mcp: MCP,
  hooks: {
    script,
    refusingModule,
    events: {
      SessionStart: { native: 'chat.message' },
      UserPromptSubmit: { native: 'chat.message' },
      PreToolUse: { native: 'tool.execute.before' },
      PostToolUse: { native: 'tool.execute.after' },
      PostToolUseFailure: {
        native: 'tool.execute.after',
        loss: 'runs in OpenCode 1 only for a shell command that fails',
      },
      Stop: { native: 'session.idle', loss: 'cannot keep `opencode run` going, only an interactive session' },
      SubagentStart: { native: 'chat.message' },
      SubagentStop: { native: 'tool.execute.after' },
      PreCompact: { native: 'experimental.session.compacting', loss: 'cannot stop the compaction' },
      PostCompact: { native: 'session.compacted' },
      Notification: { native: 'permission.asked', loss: 'runs only for permission prompts' },
    },
    compaction: ['PostCompact'],
    // Its own permissions can say "only these" in just one way, with an `allow` that would beat the user's `deny`.
    enforcesLimits: true,
    session: {
      transcript: true,
      shell: 'variables',
      // OpenCode 2 shows a hook only the text that a command was filled in to.
      typed: [
        String.raw`^<command-name>/(?<name>[^<]+)</command-name>\s<command-args>(?<args>[^]*)</command-args>`,
        String.raw`^/(?<name>\S+)(?<args>[^]*)`,
      ],
      marks: 'always',
      agents: 'named',
    },
  },
  rules: () => ({ always: 'files', scoped: 'bridge' }),
});
