import { lstatSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Original, Store } from '@plugport/installer';
import type { Origin } from '@plugport/readers';
import { blocksIn, type ConfigPath, canonical, decodeText, groupBy, toLf, uniqueBy } from '@plugport/utils';

/** What has to go so that no tool loads these any more. */
export function originalsOf(store: Store, origins: Origin[]): Original[] {
  const root = realpathSync.native(store.root);
  const inConfigs = origins.filter(({ at }) => at);
  const configs = [...groupBy(inConfigs, (origin) => configPath(store, root, origin))].map(([path, same]) => ({
    path,
    entries: entriesOf(same),
  }));
  const wholes = origins.flatMap((origin) =>
    [...(origin.at ? [] : [origin.file]), ...origin.companions].map((file) => wholeOf(root, file, origin)),
  );
  return uniqueBy([...configs, ...wholes], ({ path }) => path);
}

/** A person's config is often a link into their dotfiles, and stays one. */
function configPath({ scope }: Store, root: string, { file, real }: Origin): string {
  return scope === 'global' ? real : inRealFolder(join(root, file));
}

/** A matcher goes with the last of its hooks. */
function entriesOf(origins: Origin[]): ConfigPath[] {
  const distinct = uniqueBy(origins, ({ at }) => canonical(at));
  const groupOf = ({ at = [], groupSize }: Origin): ConfigPath => (groupSize ? at.slice(0, -2) : at);
  return [...groupBy(distinct, (origin) => canonical(groupOf(origin))).values()].flatMap((same) =>
    same.length === same[0]?.groupSize ? [groupOf(same[0])] : same.map(({ at = [] }) => at),
  );
}

/** Where a link within the tool's place leads to the file, the link goes and what it leads to stays. */
export function wholeOf(root: string, file: string, { place }: Origin): Original {
  const names = file.split('/');
  const first = Math.min(place.split('/').length, names.length);
  const paths = names.slice(first - 1).map((_, index) => join(root, ...names.slice(0, first + index)));
  const link = paths.find((path) => lstatSync(path).isSymbolicLink());
  const path = inRealFolder(link ?? join(root, file));
  // Other plugins' rules in an instructions file are the lock's already.
  const text = !link && file === place ? decodeText(readFileSync(path))?.text : undefined;
  return { path, rest: (text && ourBlocks(toLf(text))) || undefined };
}

function inRealFolder(path: string): string {
  return join(realpathSync.native(dirname(path)), basename(path));
}

/** plugport's blocks in an instructions file, which are all that stays of it once it is adopted. */
function ourBlocks(text: string): string {
  return blocksIn(text)
    .map(({ start, end }) => `${text.slice(start, end)}\n`)
    .join('\n');
}
