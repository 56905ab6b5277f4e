// The marketplaces that Claude Code or a lock knows.
import { existsSync } from 'node:fs';
import { describeLocation, type Location } from '@plugport/core';
import { knownMarketplaces, type Marketplace, readMarketplace } from '@plugport/parser';
import { type Fetched, fetchKnownMarketplace, fetchLocation, marketplaceIn, placeOfLocation } from '@plugport/sources';
import { isFile, PlugportError, uniqueBy } from '@plugport/utils';
import { findInstalled } from '../installed/find.ts';
import type { Session } from '../session/session.ts';
import type { SourcedPlugin } from './model.ts';
import { offerOf, pick } from './offer.ts';

export interface KnownMarketplace {
  marketplace: Marketplace;
  fetch(): Promise<Fetched>;
}

/** Claude Code's own copies are read as they are. A lock's is fetched anew, or else read as it is pinned. */
export async function openMarketplaces(session: Session): Promise<KnownMarketplace[]> {
  const { sources, notices } = session;
  const found: KnownMarketplace[] = [];
  const add = (label: string, open: () => Promise<KnownMarketplace | undefined>): Promise<unknown> =>
    open().then(
      (known) => known && found.push(known),
      (error) => {
        if (!(error instanceof PlugportError)) throw error;
        notices.push(`${label} was not searched: ${error.message}.`);
      },
    );
  const read = (fetched: Fetched): KnownMarketplace | undefined => {
    const marketplace = marketplaceIn(sources, fetched);
    return marketplace && { marketplace, fetch: async () => fetched };
  };
  for (const { name, folder } of knownMarketplaces(sources.claudeHome)) {
    const fetch = (): Promise<Fetched> => fetchKnownMarketplace(sources, name);
    await add(name, async () => {
      const marketplace = folder && existsSync(folder) && !isFile(folder) && readMarketplace(folder);
      return marketplace ? { marketplace: { ...marketplace, name }, fetch } : read(await fetch());
    });
  }
  for (const location of lockedMarketplaces(session)) {
    const pinned = (): Promise<Fetched> => fetchLocation(sources, location, false);
    await add(describeLocation(location), async () => read(await fetchLocation(sources, location, true).catch(pinned)));
  }
  return uniqueBy(found, ({ marketplace }) => marketplace.name);
}

/** The plugin that `name` or `name@marketplace` means there. */
export async function openByName(session: Session, typed: string): Promise<SourcedPlugin | undefined> {
  const [name = '', wanted] = typed.split('@');
  const [only, ...others] = (await openMarketplaces(session)).filter(
    ({ marketplace }) =>
      marketplace.name === (wanted ?? marketplace.name) && marketplace.entries.some((entry) => entry.name === name),
  );
  if (!only) return undefined;
  if (others.length > 0) {
    const names = [only, ...others].map(({ marketplace }) => `${name}@${marketplace.name}`);
    throw new PlugportError('usage', `more than one marketplace has ${name}`, { hint: `Name ${names.join(' or ')}.` });
  }
  session.notices.push(`${name} is from the marketplace ${only.marketplace.name}.`);
  return pick(offerOf(session, await only.fetch()), name).load();
}

function lockedMarketplaces(session: Session): Location[] {
  const anywhere = { ...session, options: { ...session.options, scope: undefined, output: undefined } };
  const sources = findInstalled(anywhere, {}).flatMap(({ installs }) => installs.map(({ source }) => source));
  const locations = sources
    .filter(({ entry, location }) => entry && location.kind !== 'personal')
    .map(({ location }) => location);
  return uniqueBy(locations, placeOfLocation);
}
