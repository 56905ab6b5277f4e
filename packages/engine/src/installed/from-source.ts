import { describeLocation } from '@plugport/core';
import { groupBy, unique } from '@plugport/utils';
import type { Offer } from '../load/model.ts';
import type { Session } from '../session/session.ts';
import { findInstalled } from './find.ts';

/** The targets that have each of a marketplace's entries, at whichever ref or scope. */
export function installedFrom(session: Session, { label }: Offer): Map<string | undefined, string[]> {
  const withoutRef = (address: string): string => address.replace(/(?:\.git)?(?:#[^:]*|$)/, '');
  const installs = findInstalled(session, {})
    .flatMap((found) => found.installs)
    .filter(
      ({ source, uninstalled }) => !uninstalled && withoutRef(describeLocation(source.location)) === withoutRef(label),
    );
  const byEntry = groupBy(installs, ({ source }) => source.entry);
  return new Map([...byEntry].map(([entry, same]) => [entry, unique(same.map(({ target }) => target))]));
}
