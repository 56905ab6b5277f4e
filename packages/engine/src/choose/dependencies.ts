import { type Plugin, slugOf } from '@plugport/core';
import { readLock, type Store } from '@plugport/installer';
import { withDependencies } from '../load/dependencies.ts';
import type { SourcedPlugin } from '../load/model.ts';
import type { GivenOptions } from '../session/given-options.ts';
import type { Session } from '../session/session.ts';
import { idOf, type Request } from './requests.ts';

/** Puts before each target's requests those for the dependencies that it does not have yet. */
export async function addDependencies(
  session: Session,
  store: Store,
  requests: Request[],
  given: GivenOptions,
): Promise<Request[]> {
  if (requests.every(({ sourced }) => sourced.plugin.dependencies.length === 0)) return requests;
  const { installs } = readLock(store).lock;
  const all: Request[] = [];
  const known = new Map<string, SourcedPlugin>();
  for (const target of new Set(requests.map((request) => request.target))) {
    const asked = requests.filter((request) => request.target === target);
    const has = (id: string): boolean => installs.some((each) => each.plugin === id && each.target === target.id);
    for (const found of await withDependencies(
      session,
      asked.map(({ sourced }) => sourced),
      has,
    )) {
      const own = asked.filter(({ sourced }) => sourced === found);
      if (!known.has(idOf(found))) known.set(idOf(found), found);
      all.push(
        ...(own.length > 0 ? own : [{ sourced: known.get(idOf(found)) ?? found, target, dir: asked[0]?.dir, given }]),
      );
    }
    const here = all.filter((each) => each.target === target).map(({ sourced }) => sourced);
    const versions = new Map([
      ...installs.filter((each) => each.target === target.id).map(({ plugin, version }) => [plugin, version] as const),
      ...here.map((sourced) => [idOf(sourced), sourced.plugin.version] as const),
    ]);
    for (const { plugin } of here) session.notices.push(...unmetRanges(plugin, versions));
  }
  return all;
}

/** A source offers one version of a plugin, so a range that it misses can only be reported. */
function unmetRanges({ name, dependencies }: Plugin, versions: ReadonlyMap<string, string | undefined>): string[] {
  return dependencies.flatMap(({ name: needed, version: range }) => {
    if (range === undefined) return [];
    const version = versions.get(slugOf(needed));
    const { satisfies }: typeof import('semver') = require('semver');
    if (version !== undefined && satisfies(version, range)) return [];
    return `${name} asks for ${needed} ${range}, but gets ${version ?? 'one without a version'}.`;
  });
}
