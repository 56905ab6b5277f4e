import { join } from 'node:path';
import { envFolder, type TargetRecord } from '@plugport/core';
import { fallbackInstructions } from './fallback.ts';

export const record: TargetRecord = {
  id: 'codex',
  label: 'Codex',
  testedWith: '0.177.3',
  folder: '.codex',
  alsoWrites: ['AGENTS.md', 'AGENTS.override.md'],
  globalFolder: (machine) => envFolder(machine, 'CODEX_HOME') ?? join(machine.home, '.codex'),
  defaultScope: 'global',
  detect: { commands: ['codex'] },
  homeFlag: 'codex-home',
  manifests: ['.codex-plugin/plugin.json'],
  marketplaces: ['.agents/plugins/marketplace.json'],
  fallbackInstructions,
};
