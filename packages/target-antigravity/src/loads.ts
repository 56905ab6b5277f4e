import { join } from 'node:path';
import { baseFolder, type Loads, scopeByTrigger } from '@plugport/core';
import { record } from './record.ts';

export const loads: Loads = {
  instructions: () => ({
    sources: [
      { files: ['AGENTS.md', 'GEMINI.md'] },
      {
        files: ['.agents/rules/*.md', '.agents/plugins/*/rules/*.md', '.agent/rules/*.md'],
        when: (fields) => scopeByTrigger(fields, { never: 'it has no valid trigger' }),
        limit: { size: 24_000, unit: 'bytes' },
      },
    ],
  }),
  elsewhere: (site) => ({ skills: [join(baseFolder(site, record), 'skills')] }),
};
