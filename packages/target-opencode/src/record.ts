import { join } from 'node:path';
import { type TargetRecord, xdgFolder } from '@plugport/core';

export const record: TargetRecord = {
  id: 'opencode',
  label: 'OpenCode',
  testedWith: '1.19.5',
  alsoTestedWith: '2.2.5',
  folder: '.opencode',
  alsoWrites: ['AGENTS.md', 'opencode.json', 'opencode.jsonc'],
  globalFolder: (machine) => join(xdgFolder(machine, 'XDG_CONFIG_HOME', '.config'), 'opencode'),
  defaultScope: 'global',
  detect: { commands: ['opencode'] },
  flags: {
    permissions: { values: ['none', 'broad', 'from-commands'], description: 'which tools to approve in its config' },
    'agent-mode': { values: ['subagent', 'primary'], description: 'whether agents are called or switched to' },
  },
};
