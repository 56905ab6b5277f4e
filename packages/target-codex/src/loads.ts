import { join } from 'node:path';
import type { Loads, Site } from '@plugport/core';
import { asList } from '@plugport/utils';
import { DEFAULT_MAX_BYTES } from './instructions.ts';

const CONFIG = '.codex/config.toml';

/** The project's own settings count once it is trusted. */
export const loads: Loads = {
  instructions: (setting) => {
    const fallbacks = asList(setting(CONFIG, 'project_doc_fallback_filenames')).map(String);
    return {
      sources: [
        { files: ['AGENTS.override.md', 'AGENTS.md', ...fallbacks], first: true },
        { files: ['**/AGENTS.md', '**/AGENTS.override.md'], when: 'nested' },
      ],
      limit: { size: Number(setting(CONFIG, 'project_doc_max_bytes') ?? DEFAULT_MAX_BYTES), unit: 'bytes' },
    };
  },
  elsewhere: (site) => ({ skills: sharedSkills(site) }),
};

/** The skill folders that Codex shares with other clients. */
export function sharedSkills({ scope, project, machine }: Site): string[] {
  return [...(scope === 'workspace' ? [project] : []), machine.home].map((folder) => join(folder, '.agents', 'skills'));
}
