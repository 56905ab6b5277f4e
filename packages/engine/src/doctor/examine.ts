// Finds the installs, and gives each the checks that run nothing.
import { isDisabled, shownPath } from '@plugport/core';
import {
  type Check,
  checkHooks,
  checkServer,
  checkupOf,
  hasHooks,
  type InstallView,
  type Server,
  serversOf,
} from '@plugport/doctor';
import { createInspector, type Install, type Store } from '@plugport/installer';
import { groupBy, plural } from '@plugport/utils';
import { missingPackages } from '../apply/packages.ts';
import { isVouchedFor, readSeen } from '../apply/seen.ts';
import { inspectCheckout } from '../checkout/state.ts';
import { bySource, findInstalled, type InstallFilter } from '../installed/find.ts';
import { type Drift, faultsOf, type InstallStatus, statusOfScope } from '../operations/status.ts';
import type { Session } from '../session/session.ts';
import { viewOf } from './view.ts';

export interface Examined {
  store: Store;
  install: Install;
  view: InstallView;
  /** The MCP servers that nothing is known to keep from starting. */
  servers: Server[];
  /** The user named or agreed to just these files on this machine. */
  isVouchedFor: boolean;
  checks: Check[];
}

/** `faults` concern a whole scope. */
export async function examine(
  session: Session,
  filter: InstallFilter,
): Promise<{ examined: Examined[]; faults: string[] }> {
  const examined: Examined[] = [];
  const faults: string[] = [];
  const inspector = createInspector();
  for (const found of findInstalled(session, filter)) {
    const { store } = found;
    const checkout = inspectCheckout(store);
    const statuses = await statusOfScope(session, found, checkout, {});
    const seen = readSeen(store);
    faults.push(...faultsOf(found), ...checkout.faults);
    // Many a plugin works without its packages. One that does not fails a check of its own.
    session.notices.push(...missingPackages(store, found.installs));
    // The statuses are in this order.
    for (const [index, install] of bySource(found.installs).flat().entries()) {
      const status = statuses[index] as InstallStatus;
      const view = viewOf(store, install, inspector);
      const all = serversOf(view).map((server) => ({ server, checks: checkServer(view, server) }));
      const ofMcp = all.filter(({ server }) => !server.isLsp && !server.isOff);
      const ofHooks = checkHooks(view);
      const isAsWritten = status.modified.every(({ fix }) => fix) && status.cause !== 'plugport';
      const gates = isDisabled(install.options) ? undefined : checkupOf(view.target)?.gates;
      examined.push({
        store,
        install,
        view,
        servers: ofMcp
          .filter(({ checks }) => checks.every(({ state }) => state !== 'failed'))
          .map(({ server }) => server),
        isVouchedFor: isVouchedFor(store, seen, install) && (isAsWritten || store.scope === 'global'),
        checks: [
          ...checkFiles(store, status),
          ...ofHooks,
          ...(hasHooks(view) && ofHooks.every(({ state }) => state !== 'failed') ? [HOOKS_FOUND] : []),
          ...all.flatMap(({ checks }) => checks),
          ...(gates?.(
            view,
            ofMcp.map(({ server }) => server.name),
          ) ?? []),
        ],
      });
    }
  }
  return { examined, faults };
}

const HOOKS_FOUND: Check = {
  code: 'hooks',
  state: 'ok',
  message: 'its hooks lead to scripts and programs that are there',
};

function checkFiles(
  { machine, scope }: Store,
  { plugin, modified, missing, behind, disabled }: InstallStatus,
): Check[] {
  const install = `plugport install${scope === 'global' ? ' -g' : ''}`;
  const describe = (drifts: Drift[], usual: string, wayOut: string): Check[] =>
    [...groupBy(drifts, ({ reason, fix }) => `${reason} ${fix}`).values()].map((same) => {
      const [{ path, part, reason = usual, fix = wayOut, isSwitch }] = same as [Drift];
      const others = same.length > 1 ? `, and so for ${plural(same.length - 1, 'other')}` : '';
      return {
        code: isSwitch ? 'hooks-off' : 'files',
        state: 'failed',
        message: `${shownPath(machine, path)}${part ? ` (${part})` : ''} ${reason}${others}`,
        fix,
      };
    });
  const checks = [
    ...describe(modified, 'was modified', `"${install} --force" puts it back, after a backup.`),
    ...describe(missing, 'is missing', `"${install}" puts it back.`),
  ];
  if (behind)
    checks.push({
      code: 'files',
      state: 'warning',
      message: 'an update would change it',
      fix: '"plugport status" says why.',
    });
  if (disabled)
    checks.push({
      code: 'files',
      state: 'note',
      message: isDisabled({ disabled }) ? 'it is disabled' : `these are disabled: ${disabled.join(', ')}`,
      fix: `"plugport enable ${plugin}" puts it back.`,
    });
  return checks.length > 0 ? checks : [{ code: 'files', state: 'ok', message: 'its files are as plugport wrote them' }];
}
