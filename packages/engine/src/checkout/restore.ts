import { componentsOf, describeLocation, keyOf, selectComponents, shownPath } from '@plugport/core';
import {
  type Claim,
  claimKey,
  hadLock,
  type Install,
  isSharedHook,
  joiningInspector,
  newestOf,
  readCheckout,
  type Store,
} from '@plugport/installer';
import { canonical, groupBy, PlugportError, shorten } from '@plugport/utils';
import { type Batch, type Request, requestFor } from '../choose/requests.ts';
import { findInstalled, type Installed } from '../installed/find.ts';
import type { SourcedPlugin } from '../load/model.ts';
import { reopenSource } from '../load/reopen.ts';
import type { ContentOptions } from '../session/options.ts';
import type { Session } from '../session/session.ts';
import { droppedInstalls } from './goals.ts';
import { checkProjectScripts } from './project-scripts.ts';

type Same = [Install, ...Install[]];

/** The scope that a bare `install` brings in line with its lock. A lock that git took away counts as an empty one. */
export function findRestorable(session: Session): Installed | undefined {
  const { options } = session;
  const scoped = { ...session, options: { ...options, scope: options.scope ?? 'workspace' } };
  const [found] = findInstalled(scoped, { plugin: undefined });
  if (!found || found.installs.length > 0) return found;
  if (droppedInstalls(readCheckout(found.store, true).lock).length > 0) return found;
  // Where there is somebody to ask, a bare `install` without a lock goes on to offer this folder's own plugin.
  return !options.ui?.choose && hadLock(found.store) ? found : undefined;
}

/** Asks for each install just as the lock pins it. */
export async function restore(
  session: Session,
  { store, installs }: Installed,
  {
    plugins = [],
    only,
    skip,
    models,
    instructions,
    onDemand,
    gitignore,
    flags,
  }: ContentOptions & { plugins?: string[] },
): Promise<Batch> {
  if (
    [only, skip, models, instructions, onDemand, gitignore, ...Object.values(flags ?? {})].some(
      (given) => given !== undefined,
    )
  ) {
    throw new PlugportError('usage', 'restoring the lock keeps the options that it holds', {
      hint: 'To change them, name the source and --to.',
    });
  }
  const named = installs.filter(
    ({ plugin }) => plugins.length === 0 || plugins.includes('all') || plugins.includes(plugin),
  );
  const wanted = named.filter(({ uninstalled }) => !uninstalled);
  const requests: Request[] = [];
  const kept: Install[] = [];
  const missed: string[] = [];
  for (const same of groupBy(wanted, ({ plugin }) => plugin).values()) {
    const sourced = await reopenPinned(session, store, same as Same, missed);
    if (sourced) requests.push(...same.map((each) => requestFor(store, each, sourced)));
    else kept.push(...same);
  }
  for (const { path, reason, fix } of [...(await checkProjectScripts(session, store, wanted)).values()].flat())
    session.notices.push(`A hook or server cannot start: ${shownPath(session.machine, path)} ${reason}. ${fix}`);
  return { store, requests, kept, missed, removals: named.filter(({ uninstalled }) => uninstalled), isRestore: true };
}

/** A folder on a teammate's machine, or a repository that only they can read, is no obstacle while its output is whole. */
async function reopenPinned(
  session: Session,
  store: Store,
  same: Same,
  missed: string[],
): Promise<SourcedPlugin | undefined> {
  const leading = leadingInstall(session, store, same);
  const { plugin, source } = leading;
  if (source.location.kind === 'personal' && store.scope === 'workspace') {
    session.notices.push(`${plugin} is somebody's personal set-up, and is only refreshed by "plugport sync".`);
    return undefined;
  }
  if (source.location.kind === 'personal' && !isWhole(store, same)) return reopenOwn(session, leading, missed);
  try {
    return await reopenSource(session, source, false, plugin);
  } catch (error) {
    const isAbsent = error instanceof PlugportError && error.kind === 'unreachable';
    if (!isAbsent || !isWhole(store, same)) throw error;
    const absence = source.location.kind === 'folder' ? 'is not on this machine' : 'cannot be reached';
    session.notices.push(`The source of ${plugin} ${absence}. Its files are as the lock has them.`);
    return undefined;
  }
}

/** A lock may reach a new machine before the set-up that it was made from. What is lacking stays in the lock, and is named. */
async function reopenOwn(
  session: Session,
  { plugin, source, names, claims }: Install,
  missed: string[],
): Promise<SourcedPlugin | undefined> {
  const sourced = await reopenSource(session, source, false, plugin).catch((error) => {
    if (!(error instanceof PlugportError)) throw error;
    missed.push(`${plugin} is not restored: ${error.message}. ${error.details.hint ?? ''}`.trim());
  });
  if (!sourced) return undefined;
  const keys = componentsOf(selectComponents(sourced.plugin, { instructions: true })).map(keyOf);
  const lacking = Object.keys(names).filter((key) => !keys.includes(key));
  const folder = shownPath(session.machine, describeLocation(source.location));
  if (keys.length === 0 && claims.length > 0)
    return void missed.push(`${plugin} is not restored: ${folder} does not have it on this machine.`);
  if (lacking.length > 0)
    missed.push(`Of ${plugin}, ${folder} does not have these on this machine: ${shorten(lacking.join(', '), 200)}`);
  return sourced;
}

/** A plugin has one source in a scope. A merge gives it two, if one side updated it and the other added a tool. */
function leadingInstall({ notices }: Session, store: Store, same: Same): Install {
  if (new Set(same.map(({ source }) => canonical(source))).size === 1) return same[0];
  const newest = newestOf(store, same);
  notices.push(`The lock had ${newest.plugin} in more than one version. Every tool gets that of ${newest.target}.`);
  return newest;
}

/** A shared hook entry may be as any of its plugins recorded it, since the lock alone is enough to make it again. */
function isWhole(store: Store, installs: Install[]): boolean {
  const { lock } = readCheckout(store);
  const { stateOf } = joiningInspector(store, lock);
  const isThere = (claim: Claim): boolean => ['in sync', 'damaged'].includes(stateOf(claim));
  const hooks = groupBy(
    lock.installs.flatMap(({ claims }) => claims.filter(isSharedHook)),
    claimKey,
  );
  return installs.every(({ claims }) => claims.every((claim) => (hooks.get(claimKey(claim)) ?? [claim]).some(isThere)));
}
