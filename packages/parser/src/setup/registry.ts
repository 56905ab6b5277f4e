import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { asList, asText, isRecord, realFolder, valueAt } from '@plugport/utils';
import { createReader } from '../files/reader.ts';
import { readManifest } from '../plugin/manifest.ts';

/** A marketplace that Claude Code has been given. */
export interface KnownMarketplace {
  name: string;
  /** Claude Code's own copy. */
  folder?: string;
  /** Where it came from, in Claude's `{ source: KIND, ... }` form. */
  source?: Record<string, unknown>;
}

export interface InstalledPlugin {
  name: string;
  marketplace: string;
  folder?: string;
  /** Absent if it is installed for every project. */
  projects?: { project: string; folder?: string }[];
}

export function knownMarketplaces(claudeHome: string): KnownMarketplace[] {
  return Object.entries(readRegistry(claudeHome, 'known_marketplaces.json')).map(([name, value]) => {
    const source = valueAt(value, ['source']);
    return { name, folder: asText(valueAt(value, ['installLocation'])), source: isRecord(source) ? source : undefined };
  });
}

export function installedPlugins(claudeHome: string): InstalledPlugin[] {
  const { plugins } = readRegistry(claudeHome, 'installed_plugins.json');
  return Object.entries(isRecord(plugins) ? plugins : {}).map(([id, installs]) => {
    const [name = id, marketplace = ''] = id.split('@');
    const all = asList(installs).map((install) => ({
      project: asText(valueAt(install, ['projectPath'])),
      folder: asText(valueAt(install, ['installPath'])),
    }));
    const everywhere = all.find(({ project }) => project === undefined);
    const projects = all.flatMap(({ project, folder }) => (project ? { project: resolve(project), folder } : []));
    return { name, marketplace, folder: (everywhere ?? all[0])?.folder, projects: everywhere ? undefined : projects };
  });
}

function readRegistry(claudeHome: string, name: string): Record<string, unknown> {
  const folder = join(claudeHome, 'plugins');
  return (existsSync(folder) && readManifest(createReader(realFolder(folder), undefined), name)) || {};
}
