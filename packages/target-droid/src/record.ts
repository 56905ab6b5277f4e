import { join } from 'node:path';
import { envFolder, type TargetRecord } from '@plugport/core';

export const record: TargetRecord = {
  id: 'droid',
  label: 'Factory Droid',
  testedWith: '0.215.0',
  folder: '.factory',
  alsoWrites: ['AGENTS.md'],
  globalFolder: (machine) => join(envFolder(machine, 'FACTORY_HOME_OVERRIDE') ?? machine.home, '.factory'),
  defaultScope: 'global',
  detect: { commands: ['droid'] },
  manifests: ['.factory-plugin/plugin.json'],
  marketplaces: ['.factory-plugin/marketplace.json'],
};
