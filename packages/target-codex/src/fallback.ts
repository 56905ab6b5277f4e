import { join } from 'node:path';
import type { Site } from '@plugport/core';
import { asList, isPlainPath } from '@plugport/utils';

/** The names that a project's own config gives Codex to try in a folder that has no AGENTS.md. */
export function fallbackNames({ project, disk }: Site): string[] {
  const names = disk.readConfig(join(project, '.codex', 'config.toml'))?.project_doc_fallback_filenames;
  return asList(names).filter((name): name is string => typeof name === 'string' && isPlainPath(name));
}

/** The one of them that Codex reads at the project's root. */
export function fallbackInstructions(site: Site): string[] {
  return fallbackNames(site)
    .filter((name) => site.disk.exists(join(site.project, name)))
    .slice(0, 1);
}
