import { type Install, installKey, isOriginal, readLock, type Store } from '@plugport/installer';
import { groupBy, PlugportError, plural, unique } from '@plugport/utils';
import type { Report } from '../apply/report.ts';
import { runBatches } from '../apply/run.ts';
import { withRemaining } from '../choose/source-format.ts';
import { findInstalled, type Installed, type InstallFilter } from '../installed/find.ts';
import type { WriteOptions } from '../session/options.ts';
import { openSession, type Session } from '../session/session.ts';

export interface UninstallOptions extends WriteOptions, InstallFilter {
  plugin: string;
}

export interface UninstallManyOptions extends Omit<UninstallOptions, 'plugin'> {
  plugins: string[] | 'all';
}

/** Removes what was written for some plugins, and nothing else. It needs no source. */
export async function uninstall(options: UninstallOptions | UninstallManyOptions): Promise<Report> {
  const session = openSession(options);
  const names = 'plugins' in options ? options.plugins : [options.plugin];
  const found = (names === 'all' ? [undefined] : names).flatMap((plugin) =>
    findInOneScope(session, { plugin, to: options.to }),
  );
  const batches = [...groupBy(found, ({ store }) => store.scope).values()].map((same) => {
    const [{ store }] = same as [Installed];
    const removals = same.flatMap(({ installs }) => installs);
    session.notices.push(
      ...dependants({ store, installs: removals }),
      ...unneededNotices(store, removals),
      ...handedBack(removals),
    );
    return { store, requests: [], removals };
  });
  return runBatches(session, 'uninstall', await Promise.all(batches.map((batch) => withRemaining(session, batch))));
}

function findInOneScope(session: Session, filter: InstallFilter): Installed[] {
  const found = findInstalled(session, filter).filter(
    ({ installs, interrupted }) => installs.length > 0 || interrupted,
  );
  if (found.filter(({ installs }) => installs.length > 0).length < 2) return found;
  const subject = filter.plugin === undefined ? 'plugins are' : `${filter.plugin} is`;
  throw new PlugportError('usage', `${subject} installed at both scopes`, {
    hint: 'Add --scope workspace or --scope global.',
  });
}

function handedBack(leaving: Install[]): string[] {
  const files = unique(leaving.flatMap(({ claims }) => claims.filter(isOriginal).map(({ path }) => path)));
  return files.length > 0
    ? [`What was adopted stays in ${plural(files.length, 'file')}, and is yours to edit again.`]
    : [];
}

function dependants({ store, installs: leaving }: Pick<Installed, 'store' | 'installs'>): string[] {
  const goes = (plugin: string, target: string): boolean =>
    leaving.some((each) => each.plugin === plugin && each.target === target);
  const needs = readLock(store)
    .lock.installs.filter(({ plugin, target }) => !goes(plugin, target))
    .flatMap(({ plugin, target, dependencies = [] }) =>
      dependencies.filter((needed) => goes(needed, target)).map((needed) => ({ plugin, needed })),
    );
  return [...groupBy(needs, ({ needed }) => needed)].map(
    ([needed, same]) => `${unique(same.map(({ plugin }) => plugin)).join(', ')} still depends on ${needed}.`,
  );
}

/** Names what the leaving installs depend on, to any depth, and no install that stays does. */
function unneededNotices(store: Store, leaving: Install[]): string[] {
  const gone = new Set(leaving.map(installKey));
  const all = [...readLock(store).lock.installs];
  const unneeded: Install[] = [];
  const isNeededBy = ({ plugin, target }: Install, users: Install[]): boolean =>
    users.some((user) => user.target === target && user.dependencies?.includes(plugin));
  for (let freed = leaving; freed.length > 0; unneeded.push(...freed)) {
    const staying = all.filter((install) => !gone.has(installKey(install)));
    const last = freed;
    freed = staying.filter((install) => isNeededBy(install, last) && !isNeededBy(install, staying));
    for (const install of freed) gone.add(installKey(install));
  }
  if (unneeded.length === 0) return [];
  const names = unique(unneeded.map(({ plugin }) => plugin));
  const isPartly = all.some((install) => names.includes(install.plugin) && !gone.has(installKey(install)));
  const to = isPartly ? ` --to ${unique(unneeded.map(({ target }) => target)).join(',')}` : '';
  const command = `plugport uninstall ${names.join(' ')}${to}${store.scope === 'global' ? ' -g' : ''}`;
  return [
    `Nothing needs ${names.join(', ')} any more. Unless you use ${names.length > 1 ? 'them' : 'it'}, run "${command}".`,
  ];
}
