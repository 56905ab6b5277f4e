import { componentsOf, describeLocation, keyOf, type Options, type Scope, type Source } from '@plugport/core';
import type { Install, Store } from '@plugport/installer';
import { groupBy, unique } from '@plugport/utils';
import { choosePlugins, noteUnread } from '../choose/plugins.ts';
import { findInstalled, isInstalledName } from '../installed/find.ts';
import type { Offer } from '../load/model.ts';
import { openSource } from '../load/offer.ts';
import { type CommandDocument, documentHead } from '../session/document.ts';
import type { BaseOptions } from '../session/options.ts';
import { openSession, type Session } from '../session/session.ts';

export interface ListOptions extends BaseOptions {
  to?: string[];
}

export interface Listing extends CommandDocument<'list', 0> {
  installs: {
    plugin: string;
    pluginVersion?: string;
    target: string;
    scope: Scope;
    folder?: string;
    source: Source;
    options: Options;
  }[];
}

export interface ListSourceOptions extends BaseOptions {
  source: string;
  /** The plugins of a marketplace to list the components of. */
  plugins?: string[];
}

export interface SourceListing extends CommandDocument<'list', 0> {
  marketplace?: string;
  /** `components` is there for a single plugin, and for those asked for by name. */
  plugins: {
    name: string;
    pluginVersion?: string;
    description?: string;
    category?: string;
    /** The targets that have it. */
    installedFor?: string[];
    components?: string[];
  }[];
  notices: string[];
}

/** What is installed. */
export function list(options: ListOptions = {}): Listing {
  const installs = findInstalled(openSession(options), options).flatMap(({ store, installs: all }) =>
    all.map((install) => listedInstall(store, install)),
  );
  return { ...documentHead('list', 0), installs };
}

/** Whether a word names an installed plugin. */
export function isInstalled(name: string, options: BaseOptions = {}): boolean {
  return isInstalledName(openSession(options), name);
}

export function listedInstall({ scope }: Store, install: Install): Listing['installs'][number] {
  const { plugin, version, target, dir, source, options } = install;
  return { plugin, pluginVersion: version, target, scope, folder: dir, source, options };
}

/** What a source offers. */
export async function listSource(options: ListSourceOptions): Promise<SourceListing> {
  const session = openSession(options);
  const offer = await openSource(session, options.source);
  const listing = {
    ...documentHead('list', 0),
    marketplace: offer.marketplace,
    notices: session.notices,
  } as const;
  if (!offer.chosen && !options.plugins?.length) {
    const installed = installedFrom(session, offer);
    return {
      ...listing,
      plugins: offer.plugins.map(({ name, version, description, category }) => ({
        name,
        pluginVersion: version,
        description,
        category,
        installedFor: installed.get(name),
      })),
    };
  }
  const picked = await choosePlugins(session, offer, options.plugins);
  noteUnread(session, picked);
  const plugins = picked.plugins.map(({ plugin }) => ({
    name: plugin.name,
    pluginVersion: plugin.version,
    description: plugin.description,
    components: componentsOf(plugin).map(keyOf),
  }));
  return { ...listing, plugins };
}

/** The targets that have each of a marketplace's entries, at whichever ref or scope. */
function installedFrom(session: Session, { label }: Offer): Map<string | undefined, string[]> {
  const withoutRef = (address: string): string => address.replace(/(?:\.git)?(?:#[^:]*|$)/, '');
  const installs = findInstalled(session, {})
    .flatMap((found) => found.installs)
    .filter(
      ({ source, uninstalled }) => !uninstalled && withoutRef(describeLocation(source.location)) === withoutRef(label),
    );
  const byEntry = groupBy(installs, ({ source }) => source.entry);
  return new Map([...byEntry].map(([entry, same]) => [entry, unique(same.map(({ target }) => target))]));
}
