import { globsIn, type Loads, type RuleScope } from '@plugport/core';

export const loads: Loads = {
  instructions: () => ({
    sources: [
      { files: ['AGENTS.md'] },
      { files: ['.kiro/steering/**/*.md'], when: scopeOf },
      { files: ['**/AGENTS.md'], when: 'nested' },
    ],
  }),
};

/** A value that Kiro does not know makes the file always-on. */
function scopeOf({ inclusion, fileMatchPattern }: Record<string, unknown>): RuleScope {
  if (inclusion === 'fileMatch') return globsIn(fileMatchPattern);
  return inclusion === 'manual' || inclusion === 'auto' ? 'asked' : 'always';
}
