import { join } from 'node:path';
import { type InstructionSource, type Loads, scopeRoot } from '@plugport/core';
import { INSTRUCTIONS_LIMIT } from './budgets.ts';

const FOLDERS = ['', '.factory/', '.agents/', '.agent/'];

/** In each folder, one spelling of each name. */
const inEachFolder = (...spellings: string[][]): InstructionSource[] =>
  FOLDERS.flatMap((folder) => spellings.map((names) => ({ files: names.map((name) => folder + name), first: true })));

export const loads: Loads = {
  instructions: () => ({
    sources: [
      ...inEachFolder(['CLAUDE.md', 'Claude.md'], ['AGENTS.md', 'Agents.md', 'agents.md']),
      ...inEachFolder(['DESIGN.md', 'Design.md', 'design.md']).map((source) => ({ ...source, incidental: true })),
      { files: ['**/AGENTS.md'], when: 'nested' },
    ],
    limit: { size: INSTRUCTIONS_LIMIT, unit: 'characters' },
  }),
  elsewhere: (site) => ({
    skills: ['.agents', '.agent'].map((folder) => join(scopeRoot(site), folder, 'skills')),
    commands: site.scope === 'workspace' ? [join(site.project, '.agents', 'commands')] : [],
  }),
};
