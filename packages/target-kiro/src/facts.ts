import { join } from 'node:path';
import { baseFolder, type ClientFacts, claudeVariable, KEEP_EXIT_CODE, type Layout, type Site } from '@plugport/core';
import script from './dialect.ts?part';
import { loads } from './loads.ts';
import { lspFile } from './lsp.ts';
import { record } from './record.ts';
import { HOOK_TOOLS } from './tools.ts';

const BUILT_IN_MODES = ['plan', 'spec', 'vibe', 'quick-spec', 'bug-fix', 'autonomous'];
const ACCEPTED_URL = /^(?:https:|http:\/\/(?:localhost|127\.0\.0\.1)(?:[:/]|$))/i;

export const facts: ClientFacts = {
  loads,
  support: { agents: 'agent', commands: 'skill', skills: 'skill', mcp: 'config', hooks: 'bridge', rules: 'steering' },
  layout,
  naming: { reserved: { agents: BUILT_IN_MODES } },
  prose: { invoke: (name) => `/${name}`, agentFile: '.md' },
  tools: HOOK_TOOLS,
  // Only the CLI fills in $ARGUMENTS, and the IDE loads the same file.
  skills: { descriptionLimit: 1024, keys: ['license'], needsName: true, prompt: {} },
  mcp: {
    transports: ['http'],
    variable: (name, fallback, field) =>
      fallback === undefined && ['env', 'headers'].includes(field) ? claudeVariable(name, undefined) : undefined,
    accepts: (server) => server.transport === 'stdio' || ACCEPTED_URL.test(server.url),
    forward: (name) => claudeVariable(name, undefined),
    keys: ['timeout', 'oauth'],
  },
  hooks: {
    script,
    entry: ({ event, matcher, command, timeout }) => ({
      name: `plugport ${event}`,
      trigger: event,
      matcher,
      action: { type: 'command', command: command + KEEP_EXIT_CODE },
      timeout,
    }),
    events: {
      SessionStart: { native: 'SessionStart' },
      SessionEnd: { native: 'SessionEnd', loss: 'runs in the CLI, but not in the IDE' },
      UserPromptSubmit: { native: 'UserPromptSubmit', loss: 'can block a prompt in the CLI only from 3.7' },
      PreToolUse: { native: 'PreToolUse', dropsContext: true },
      PostToolUse: { native: 'PostToolUse', loss: 'adds context in the IDE, but not in the CLI' },
      Stop: { native: 'Stop', loss: 'keeps the agent going in the CLI, but may not in the IDE', cannotBlock: true },
      SubagentStop: {
        native: 'SubagentStop',
        loss: 'runs only in the CLI from 3.6, whose docs do not say how to keep the agent going',
        cannotBlock: true,
      },
      PreCompact: {
        native: 'PreCompact',
        loss: 'needs the CLI 3.1 or the IDE 1.4.121, and may not stop the compaction in the CLI',
      },
      PostCompact: { native: 'PostCompact', loss: 'needs the CLI 3.1 or the IDE 1.4.121' },
    },
    mcpMatcher: 'mcp_.+',
    contextLimit: 3000,
  },
  rules: () => ({ always: 'files', scoped: 'files' }),
};

export function serverFile(base: string): string {
  return join(base, 'settings', 'mcp.json');
}

/** The one file in which the hooks of all plugins are registered. */
export function hookFile(base: string): string {
  return join(base, 'hooks', 'plugport.json');
}

function layout(site: Site): Layout {
  const base = baseFolder(site, record);
  return {
    base,
    agents: join(base, 'agents'),
    skills: join(base, 'skills'),
    rules: join(base, 'steering'),
    hooks: join(base, 'hooks'),
    configs: {
      [serverFile(base)]: ['mcpServers'],
      [lspFile(base)]: ['languages'],
      [hookFile(base)]: ['version', 'hooks'],
    },
    requiredKeys: { [hookFile(base)]: 'version' },
    instructions: site.scope === 'workspace' ? [join(site.project, 'AGENTS.md')] : undefined,
  };
}
