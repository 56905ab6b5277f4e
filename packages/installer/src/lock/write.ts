import type { Location } from '@plugport/core';
import {
  canonical,
  collect,
  compact,
  compareText,
  formatJson,
  isInside,
  nonEmpty,
  relativePath,
  sortKeys,
  toPosix,
} from '@plugport/utils';
import type { Store } from '../store.ts';
import { claimKey, type FileClaim, type Install, installKey, isSharedHook, LOCK_VERSION, type Lock } from './model.ts';

/** Sorted and free of times, so that the same installs always give the same bytes. */
export function formatLock(store: Store, lock: Lock): string {
  const spell = (path: string): string => lockPath(store, path);
  const places = lock.keptPlaces.map(({ file, at, space }) => ({ file: spell(file), at, space }));
  return formatJson({
    lockVersion: LOCK_VERSION,
    installs: sortBy(lock.installs, installKey).map((install) => formatInstall(store, install)),
    created: nonEmpty(lock.created.map(spell).sort()),
    keptFolders: nonEmpty(lock.keptFolders.map(spell).sort()),
    keptPlaces: nonEmpty(sortBy(places, canonical)),
  });
}

/** Relative to the project; at global scope, from `~/` where it can be. */
export function lockPath({ scope, root }: Store, path: string): string {
  if (scope === 'workspace') return relativePath(root, path) || '.';
  return isInside(root, path) ? `~/${relativePath(root, path)}` : toPosix(path);
}

/** The same text for equal installs, whichever other plugins share their hook entries. */
export function spellInstall(store: Store, install: Install): string {
  const claims = install.claims.map((claim) => (isSharedHook(claim) ? { ...claim, hash: '' } : claim));
  return JSON.stringify(formatInstall(store, { ...install, claims }));
}

function formatInstall(store: Store, install: Install): object {
  const spell = (path: string): string => lockPath(store, path);
  const locate = (location: Location): Location => {
    if (location.kind === 'personal')
      return { ...location, path: lockPath({ ...store, scope: 'global', root: store.machine.home }, location.path) };
    return location.kind === 'folder' || location.kind === 'repository'
      ? { ...location, path: spell(location.path) }
      : location;
  };
  const { location, entry, entryLocation } = install.source;
  const claims = sortBy(install.claims, claimKey);
  const files = claims.filter((claim): claim is FileClaim => claim.type === 'file');
  const whole = (type: string): object | undefined => {
    // Without a prototype it is a plain table, which is far quicker to give thousands of keys.
    const hashes: Record<string, string> = Object.create(null);
    for (const claim of claims) if (claim.type === type) hashes[spell(claim.path)] = claim.hash;
    return nonEmpty(hashes);
  };
  // Parsing the canonical form puts keys in one order, whichever way the value was built.
  const ordered = (value: object): unknown => JSON.parse(canonical(value));
  return {
    plugin: install.plugin,
    target: install.target,
    dir: install.dir && spell(install.dir),
    version: install.version,
    uninstalled: install.uninstalled,
    source: ordered({ location: locate(location), entry, entryLocation: entryLocation && locate(entryLocation) }),
    sourceHash: install.sourceHash,
    options: nonEmpty(compact(install.options)) && ordered(install.options),
    approved: install.approved,
    dependencies: nonEmpty(install.dependencies ?? []),
    blockFiles: nonEmpty(install.blockFiles?.map(spell).sort() ?? []),
    names: nonEmpty(sortKeys(install.names)),
    files: whole('file'),
    shapes: files.some(({ shape }) => shape) ? files.map(({ shape = '-' }) => shape).join(' ') : undefined,
    executable: nonEmpty(collect(files, ({ path, executable }) => (executable ? spell(path) : undefined))),
    originals: nonEmpty(collect(files, ({ path, isOriginal }) => (isOriginal ? spell(path) : undefined))),
    links: whole('link'),
    entries: nonEmpty(
      collect(claims, (c) =>
        c.type === 'entry'
          ? {
              file: spell(c.path),
              at: c.at,
              marker: c.marker,
              hook: c.hook && ordered(c.hook),
              hash: c.hash,
              original: c.isOriginal,
            }
          : undefined,
      ),
    ),
    blocks: nonEmpty(
      collect(claims, (c) =>
        c.type === 'block' ? { file: spell(c.path), id: c.id, hash: c.hash, shape: c.shape } : undefined,
      ),
    ),
  };
}

function sortBy<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ item }) => item);
}
