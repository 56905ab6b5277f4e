import { slugOf } from '@plugport/core';
import { hasTickets, type Install, type Lock, readLock, type Store } from '@plugport/installer';
import { canonical, closest, groupBy, PlugportError, unique } from '@plugport/utils';
import { placeInstall } from '../choose/requests.ts';
import { findTarget } from '../choose/targets.ts';
import { fullName } from '../choose/unique-names.ts';
import type { SourcedPlugin } from '../load/model.ts';
import { reopenSource } from '../load/reopen.ts';
import { folderOverride, type Session, storesToRead } from '../session/session.ts';

export interface Installed {
  store: Store;
  lock: Lock;
  /** The installs in the lock that match the plugins and targets that the command names. */
  installs: Install[];
  /** A run on this scope did not finish. */
  interrupted: boolean;
}

export interface InstallFilter {
  plugin?: string;
  /** Target ids. By default, all that are installed. */
  to?: string[];
}

/** What the locks hold, narrowed to a plugin and to targets. Naming a plugin that is not there is an error. */
export function findInstalled(session: Session, { plugin: typed, to = [] }: InstallFilter): Installed[] {
  const targets = to.includes('all') ? [] : to.map((id) => findTarget(id).id);
  const states = storesToRead(session).map((store) => ({ store, ...readLock(store) }));
  const plugin =
    typed &&
    fullName(
      typed,
      states.flatMap(({ lock }) => lock.installs),
    );
  const found = states.map(({ store, lock, pending }) => {
    const isMeant = (install: Install): boolean => {
      if (plugin !== undefined && !isCalled(install, plugin)) return false;
      if (targets.length > 0 && !targets.includes(install.target)) return false;
      const overridden =
        store.scope === 'global' &&
        (session.options.output !== undefined || session.options.homes?.[install.target] !== undefined);
      return !overridden || folderOverride(session, placeInstall(store, install).target, store.scope) === install.dir;
    };
    return {
      store,
      lock,
      installs: lock.installs.filter(isMeant),
      interrupted: pending !== undefined || hasTickets(store),
    };
  });
  if (plugin === undefined || found.some(({ installs, interrupted }) => installs.length > 0 || interrupted))
    return found;
  const names = unique(states.flatMap(({ lock }) => lock.installs.map((install) => install.plugin)));
  const near = names.includes(slugOf(plugin))
    ? undefined
    : (closest(plugin, names) ?? names.find((name) => name.includes(plugin)));
  const where = `${targets.length > 0 ? ` for ${targets.join(', ')}` : ''}${session.options.scope ? ` at ${session.options.scope} scope` : ''}`;
  throw new PlugportError('input', `${plugin} is not installed${where}`, {
    hint: `${near ? `Did you mean ${near}? ` : ''}"plugport list" shows what is.`,
  });
}

/** Whether a word names a plugin in one of the locks. A path never does. */
export function isInstalledName(session: Session, name: string): boolean {
  if (!/^[\p{L}\p{N}_][^/\\:#@]*$/u.test(name)) return false;
  return storesToRead(session).some((store) =>
    readLock(store).lock.installs.some((install) => isCalled(install, name)),
  );
}

/** An install's source as the lock pins it, if that is on this machine or in the cache. */
export async function rereadPinned(session: Session, { source, plugin }: Install): Promise<SourcedPlugin | undefined> {
  try {
    return await reopenSource(
      { ...session, sources: { ...session.sources, offline: true, fetched: new Map() } },
      source,
      false,
      plugin,
    );
  } catch (error) {
    if (error instanceof PlugportError) return undefined;
    throw error;
  }
}

/** The installs that one reading of a source serves. */
export function bySource(installs: Install[]): [Install, ...Install[]][] {
  return [...groupBy(installs, ({ plugin, source }) => canonical([plugin, source])).values()] as [
    Install,
    ...Install[],
  ][];
}

function isCalled({ plugin, source }: Install, name: string): boolean {
  const [bare = name] = name.split('@');
  return plugin === slugOf(bare) || source.entry === bare;
}
