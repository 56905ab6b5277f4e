import { differsByTarget, type Plugin, type Target } from '@plugport/core';
import { installKey, readLock } from '@plugport/installer';
import { bySource, rereadPinned } from '../installed/find.ts';
import { matchesStamp } from '../plan/cache/digests.ts';
import type { Session } from '../session/session.ts';
import { TARGETS } from '../targets.ts';
import { type Batch, requestFor } from './requests.ts';

/** What `check` looks at unless told. */
export function usualTargets(plugins: { plugin: Plugin }[]): Target[] {
  return TARGETS.filter(({ isSourceFormat }) => !isSourceFormat || plugins.some(({ plugin }) => plugin.from));
}

/** Some clients were given no copy of what they read in Claude Code's folder. When it is taken out, they get their own. */
export async function withRemaining(session: Session, batch: Batch): Promise<Batch> {
  const { store, removals = [] } = batch;
  const leaving = new Set(removals.map(installKey));
  const remaining = readLock(store).lock.installs.filter(
    (install) => !leaving.has(installKey(install)) && removals.some(({ plugin }) => plugin === install.plugin),
  );
  const host = TARGETS.find(({ isSourceFormat }) => isSourceFormat);
  const requests = [...batch.requests];
  for (const same of bySource(remaining)) {
    const [{ plugin }] = same;
    const losesHost = removals.some((install) => install.plugin === plugin && install.target === host?.id);
    const hostStays = same.some(({ target }) => target === host?.id);
    const sourced = await rereadPinned(session, same[0]);
    // A source that has changed since is for "plugport update" to bring in.
    if (sourced && same.every((install) => matchesStamp(sourced.plugin, install))) {
      if (losesHost || differsByTarget(sourced.plugin) || (hostStays && sourced.plugin.hooks.length > 0))
        requests.push(...same.map((each) => requestFor(store, each, sourced)));
    } else if (losesHost)
      session.notices.push(
        `Other tools may have read ${host?.label}'s files. "plugport update ${plugin}" gives them their own.`,
      );
  }
  return { ...batch, requests };
}
