import { join } from 'node:path';
import { globsIn, type Imports, type Loads, type RuleScope } from '@plugport/core';
import { asList } from '@plugport/utils';

const IMPORTS: Imports = { pattern: /(?<!\w)@([\w./-]*\w)/g, hops: 10, once: 'in each file' };
const EVERY_FILE = ['**', '**/*', '*'];

/** As the CLI does. */
export const loads: Loads = {
  instructions: () => ({
    sources: [
      { files: ['.github/copilot-instructions.md', 'AGENTS.md', 'CLAUDE.md'], anyCase: true, imports: IMPORTS },
      { files: ['GEMINI.md'], anyCase: true },
      { files: ['.github/instructions/**/*.instructions.md'], when: (fields) => scopeOf(fields, fields.applyTo) },
      { files: ['.github/instructions/**/*.md'], when: () => ({ never: 'its name must end in .instructions.md' }) },
      { files: ['.claude/rules/**/*.md'], when: (fields) => scopeOf(fields, fields.paths) },
      { files: ['**/AGENTS.md'], when: 'nested' },
    ],
    skipsCopies: true,
  }),
  failingCopy: ({ scope, project }) =>
    scope === 'global'
      ? {}
      : {
          agents: [join(project, '.claude', 'agents')],
          skills: ['.claude', '.agents'].map((folder) => join(project, folder, 'skills')),
        },
  elsewhere: ({ scope, project, machine }) =>
    scope === 'global'
      ? { skills: [join(machine.home, '.agents', 'skills')] }
      : { mcp: [join(project, '.mcp.json')], hooks: [join(project, '.claude', 'settings.json')] },
  ignoresRulesWith: { excludeAgent: 'coding-agent' },
};

function scopeOf({ excludeAgent }: Record<string, unknown>, given: unknown): RuleScope {
  if (asList(excludeAgent).some((agent) => agent === 'cloud-agent' || agent === 'coding-agent'))
    return { never: 'its excludeAgent hides it' };
  const globs = globsIn(given);
  return globs.length === 0 || EVERY_FILE.includes(globs.join()) ? 'always' : globs;
}
