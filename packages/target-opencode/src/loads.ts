import { join } from 'node:path';
import { baseFolder, hasOwnText, type Loads, scopeRoot, type TargetRecord } from '@plugport/core';
import { asList } from '@plugport/utils';

export function loadsOf(record: TargetRecord): Loads {
  const configs = ['', `${record.folder}/`].flatMap((folder) => [
    `${folder}${record.id}.json`,
    `${folder}${record.id}.jsonc`,
  ]);
  return {
    instructions(setting) {
      const listed = configs.flatMap((file) => asList(setting(file, 'instructions')));
      return {
        sources: [
          { files: ['AGENTS.md', 'CLAUDE.md'], first: true },
          { files: ['CONTEXT.md'], unless: ['AGENTS.md', 'CLAUDE.md'], incidental: true },
          { files: listed.map((path) => String(path).replace(/^\.\//, '')), incidental: true },
          { files: ['**/AGENTS.md'], when: 'nested' },
        ],
      };
    },
    elsewhere(site) {
      const isGlobal = site.scope === 'global';
      // What is written into a project must not depend on one person's environment.
      const isOff = (...switches: string[]): boolean =>
        isGlobal &&
        switches.some((name) =>
          /^(?:1|true)$/i.test(site.machine.env[`${record.id.toUpperCase()}_DISABLE_${name}`] ?? ''),
        );
      const skillHomes = isOff('CLAUDE_CODE', 'CLAUDE_CODE_SKILLS') ? ['.agents'] : ['.claude', '.agents'];
      const readsClaudeFile =
        isGlobal &&
        !hasOwnText(site, join(baseFolder(site, record), 'AGENTS.md')) &&
        !isOff('CLAUDE_CODE', 'CLAUDE_CODE_PROMPT');
      return {
        skills: isOff('EXTERNAL_SKILLS') ? [] : skillHomes.map((folder) => join(scopeRoot(site), folder, 'skills')),
        rules: readsClaudeFile ? [join(site.machine.home, '.claude', 'CLAUDE.md')] : [],
      };
    },
  };
}
