import { differsByTarget, type Plugin, type Target } from '@plugport/core';
import { installKey, readLock } from '@plugport/installer';
import { sourceHashOf } from '../memo/digests.ts';
import { TARGETS } from '../targets.ts';
import { chooseTargets, detect } from './choose-targets.ts';
import { bySource, rereadPinned } from './installed.ts';
import { type Batch, requestFor } from './requests.ts';
import type { Session } from './session.ts';

/**
 * The targets and the source of a run. `all` has the tool that plugins are written for only when the source is another
 * tool's, so where that matters the source is opened first.
 */
export async function targetsAndSource<T>(
  session: Session,
  ids: readonly string[] | undefined,
  open: () => Promise<T>,
  pluginsOf: (source: T) => { plugin: Plugin }[],
): Promise<[Target[], () => Promise<T>]> {
  const matters = ids?.includes('all') && TARGETS.some((target) => target.isSourceFormat && detect(session, target));
  if (!matters) return [await chooseTargets(session, ids), open];
  const source = await open();
  session.isForeign = pluginsOf(source).some(({ plugin }) => plugin.from);
  return [await chooseTargets(session, ids), async () => source];
}

/** What `check` looks at unless told. */
export function usualTargets(plugins: { plugin: Plugin }[]): Target[] {
  return TARGETS.filter(({ isSourceFormat }) => !isSourceFormat || plugins.some(({ plugin }) => plugin.from));
}

/** Some clients were given no copy of what they read in that tool's folder. When it is taken out, they get their own. */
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
    if (sourced && same.every(({ sourceHash }) => sourceHash === sourceHashOf(sourced.plugin))) {
      if (losesHost || differsByTarget(sourced.plugin) || (hostStays && sourced.plugin.hooks.length > 0))
        requests.push(...same.map((each) => requestFor(store, each, sourced)));
    } else if (losesHost)
      session.notices.push(
        `Other tools may have read ${host?.label}'s files. "plugport update ${plugin}" gives them their own.`,
      );
  }
  return { ...batch, requests };
}
