import { join } from 'node:path';
import {
  type ClientFacts,
  type HookEntry,
  type HookSwitch,
  hookGroup,
  type Site,
  switchIn,
  type TargetRecord,
} from '@plugport/core';
import { asList, valueAt } from '@plugport/utils';
import script from './dialect.ts?part';
import { contextFile, layout, rules, settingsFile } from './layout.ts';
import { loadsOf } from './loads.ts';
import { BUILT_IN_AGENTS, BUILT_IN_COMMANDS, BUILT_IN_SKILLS } from './reserved.ts';
import { MCP } from './servers.ts';
import { TOOLS } from './tools.ts';

export const factsOf = (record: TargetRecord): ClientFacts => ({
  loads: loadsOf(record),
  support: {
    agents: 'agent',
    commands: 'TOML command',
    skills: 'skill',
    mcp: 'config',
    hooks: 'bridge',
    rules: `${contextFile(record)}, bridge`,
  },
  layout: (site) => layout(record, site),
  naming: {
    reserved: {
      commands: BUILT_IN_COMMANDS,
      skills: BUILT_IN_SKILLS,
      agents: BUILT_IN_AGENTS,
    },
    shadowed: BUILT_IN_COMMANDS,
    // A tool's name is split at the first underscore after `mcp_`.
    kebabServers: true,
  },
  prose: {
    invoke: (name) => `/${name}`,
    agentKey: 'agent_name',
    agentFile: '.md',
    commandFile: '.toml',
    typedCommands: true,
  },
  tools: TOOLS,
  skills: { keys: [], needsName: true, prompt: {} },
  mcp: MCP,
  hooks: {
    script,
    entry: hookEntry,
    events: {
      SessionStart: { native: 'SessionStart' },
      SessionEnd: { native: 'SessionEnd' },
      UserPromptSubmit: { native: 'BeforeAgent' },
      PreToolUse: { native: 'BeforeTool', dropsContext: true },
      PostToolUse: { native: 'AfterTool' },
      Stop: { native: 'AfterAgent' },
      PreCompact: { native: 'PreCompress', loss: 'runs only for /compress, and cannot stop it' },
      Notification: { native: 'Notification' },
    },
    turnedOff: (site, plugin) => turnedOff(record, site, plugin),
    mcpMatcher: 'mcp_.+',
    compaction: ['PreCompact'],
    echoesFeedback: true,
    session: {
      transcript: true,
      // A reply is written a second time once its calls have ended.
      record: { reply: { type: 'gemini', toolCalls: null }, text: 'content' },
      shell: 'command',
      typed: [
        String.raw`^<command-name>/(?<name>[^<]+)</command-name>\s<command-args>(?<args>[^]*)</command-args>`,
        String.raw`^/(?<name>\S+)(?<args>[^]*)`,
      ],
      marks: 'always',
      agents: 'while called',
      startWaits: true,
    },
  },
  rules: (site, blockFiles) => rules(record, site, blockFiles),
});

/** Time-outs are in milliseconds. PreCompress fires as `auto` on every turn, whether or not a compression follows. */
function hookEntry(entry: HookEntry): object {
  const matcher = entry.event === 'PreCompact' ? 'manual' : entry.matcher;
  // In turn, each hook gets the command as the one before has left it.
  return {
    ...hookGroup({ ...entry, matcher, timeout: entry.timeout * 1000 }),
    sequential: entry.changesCommands || undefined,
  };
}

function turnedOff({ folder, globalFolder }: TargetRecord, site: Site, plugin: string): HookSwitch | undefined {
  const files = [join(site.project, folder), site.dir ?? globalFolder(site.machine)].map(settingsFile);
  // A hook without a name is listed by its command.
  const listsOurs = (file: string): boolean =>
    asList(valueAt(site.disk.readConfig(file), ['hooksConfig', 'disabled'])).some((each) =>
      String(each).includes(` ${plugin}@`),
    );
  const file = files.find(listsOurs);
  return (
    switchIn(site, files, ['hooksConfig', 'enabled'], false) ??
    (file ? { file, setting: 'hooksConfig.disabled' } : undefined)
  );
}
