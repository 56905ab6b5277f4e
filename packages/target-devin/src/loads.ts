import { type Loads, scopeByAlwaysApply, scopeByTrigger } from '@plugport/core';

export const loads: Loads = () => ({
  sources: [
    { files: ['AGENTS.md', 'CLAUDE.md', '.windsurfrules'] },
    { files: ['.devin/rules/**/*.md', '.windsurf/rules/**/*.md'], when: (fields) => scopeByTrigger(fields, 'always') },
    { files: ['.cursor/rules/*.mdc'], when: scopeByAlwaysApply },
    { files: ['**/AGENTS.md'], when: 'nested' },
  ],
});
