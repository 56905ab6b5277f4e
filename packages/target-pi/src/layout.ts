import { join } from 'node:path';
import { baseFolder, hasOwnText, type Layout, type Site } from '@plugport/core';
import { record } from './record.ts';

export function layout(site: Site): Layout {
  const base = baseOf(site);
  return {
    base,
    commands: join(base, 'prompts'),
    skills: join(base, 'skills'),
    modules: join(base, 'extensions'),
    configs: { [join(base, 'mcp.json')]: ['mcpServers'] },
    instructions: instructionFiles(site),
  };
}

/** Whether the user keeps an AGENTS file that Pi reads. Creating one would switch off the CLAUDE.md beside it. */
export function hasOwnInstructions(site: Site): boolean {
  return hasOwnText(site, instructionFiles(site)[0]);
}

function baseOf(site: Site): string {
  return baseFolder(site, record);
}

/** Pi reads one file in a folder: the first of these. */
function instructionFiles(site: Site): [string, string] {
  const folder = site.scope === 'workspace' ? site.project : baseOf(site);
  const [plain, override] = [join(folder, 'AGENTS.md'), join(folder, 'AGENTS.override.md')];
  return site.disk.exists(override) ? [override, plain] : [plain, override];
}
