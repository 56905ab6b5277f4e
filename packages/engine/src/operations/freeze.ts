import { type Scope, shownPath } from '@plugport/core';
import type { Install, Store } from '@plugport/installer';
import { knownMarketplaces } from '@plugport/parser';
import { addressOf, gitRequestOf, headOf, pinOf, publicUrl } from '@plugport/sources';
import {
  asText,
  canonical,
  compact,
  groupBy,
  isInside,
  nonEmpty,
  relativePath,
  toPosix,
  unique,
  unlessBadInput,
} from '@plugport/utils';
import { placeInstall } from '../choose/requests.ts';
import { type FrozenPlugin, formatList } from '../freezing/list.ts';
import { findInstalled } from '../installed/find.ts';
import { type CommandDocument, documentHead } from '../session/document.ts';
import type { BaseOptions } from '../session/options.ts';
import { openSession, type Session } from '../session/session.ts';
import { isSyncedPlugin } from '../syncing/not-carried.ts';
import { TARGETS } from '../targets.ts';

export type { FrozenPlugin };

export interface Freeze extends CommandDocument<'freeze', 0> {
  scope: Scope;
  plugins: FrozenPlugin[];
  /** The list as YAML, for `install --file`. */
  text: string;
  /** What the list does not hold, and what a second machine needs beside it. */
  notices: string[];
}

type Origin = Pick<FrozenPlugin, 'sync' | 'source' | 'plugin' | 'pin' | 'pluginPin' | 'from'>;

/** One scope's sources, pins, tools and options as a short list. By default, the project's. */
export async function freeze(options: BaseOptions = {}): Promise<Freeze> {
  const scope = options.scope ?? 'workspace';
  const session = openSession({ ...options, scope });
  const plugins: FrozenPlugin[] = [];
  for (const { store, installs } of findInstalled(session, {})) {
    const kept = installs.filter(({ uninstalled }) => !uninstalled);
    for (const same of groupBy(kept, ({ plugin, source, options: own }) =>
      canonical([plugin, source, { ...own, flags: {} }]),
    ).values()) {
      const [first] = same as [Install];
      const origin = await originOf(session, store, first);
      const { rolledOut: _rolledOut, ...chosen } = first.options;
      const flags = nonEmpty(Object.assign({}, ...same.map((each) => each.options.flags)));
      if (origin) plugins.push(compact({ ...origin, to: unique(same.map(({ target }) => target)), ...chosen, flags }));
      for (const { plugin, target, dir = '' } of same.filter((each) => placeInstall(store, each).site.dir))
        session.notices.push(`${plugin} is in ${dir} here. The list puts it into the usual folder of ${target}.`);
    }
  }
  if (plugins.length === 0)
    session.notices.push(
      `Nothing is installed ${scope === 'global' ? 'globally' : 'in this project. For your own set-up, add -g'}.`,
    );
  return {
    ...documentHead('freeze', 0),
    scope,
    plugins,
    text: formatList({ scope, plugins }),
    notices: unique(session.notices),
  };
}

async function originOf(session: Session, store: Store, install: Install): Promise<Origin | undefined> {
  const { notices, machine } = session;
  const { location, entry, entryLocation } = install.source;
  if (isSyncedPlugin(install))
    return { sync: [entry as string], ...(await marketplaceOf(session, store, entry as string)) };
  if (location.kind === 'repository')
    return void notices.push(`Left out: ${install.plugin}. "plugport instructions" works it out anew.`);
  if (location.kind === 'personal') {
    if (entry)
      return void notices.push(`Left out: ${install.plugin}. "plugport sync --project-servers" carries those servers.`);
    const folders = location.from ? `the set-up of ${location.from.join(', ')}` : shownPath(machine, location.path);
    notices.push(
      `${install.plugin} is read from ${folders}, which the other machine needs too. "plugport import -g" makes a plugin of it.`,
    );
    return { sync: location.from ?? TARGETS.filter(({ isSourceFormat }) => isSourceFormat).map(({ id }) => id) };
  }
  if (location.kind === 'folder' && !(store.scope === 'workspace' && isInside(store.root, location.path)))
    notices.push(
      `${install.plugin} is read from ${folderAddress(store, location.path)}, which the other machine needs too.`,
    );
  if (location.kind === 'folder')
    return {
      source: folderAddress(store, location.path),
      plugin: entry,
      pluginPin: entryLocation && pinOf(entryLocation),
      from: location.from,
    };
  return {
    source: addressOf(location),
    plugin: entry,
    pin: pinOf(location),
    pluginPin: entryLocation && pinOf(entryLocation),
  };
}

/** Where Claude Code got a plugin's marketplace from, and the commit that its copy is at. */
async function marketplaceOf({ sources, notices }: Session, store: Store, id: string): Promise<Origin> {
  const { folder, source = {} } =
    knownMarketplaces(sources.claudeHome).find(({ name }) => id.endsWith(`@${name}`)) ?? {};
  const [address, path] = [asText(source.repo ?? source.url), asText(source.path)];
  if (source.source === 'url' && address) return { source: publicUrl(address) };
  const git = address && unlessBadInput(() => gitRequestOf(address, { ref: asText(source.ref) }));
  if (git)
    return {
      source: addressOf({ ...git, url: publicUrl(git.url), kind: 'git', commit: '' }),
      pin: folder && (await headOf(sources, folder)),
    };
  if (path) return { source: folderAddress(store, path) };
  notices.push(`The marketplace of ${id} is not known, so the other machine needs that plugin in Claude Code.`);
  return {};
}

function folderAddress({ scope, root, machine }: Store, path: string): string {
  if (scope === 'workspace') return relativePath(root, path).replace(/^(?!\.\.)/, './');
  return isInside(machine.home, path) ? `~/${relativePath(machine.home, path)}` : toPosix(path);
}
