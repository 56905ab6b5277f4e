import { join } from 'node:path';
import { envFolder, type Machine, type TargetRecord } from '@plugport/core';

export const record: TargetRecord = {
  id: 'claude',
  label: 'Claude Code',
  aliases: ['claude-code'],
  testedWith: '2.1.353',
  isSourceFormat: true,
  folder: '.claude',
  alsoWrites: ['AGENTS.md', '.mcp.json'],
  globalFolder,
  defaultScope: 'workspace',
  detect: { commands: ['claude'] },
};

function globalFolder(machine: Machine): string {
  return envFolder(machine, 'CLAUDE_CONFIG_DIR') ?? join(machine.home, '.claude');
}
