import { dirname, join } from 'node:path';
import { baseFolder, type Site } from '@plugport/core';
import { isRecord, unique, valueAt } from '@plugport/utils';
import { record } from './record.ts';

/** Codex's folder at this site's scope. */
export function ownFolder(site: Site): string {
  return baseFolder(site, record);
}

/** The folders that Codex loads together with this scope's: the global one, or those of the projects that it knows. */
export function otherFolders(site: Site): string[] {
  const own = ownFolder(site);
  const known = setting(site, 'projects');
  const projects = [...foldersUpTo(site.machine.home, site.project), ...Object.keys(isRecord(known) ? known : {})];
  const folders =
    site.scope === 'workspace'
      ? [record.globalFolder(site.machine)]
      : projects.map((project) => join(project, '.codex'));
  const real = (folder: string): string => site.disk.realPath(folder) ?? folder;
  return unique(folders).filter((folder) => real(folder) !== real(own));
}

export function configIn(folder: string): string {
  return join(folder, 'config.toml');
}

/** A value from this scope's config, else from the global one. */
export function setting(site: Site, ...path: string[]): unknown {
  const folders = [ownFolder(site), ...(site.scope === 'workspace' ? [record.globalFolder(site.machine)] : [])];
  return folders
    .map((folder) => valueAt(site.disk.readConfig(configIn(folder)), path))
    .find((value) => value !== undefined);
}

export function trustLevel({ disk, machine, project }: Site): unknown {
  return valueAt(disk.readConfig(configIn(record.globalFolder(machine))), ['projects', project, 'trust_level']);
}

export function hooksIn(folder: string): string {
  return join(folder, 'hooks.json');
}

function foldersUpTo(end: string, folder: string): string[] {
  return folder === end || dirname(folder) === folder ? [] : [folder, ...foldersUpTo(end, dirname(folder))];
}
