// An original may lie outside the places in which plugport writes. This keeps a committed lock to those that a tool reads.
import { basename, isAbsolute } from 'node:path';
import { type Site, scopeRoot, type Target } from '@plugport/core';
import type { Claim } from '@plugport/installer';
import { agentsReader, type Place } from '@plugport/readers';
import { isInside, relativePath } from '@plugport/utils';
import { TARGETS } from '../targets.ts';
import { isConfig } from './frame.ts';

/** The keys of a config below which the tools keep components. */
const SECTION = /^(?:mcp|mcp_?servers|servers|hooks|agent|command)$/i;

/** Places that a project's own settings name do not count, since those can name anything. */
export function mayBeOriginal(
  { id, layout }: Target,
  given: Site,
  claim: Pick<Claim, 'type' | 'path'> & { at?: string[] },
): boolean {
  const site = { ...given, disk: { ...given.disk, readConfig: () => undefined } };
  const { path, type, at = [] } = claim;
  if (!isInside(scopeRoot(site), path) || /(?:^|\/)\.git\//i.test(relativePath(scopeRoot(site), path))) return false;
  const reader = TARGETS.find((each) => each.id === id)?.reader;
  if (!reader) return false;
  const places = [...reader.places(site, layout(site, 'plugin')), ...agentsReader.places(site)];
  if (type === 'entry') return isComponentEntry(path, at) && places.some((place) => place.path === path);

  const holds = (place: Place): boolean => {
    if (isAbsolute(place.path))
      return place.holds ? path !== place.path && isInside(place.path, path) : path === place.path && !isConfig(path);
    return place.holds !== undefined && `/${relativePath(site.project, path)}`.includes(`/${place.path}/`);
  };
  const nested = site.scope === 'workspace' ? [...(reader.nested ?? []), ...(agentsReader.nested ?? [])] : [];
  const isPointedTo = site.scope === 'workspace' && isHiddenText(relativePath(site.project, path));
  return type === 'file' && (isPointedTo || [...places, ...nested].some(holds));
}

/** A file of hooks may be the map of events itself. */
function isComponentEntry(file: string, at: string[]): boolean {
  return at.length === 1
    ? basename(file) === 'hooks.json' && /^[A-Z]/.test(at.join())
    : at.length === 2 && SECTION.test(at[0] ?? '');
}

/** Markdown, or a skill's file, in a hidden folder of the project. Teams keep there what their tools' files link or point to. */
export function isHiddenText(file: string): boolean {
  return /^\.(?!\.|git\/|github\/workflows\/)[\w-]+\/(?:.*\.mdc?$|skills\/)/i.test(file);
}
