import { join } from 'node:path';
import { type Loads, scopeByAlwaysApply, scopeRoot } from '@plugport/core';

export const loads: Loads = {
  instructions: () => ({
    sources: [
      { files: ['AGENTS.md', 'CLAUDE.md', 'CLAUDE.local.md'], limit: { size: 100_000, unit: 'bytes' } },
      { files: ['.cursorrules'] },
      {
        files: ['.cursor/rules/**/*.mdc'],
        when: (fields) =>
          Object.keys(fields).length > 0 ? scopeByAlwaysApply(fields) : { never: 'it has no frontmatter' },
      },
      { files: ['.cursor/rules/**/*.md'], when: () => ({ never: 'its name must end in .mdc' }) },
      { files: ['**/AGENTS.md', '**/.cursor/rules/**/*.mdc'], when: 'nested' },
    ],
  }),
  // It reads Claude's agents too, but there a converted one of the same name wins.
  elsewhere: (site) => ({
    skills: ['.claude', '.agents'].map((folder) => join(scopeRoot(site), folder, 'skills')),
    hooks: ['settings.json', 'settings.local.json'].map((name) => join(scopeRoot(site), '.claude', name)),
  }),
  outputOf: ['codex'],
};
