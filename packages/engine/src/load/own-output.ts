import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Machine } from '@plugport/core';
import { LOCK_NAME, openStore, readLock, type Store } from '@plugport/installer';
import type { IsOutput } from '@plugport/parser';
import { unlessBadInput } from '@plugport/utils';

/** Tells what the lock in a source's folder owns, or without a folder what the global one does. It is read when first asked. */
export function outputIn(machine: Machine, folder?: string): IsOutput | undefined {
  const project = folder && basename(folder) === '.claude' ? dirname(folder) : folder;
  if (project !== undefined && !existsSync(join(project, LOCK_NAME))) return undefined;
  let owned: Set<string> | undefined;
  return (file, at = []) => {
    owned ??= ownedBy(openStore(machine, project === undefined ? 'global' : 'workspace', project ?? machine.cwd));
    return owned.has([file, ...at].join('\n'));
  };
}

/** A source's own broken lock is no reason to refuse the source. */
function ownedBy(store: Store): Set<string> {
  const claims = unlessBadInput(() => readLock(store))?.lock.installs.flatMap((install) => install.claims) ?? [];
  const owned = claims.filter(({ type }) => type !== 'block');
  return new Set(owned.map((claim) => [claim.path, ...(claim.type === 'entry' ? claim.at : [])].join('\n')));
}
