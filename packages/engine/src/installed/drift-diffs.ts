import { compare, type Install, installKey } from '@plugport/installer';
import { type Result, resultOf } from '../apply/report.ts';
import { requestFor } from '../choose/requests.ts';
import { openPlanCache } from '../plan/cache/plan-cache.ts';
import { planGoals } from '../plan/goals.ts';
import type { Session } from '../session/session.ts';
import { bySource, type Installed, rereadPinned } from './find.ts';

/** What restoring these installs would change and what conflicts, with diffs, by install. The lock holds only hashes, so it takes their sources. */
export async function driftDiffs(
  session: Session,
  { store, lock }: Installed,
  drifted: Install[],
): Promise<Map<string, Result>> {
  const results = new Map<string, Result>();
  const cache = openPlanCache(store, 'if intact');
  for (const same of bySource(drifted)) {
    const sourced = await rereadPinned(session, same[0]);
    if (!sourced) {
      session.notices.push(
        `There is no diff for ${same[0].plugin}, since its source is not at hand. "plugport install --diff" fetches it.`,
      );
      continue;
    }
    const requests = same.map((install) => requestFor(store, install, sourced));
    for (const result of compare(store, lock, planGoals({ store, requests }, lock, cache), false).results)
      results.set(installKey(result.goal.record), resultOf(store, result, true));
  }
  return results;
}
