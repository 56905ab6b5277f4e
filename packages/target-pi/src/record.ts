import { join } from 'node:path';
import { envFolder, type Machine, type TargetRecord } from '@plugport/core';

export const record: TargetRecord = {
  id: 'pi',
  label: 'Pi',
  testedWith: '1.10.0',
  folder: '.pi',
  alsoWrites: ['AGENTS.md', 'AGENTS.override.md'],
  globalFolder,
  defaultScope: 'global',
  detect: { commands: ['pi'] },
  homeFlag: 'pi-home',
};

function globalFolder(machine: Machine): string {
  return envFolder(machine, 'PI_CODING_AGENT_DIR') ?? join(machine.home, '.pi', 'agent');
}
