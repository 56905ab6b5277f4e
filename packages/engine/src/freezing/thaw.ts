// `install --file`: installs what a list names, and names what it cannot.
import { dirname, resolve } from 'node:path';
import { componentsOf, type Source, shownPath } from '@plugport/core';
import type { Store } from '@plugport/installer';
import { claudePlugins } from '@plugport/parser';
import { pinnedLocation, withPin } from '@plugport/sources';
import { PlugportError, realFolder, unlessBadInput } from '@plugport/utils';
import type { Report } from '../apply/report.ts';
import { runBatches } from '../apply/run.ts';
import { addDependencies } from '../choose/dependencies.ts';
import { choosePlugins } from '../choose/plugins.ts';
import { newRequests, type Request } from '../choose/requests.ts';
import { chooseTargets } from '../choose/targets.ts';
import { obtainConsent } from '../consent/consent.ts';
import type { SourcedPlugin } from '../load/model.ts';
import { openLocation, openSource } from '../load/offer.ts';
import { foreignTools, openSetup } from '../load/other-tools.ts';
import { openPersonal } from '../load/personal.ts';
import { reopenSource } from '../load/reopen.ts';
import type { InstallOptions } from '../operations/install.ts';
import type { GivenOptions } from '../session/given-options.ts';
import { absolute, type Session, storeFor } from '../session/session.ts';
import { type FrozenPlugin, readList } from './list.ts';

export async function installList(session: Session, path: string, options: InstallOptions): Promise<Report> {
  const { source, plugins, only, skip, models, instructions, onDemand, gitignore, to } = options;
  if ([source, plugins, only, skip, models, instructions, onDemand, gitignore].some((given) => given !== undefined))
    throw new PlugportError('usage', '--file has its own sources and options', {
      hint: 'Edit the list to change them.',
    });
  const file = absolute(session.machine, path);
  const list = readList(file);
  const store = storeFor(session, options.scope ?? list.scope ?? 'workspace');
  const folder = store.scope === 'workspace' ? store.root : dirname(file);

  const requests: Request[] = [];
  const missed: string[] = [];
  for (const entry of list.plugins) {
    try {
      const opened = await openEntry(session, entry, folder);
      const targets = await chooseTargets(session, to?.length ? to : entry.to, opened);
      requests.push(...newRequests(session, store, opened, targets, optionsOf(entry, store)));
    } catch (error) {
      if (!(error instanceof PlugportError)) throw error;
      missed.push(`Not restored: ${entry.plugin ?? entry.sync ?? entry.source}: ${error.message}.`);
    }
  }
  const batches = [{ store, missed, isUpdate: true, requests: await addDependencies(session, store, requests, {}) }];
  await obtainConsent(session, batches);
  return runBatches(session, 'install', batches);
}

/** What the list leaves out is off, whatever the lock remembers. */
function optionsOf(entry: FrozenPlugin, { scope }: Store): GivenOptions {
  const {
    only = [],
    skip = [],
    disabled = [],
    models = {},
    instructions = false,
    onDemand = false,
    gitignore = false,
    copy = false,
    flags,
  } = entry;
  return {
    only,
    skip,
    disabled,
    models,
    instructions,
    onDemand,
    gitignore,
    flags,
    copy: copy || (scope === 'workspace' && entry.sync !== undefined),
  };
}

async function openEntry(session: Session, entry: FrozenPlugin, folder: string): Promise<SourcedPlugin[]> {
  const { sync: [synced = ''] = [], source: written, pin, pluginPin, from } = entry;
  const { claudeHome: path, machine } = session.sources;
  if (entry.sync && !synced.includes('@')) return [await openOwnSetup(session, foreignTools(entry.sync))];
  if (claudePlugins(path, machine.cwd).some(({ id, isOn }) => id === synced && isOn)) {
    // Its copy in Claude Code may be gone.
    const own =
      written === undefined
        ? openPersonal(session, { kind: 'personal', path }, synced)
        : unlessBadInput(() => openPersonal(session, { kind: 'personal', path }, synced));
    if (own) return [own];
  }
  if (written === undefined)
    throw new PlugportError('input', 'Claude Code does not have it here, and the list names no source');

  const address = /^\.\.?(?:\/|$)/.test(written) ? resolve(folder, written) : written;
  if (from)
    return [
      await openSetup(session, {
        kind: 'folder',
        path: realFolder(absolute(machine, address)),
        from: foreignTools(from),
      }),
    ];
  const location = pin === undefined ? undefined : pinnedLocation(address, pin);
  if (pin !== undefined && !location) throw new PlugportError('input', 'a folder takes no pin');
  const offer = location ? await openLocation(session, location, false) : await openSource(session, address);
  const name = entry.plugin ?? synced.split('@')[0];
  const { plugins } = await choosePlugins(session, offer, name ? [name] : []);
  return Promise.all(
    plugins.map((each) =>
      pluginPin && each.source.entryLocation ? reopenSource(session, pinned(each.source, pluginPin), false) : each,
    ),
  );
}

function pinned(source: Source, pin: string): Source {
  return { ...source, entryLocation: source.entryLocation && withPin(source.entryLocation, pin) };
}

async function openOwnSetup(session: Session, from: string[] | undefined): Promise<SourcedPlugin> {
  const { claudeHome: path, machine } = session.sources;
  if (from) return openSetup(session, { kind: 'personal', path: machine.home, from });
  const own = openPersonal(session, { kind: 'personal', path });
  if (componentsOf(own.plugin).length > 0 || own.plugin.instructions) return own;
  throw new PlugportError('input', `${shownPath(machine, path)} has no set-up on this machine`);
}
