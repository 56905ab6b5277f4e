import { globsIn, type Imports, type Loads, type RuleScope } from '@plugport/core';

const IMPORTS: Imports = { pattern: /(?<!\S)@([\w./-]*\w)/g, hops: 4, once: 'in all' };
const OWN_FILES = ['CLAUDE.md', '.claude/CLAUDE.md', 'CLAUDE.local.md'];

export const loads: Loads = {
  instructions: () => ({
    sources: [
      { files: OWN_FILES, imports: IMPORTS },
      { files: ['AGENTS.md', '.claude/AGENTS.md'], unless: OWN_FILES, imports: IMPORTS },
      { files: ['.claude/rules/**/*.md'], when: scopeOf, imports: IMPORTS },
      { files: ['**/CLAUDE.md'], when: 'nested' },
      { files: ['**/AGENTS.md'], unless: OWN_FILES, when: 'nested' },
    ],
    dropsComments: true,
  }),
};

function scopeOf({ paths }: Record<string, unknown>): RuleScope {
  const globs = globsIn(paths);
  return globs.every((glob) => glob === '**') ? 'always' : globs;
}
