import { join } from 'node:path';
import type { TargetRecord } from '@plugport/core';

export const record: TargetRecord = {
  id: 'antigravity',
  label: 'Antigravity',
  folder: '.agents',
  alsoWrites: ['AGENTS.md', 'GEMINI.md'],
  globalFolder: (machine) => join(machine.home, '.gemini', 'config'),
  isEditor: true,
  defaultScope: 'workspace',
  detect: {
    commands: ['agy'],
    // ~/.gemini alone may be Gemini CLI's.
    paths: ({ home }) =>
      ['antigravity', 'antigravity-cli', 'antigravity-ide'].map((name) => join(home, '.gemini', name)),
  },
  manifests: ['plugin.json'],
};
