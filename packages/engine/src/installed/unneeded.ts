import { type Install, installKey, readLock, type Store } from '@plugport/installer';
import { unique } from '@plugport/utils';

/** Names what the leaving installs depend on, to any depth, and no install that stays does. */
export function unneededNotices(store: Store, leaving: Install[]): string[] {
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
