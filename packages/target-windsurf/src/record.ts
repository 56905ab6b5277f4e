import { join } from 'node:path';
import type { Machine, TargetRecord } from '@plugport/core';

export const record: TargetRecord = {
  id: 'windsurf',
  label: 'Windsurf',
  folder: '.windsurf',
  alsoWrites: ['AGENTS.md'],
  globalFolder,
  isEditor: true,
  defaultScope: 'global',
  detect: { commands: ['windsurf'] },
  // Its current agent is Devin's.
  whenDetected:
    'Windsurf is now Devin Desktop, whose agent takes more of a plugin. If you use that one, add --to devin.',
};

function globalFolder({ home }: Machine): string {
  return join(home, '.codeium', 'windsurf');
}
