import { describeLocation, type Source } from '@plugport/core';
import type { Marketplace } from '@plugport/parser';
import { fetchLocation, marketplaceIn } from '@plugport/sources';
import { cached, canonical, PlugportError } from '@plugport/utils';
import type { Session } from '../session/session.ts';
import { readSetup } from './formats.ts';
import type { Offer, SourcedPlugin } from './model.ts';
import { offerOf } from './offer.ts';
import { openPersonal } from './personal.ts';
import { readRepository } from './project-facts.ts';
import { loadEntry, loadPlain } from './read-plugin.ts';

type Reopened = { marketplace?: Marketplace; offer?: Offer };

// A lock may name many plugins of one marketplace, which is then read once in a run.
const reopened = new WeakMap<Session, Map<string, Reopened>>();

/** Opens a source that a lock names: exactly as it is pinned, or at its newest. */
export async function reopenSource(
  session: Session,
  source: Source,
  newest: boolean,
  knownAs?: string,
): Promise<SourcedPlugin> {
  const { location, entry: name, entryLocation } = source;
  if (location.kind === 'repository') return { plugin: await readRepository(location), source, remote: false };
  if ('from' in location && location.from) return { plugin: readSetup(session, location), source, remote: false };
  if (location.kind === 'personal') return openPersonal(session, location, name, knownAs);
  const fetched = await fetchLocation(session.sources, location, newest);
  const remote = location.kind !== 'folder';
  if (name === undefined) {
    await fetched.complete?.(fetched.folder);
    return loadPlain(session, fetched, remote, knownAs);
  }
  const { marketplace, offer } = cached(
    cached(reopened, session, () => new Map<string, Reopened>()),
    canonical([fetched.folder, fetched.location]),
    () => {
      const read = marketplaceIn(session.sources, fetched);
      return { marketplace: read, offer: read && offerOf(session, fetched) };
    },
  );
  const named = (wanted: string | undefined) => marketplace?.entries.find((each) => each.name === wanted);
  const entry = named(name) ?? named(marketplace?.renames.get(name));
  if (!marketplace || !entry) {
    throw new PlugportError('input', `${describeLocation(location)} no longer lists ${name}`, {
      hint: 'Uninstall it, or install it from where it is now.',
    });
  }
  const sourced = await loadEntry(session, fetched, marketplace, entry, remote, newest ? undefined : entryLocation);
  return { ...sourced, offer };
}
