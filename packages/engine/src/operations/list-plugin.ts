import { join } from 'node:path';
import { keyOf, type Layout, type Plugin, selectComponents, type Target } from '@plugport/core';
import type { Install } from '@plugport/installer';
import { isInside, own, PlugportError, unique } from '@plugport/utils';
import { placeInstall } from '../choose/requests.ts';
import { findInstalled, rereadPinned } from '../installed/find.ts';
import { documentHead } from '../session/document.ts';
import { openSession } from '../session/session.ts';
import { type Listing, type ListOptions, listedInstall, listSource, type SourceListing } from './list.ts';

export interface ListPluginOptions extends ListOptions {
  plugin: string;
}

/** A listing of a source too, since a name can be both. */
export interface PluginListing extends SourceListing {
  installs: (Listing['installs'][number] & { components: InstalledComponent[] })[];
}

export interface InstalledComponent {
  key: string;
  /** Its name in the client. */
  name?: string;
  /** What to type, or what starts it. */
  call: string;
}

/** An installed plugin's components, with how to call each in every tool. */
export async function listPlugin(options: ListPluginOptions): Promise<PluginListing> {
  const session = openSession(options, true);
  const installs: PluginListing['installs'] = [];
  for (const { store, installs: all } of findInstalled(session, options)) {
    const plugin = all[0] && (await rereadPinned(session, all[0]))?.plugin;
    for (const install of all) {
      const { target, layout } = placeInstall(store, install);
      const served = servedKeys(install, target, layout);
      const components = componentsIn(install, target, plugin).map((each) =>
        served.includes(each.key) ? { ...each, call: 'the model searches for it' } : each,
      );
      installs.push({ ...listedInstall(store, install), components });
    }
  }
  const components = unique(installs.flatMap((install) => install.components.map(({ key }) => key)));
  const plugins = installs
    .slice(0, 1)
    .map(({ plugin, pluginVersion }) => ({ name: plugin, pluginVersion, components }));
  const offered = await listSource({ ...options, source: options.plugin }).catch((error) => {
    if (!(error instanceof PlugportError)) throw error;
  });
  return { ...documentHead('list', 0), plugins, notices: [], ...offered, installs };
}

/** The lock has the names. The source, where it is at hand, adds the hooks and tells what the user cannot type. */
function componentsIn({ names, options }: Install, target: Target, plugin: Plugin | undefined): InstalledComponent[] {
  const selected = plugin && selectComponents(plugin, options);
  const untyped = [...(selected?.commands ?? []), ...(selected?.skills ?? [])]
    .filter(({ userInvocable }) => !userInvocable)
    .map(keyOf);
  const named = Object.keys(names).map((key) => {
    const name = own(names, key) ?? '';
    const globs = selected?.rules.find((rule) => keyOf(rule) === key)?.paths;
    return { key, name, call: untyped.includes(key) ? 'the model loads it' : callOf(target, key, name, globs) };
  });
  const hooks = (selected?.hooks ?? [])
    .filter(({ event }) => own(target.hooks.events, event))
    .map((hook) => ({ key: keyOf(hook), call: `runs on ${hook.event}${hook.matcher ? ` (${hook.matcher})` : ''}` }));
  return [...named, ...hooks];
}

function callOf({ prose, naming, tools }: Target, key: string, name: string, globs?: string[]): string {
  const kind = key.slice(0, key.indexOf('/'));
  if (kind === 'commands' || kind === 'skills') return prose.invoke(name, kind);
  if (kind === 'agents' && naming.agentsAreSkills) return prose.invoke(name, 'skills');
  if (kind === 'agents') return prose.mentions ? `@${name}` : `ask for the agent ${name}`;
  if (kind === 'mcp') return `the model calls ${tools.mcpName(name, '')}*`;
  if (!globs) return 'applies by itself';
  return globs.length > 0 ? `applies to ${globs.join(', ')}` : 'always on';
}

/** The components of an install that are behind the on-demand server: skills by name, with nothing in the skills' folder. */
function servedKeys({ options, names, claims }: Install, { naming }: Target, layout: Layout): string[] {
  if (!options.onDemand) return [];
  const isSkill = (key: string): boolean =>
    key.startsWith('skills/') || (key.startsWith('agents/') && naming.agentsAreSkills === true);
  const isListed = (name: string): boolean => claims.some(({ path }) => isInside(join(layout.skills, name), path));
  return Object.entries(names).flatMap(([key, name]) => (isSkill(key) && !isListed(name) ? key : []));
}
