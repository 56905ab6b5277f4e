import { shownPath } from '@plugport/core';
import { checkHooks, checkServer, serversOf } from '@plugport/doctor';
import { createInspector, type Install, type Store, viewDisk } from '@plugport/installer';
import { unique } from '@plugport/utils';
import { someOf } from '../checkout/commit-notices.ts';
import { hooksTurnedOff } from '../installed/hooks-off.ts';
import { viewOf } from './view.ts';

/** Those of `doctor`'s checks that start nothing, as a notice about what fails. */
export function quickChecks(store: Store, installs: Install[]): string[] {
  const [inspector, disk] = [createInspector(), viewDisk()];
  const failures = installs.flatMap((install) => {
    const view = viewOf(store, install, inspector);
    const checks = [...checkHooks(view), ...serversOf(view).flatMap((server) => checkServer(view, server))];
    // The notices about the machine tell of a missing shell already.
    const failed = checks
      .filter(({ state, code }) => state === 'failed' && code !== 'shell')
      .map(({ message }) => message);
    const off = hooksTurnedOff(store, install, disk).map(
      ({ path, part, reason }) => `${shownPath(store.machine, path)} (${part}) ${reason}`,
    );
    return [...failed, ...off].map((message) => `${install.plugin}: ${message}`);
  });
  if (failures.length === 0) return [];
  return [
    ['This will not work here yet. "plugport doctor" has the way out:', ...someOf(unique(failures), 8)].join('\n  '),
  ];
}
