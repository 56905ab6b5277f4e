import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Machine } from '@plugport/core';
import { type Claim, LOCK_NAME, openStore, readLock } from '@plugport/installer';
import type { IsOutput } from '@plugport/parser';
import { groupBy, samePath, unlessBadInput } from '@plugport/utils';

/** Tells what the lock in a source's folder owns, or without a folder what the global one does. It is read when first asked. */
export function outputIn(machine: Machine, folder?: string): IsOutput | undefined {
  const project = folder && basename(folder) === '.claude' ? dirname(folder) : folder;
  if (project !== undefined && !existsSync(join(project, LOCK_NAME))) return undefined;
  const store = openStore(machine, project === undefined ? 'global' : 'workspace', project ?? machine.cwd);
  let isOutput: IsOutput | undefined;
  return (...place) => {
    // A source's own broken lock is no reason to refuse the source.
    isOutput ??= outputOf(unlessBadInput(() => readLock(store))?.lock.installs.flatMap(({ claims }) => claims) ?? []);
    return isOutput(...place);
  };
}

export function outputOf(all: Claim[]): IsOutput {
  const claims = groupBy(all, ({ path }) => path);
  // A skill may be a link to its folder.
  return (file, at, text) =>
    (claims.get(file) ?? claims.get(dirname(file)))?.some((claim) => {
      if (claim.type !== 'entry') return claim.type !== 'block';
      return at !== undefined && samePath(claim.at, at) && (claim.marker === undefined || text?.includes(claim.marker));
    }) ?? false;
}
