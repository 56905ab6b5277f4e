// Every name here comes from the record, so that a fork of OpenCode gets its own.
import { join } from 'node:path';
import { baseFolder, type Layout, type Site, type TargetRecord } from '@plugport/core';

export function layout(record: TargetRecord, site: Site): Layout {
  const base = baseFolder(site, record);
  const inProject = site.scope === 'workspace';
  // The file whose keys win comes first.
  const configsIn = (folder: string): string[] =>
    ['jsonc', 'json'].map((ending) => join(folder, `${record.id}.${ending}`));
  const configs = [...configsIn(base), ...(inProject ? configsIn(site.project) : [join(base, 'config.json')])];
  return {
    base,
    agents: join(base, 'agents'),
    commands: join(base, 'commands'),
    skills: join(base, 'skills'),
    rules: join(base, 'rules'),
    modules: join(base, 'plugins'),
    configs: Object.fromEntries(configs.map((file) => [file, ['mcp', 'instructions', 'permission', 'lsp']])),
    instructions: inProject ? [join(site.project, 'AGENTS.md')] : undefined,
  };
}
