import { join } from 'node:path';
import { type Loads, scopeByAlwaysApply, scopeByTrigger, scopeRoot } from '@plugport/core';

export const loads: Loads = {
  instructions: () => ({
    sources: [
      { files: ['AGENTS.md', 'CLAUDE.md', '.windsurfrules'] },
      {
        files: ['.devin/rules/**/*.md', '.windsurf/rules/**/*.md'],
        when: (fields) => scopeByTrigger(fields, 'always'),
      },
      { files: ['.cursor/rules/*.mdc'], when: scopeByAlwaysApply },
      { files: ['**/AGENTS.md'], when: 'nested' },
    ],
  }),
  // Newer builds may not import Claude's agents any more, so those get a copy.
  elsewhere(site) {
    const [root, inProject] = [scopeRoot(site), site.scope === 'workspace'];
    const claude = (name: string): string => join(root, '.claude', name);
    const settings = [claude('settings.json'), claude('settings.local.json')];
    return {
      skills: [claude('skills'), join(root, '.agents', 'skills')],
      mcp: [join(root, inProject ? '.mcp.json' : '.claude.json'), ...settings],
      hooks: settings,
      ...(inProject ? { commands: [claude('commands')] } : { rules: [claude('CLAUDE.md')] }),
    };
  },
  outputOf: ['copilot', 'cursor', 'windsurf', 'kiro', 'opencode', 'codex'],
};
