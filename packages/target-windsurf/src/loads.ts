import { join } from 'node:path';
import { type Loads, scopeByTrigger, scopeRoot } from '@plugport/core';

export const loads: Loads = {
  instructions: () => ({
    sources: [
      { files: ['AGENTS.md', '.windsurfrules'] },
      {
        files: ['.windsurf/rules/**/*.md', '.devin/rules/*.md'],
        when: (fields) => scopeByTrigger(fields, 'asked'),
        limit: { size: 12_000, unit: 'characters' },
      },
      { files: ['**/AGENTS.md', '**/.windsurf/rules/*.md'], when: 'nested' },
    ],
  }),
  // Cascade reads Claude's skills only when told to, so those still get a copy.
  elsewhere: (site) => ({ skills: [join(scopeRoot(site), '.agents', 'skills')] }),
  outputOf: ['copilot', 'cursor', 'kiro', 'opencode', 'codex', 'devin', 'claude'],
};
