import { join } from 'node:path';
import { envFolder, type TargetRecord } from '@plugport/core';

export const record: TargetRecord = {
  id: 'pi',
  label: 'Pi',
  testedWith: '1.10.0',
  folder: '.pi',
  alsoWrites: ['AGENTS.md', 'AGENTS.override.md'],
  globalFolder: (machine) => envFolder(machine, 'PI_CODING_AGENT_DIR') ?? join(machine.home, '.pi', 'agent'),
  defaultScope: 'global',
  detect: { commands: ['pi'] },
  homeFlag: 'pi-home',
};
