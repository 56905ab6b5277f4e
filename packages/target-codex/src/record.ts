import { join } from 'node:path';
import { envFolder, type Machine, type TargetRecord } from '@plugport/core';

export const record: TargetRecord = {
  id: 'codex',
  label: 'Codex',
  testedWith: '0.177.3',
  folder: '.codex',
  alsoWrites: ['AGENTS.md', 'AGENTS.override.md'],
  globalFolder,
  defaultScope: 'global',
  detect: { commands: ['codex'] },
  homeFlag: 'codex-home',
  manifests: ['.codex-plugin/plugin.json'],
  marketplaces: ['.agents/plugins/marketplace.json'],
};

function globalFolder(machine: Machine): string {
  return envFolder(machine, 'CODEX_HOME') ?? join(machine.home, '.codex');
}
