import { pinOf } from '@plugport/sources';
import type { Report } from '../apply/report.ts';
import { runBatches } from '../apply/run.ts';
import { addDependencies } from '../choose/dependencies.ts';
import { type Batch, type Request, requestFor } from '../choose/requests.ts';
import { obtainConsent } from '../consent/consent.ts';
import { bySource, findInstalled, type InstallFilter } from '../installed/find.ts';
import { reopenSource } from '../load/reopen.ts';
import type { WriteOptions } from '../session/options.ts';
import { openSession } from '../session/session.ts';

export interface UpdateOptions extends WriteOptions, InstallFilter {
  /** Leave the plugins from repositories, packages and downloads at their pins. */
  localOnly?: boolean;
}

/** Moves one plugin, or all, to its source's newest state, with the options that it was installed with. */
export async function update(options: UpdateOptions = {}): Promise<Report> {
  const session = openSession(options);
  const batches: Batch[] = [];
  for (const { store, installs, interrupted } of findInstalled(session, options)) {
    const requests: Request[] = [];
    for (const same of bySource(installs.filter(({ uninstalled }) => !uninstalled))) {
      const [{ source, plugin }] = same;
      if (source.location.kind === 'personal' && store.scope === 'workspace') continue;
      if (options.localOnly && pinOf(source.entryLocation ?? source.location)) continue;
      const sourced = await reopenSource(session, source, true, plugin);
      requests.push(...same.map((install) => requestFor(store, install, sourced)));
    }
    if (requests.length > 0 || interrupted)
      batches.push({ store, isUpdate: true, requests: await addDependencies(session, store, requests, {}) });
  }
  await obtainConsent(session, batches);
  return runBatches(session, 'update', batches);
}
