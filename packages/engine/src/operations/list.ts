import { componentsOf, keyOf, type Options, type Scope, type Source } from '@plugport/core';
import type { Install, Store } from '@plugport/installer';
import { REPORT_VERSION } from '../apply/report.ts';
import { choosePlugins, noteUnread } from '../choose/plugins.ts';
import { findInstalled, isInstalledName } from '../installed/find.ts';
import { installedFrom } from '../installed/from-source.ts';
import { openSource } from '../load/offer.ts';
import type { BaseOptions } from '../session/options.ts';
import { openSession } from '../session/session.ts';

export interface ListOptions extends BaseOptions {
  to?: string[];
}

export interface Listing {
  version: typeof REPORT_VERSION;
  command: 'list';
  exitCode: 0;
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

export interface SourceListing {
  version: typeof REPORT_VERSION;
  command: 'list';
  exitCode: 0;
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
  return { version: REPORT_VERSION, command: 'list', exitCode: 0, installs };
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
    version: REPORT_VERSION,
    command: 'list',
    exitCode: 0,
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
