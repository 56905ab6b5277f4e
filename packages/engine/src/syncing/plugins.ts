import type { Target } from '@plugport/core';
import type { Install, Store } from '@plugport/installer';
import { awaitedPlugins, claudePlugins, PRIVATE_NAME, privateServers } from '@plugport/parser';
import { PlugportError } from '@plugport/utils';
import { type Batch, idOf, newRequests } from '../choose/requests.ts';
import type { SourcedPlugin } from '../load/model.ts';
import { openPersonal, privateServersEntry } from '../load/personal.ts';
import type { GivenOptions } from '../session/given-options.ts';
import type { Session } from '../session/session.ts';
import { describePlugins, describePrivateServers, isSyncedPlugin } from './not-carried.ts';

/** One scope of a sync. */
export interface SyncScope {
  store: Store;
  installs: Install[];
  targets: Target[];
  given: GivenOptions;
}

/**
 * The plugins that are on in Claude Code, less what `--skip` names, and the removal of those that no longer are. Without `wanted`, a tool
 * that has some keeps following them.
 */
export function syncPlugins(session: Session, { store, installs, targets, given }: SyncScope, wanted?: boolean): Batch {
  const { claudeHome, machine } = session.sources;
  const synced = installs.filter(
    (install) => isSyncedPlugin(install) && targets.some(({ id }) => id === install.target),
  );
  const following = targets.filter(({ id }) => wanted ?? synced.some(({ target }) => target === id));
  const on = claudePlugins(claudeHome, machine.cwd, store.scope === 'workspace').filter(({ isOn }) => isOn);
  const fitting = on.filter(({ projects }) => !projects || store.scope === 'workspace');
  const isInstalled = (name: string): boolean =>
    installs.some((each) => !isSyncedPlugin(each) && [each.plugin, each.source.entry].includes(name));
  if (following.length < targets.length && wanted === undefined)
    session.notices.push(
      ...describePlugins(
        fitting.filter(({ name }) => !isInstalled(name)),
        '--plugins',
      ),
    );
  session.notices.push(
    ...describePlugins(
      on.filter((plugin) => !fitting.includes(plugin)),
      '--plugins --scope workspace',
    ),
  );

  const taken = new Set(installs.filter((install) => !isSyncedPlugin(install)).map(({ plugin }) => plugin));
  const plugins = (following.length > 0 ? fitting : []).flatMap(({ id }) => openUnlessTaken(session, id, taken));
  const awaited = following.length > 0 ? awaitedPlugins(claudeHome) : [];
  if (awaited.length > 0)
    session.notices.push(
      `On in your settings, but not installed in Claude Code here, so not carried: ${awaited.join(', ')}.`,
    );
  const stays = ({ source, target }: Install): boolean =>
    following.some(({ id }) => id === target) &&
    [...fitting.map(({ id }) => id), ...awaited].includes(source.entry ?? '');
  return {
    store,
    requests: newRequests(session, store, plugins, following, {
      skip: given.skip,
      models: given.models,
      flags: given.flags,
    }),
    removals: synced.filter((install) => !stays(install)),
  };
}

/** The servers that `claude mcp add` put in for this project alone. Without `wanted`, a tool that has them keeps following them. */
export function syncPrivateServers(
  session: Session,
  { store, installs, targets, given }: SyncScope,
  wanted?: boolean,
): Batch {
  const { claudeHome: path, machine } = session.sources;
  const here = privateServers(path, machine.cwd).find(({ isHere }) => isHere);
  const entry = privateServersEntry(store.scope === 'global' ? (here?.folder ?? machine.cwd) : undefined);
  const synced = installs.filter(
    ({ plugin, source, target }) =>
      plugin === PRIVATE_NAME && source.entry === entry && targets.some(({ id }) => id === target),
  );
  // A project's lock may be a teammate's, whose servers are not ours to take out.
  const following = here ? targets.filter(({ id }) => wanted ?? synced.some(({ target }) => target === id)) : [];
  const removals =
    wanted === undefined && store.scope === 'workspace'
      ? []
      : synced.filter(({ target }) => !following.some(({ id }) => id === target));
  session.notices.push(...describePrivateServers(session, wanted === false || following.length === targets.length));
  if (wanted && !here) session.notices.push('Claude Code has no private servers for this project.');
  const plugins = following.length > 0 ? [openPersonal(session, { kind: 'personal', path }, entry)] : [];
  return { store, requests: newRequests(session, store, plugins, following, { flags: given.flags }), removals };
}

/** One plugin that cannot be read, or that was installed from its own source, does not stop the others. */
function openUnlessTaken(session: Session, id: string, taken: Set<string>): SourcedPlugin[] {
  try {
    const sourced = openPersonal(session, { kind: 'personal', path: session.sources.claudeHome }, id);
    if (taken.has(idOf(sourced))) throw new PlugportError('input', `${idOf(sourced)} is installed from another source`);
    taken.add(idOf(sourced));
    return [sourced];
  } catch (error) {
    if (!(error instanceof PlugportError)) throw error;
    session.notices.push(`${id} was left out: ${error.message}.`);
    return [];
  }
}
