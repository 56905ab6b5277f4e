import { join } from 'node:path';
import type { Disk } from '@plugport/core';
import type { Install, Store } from '@plugport/installer';
import { placeInstall } from '../choose/requests.ts';
import type { Drift } from '../operations/status.ts';

/** A setting of the user's that keeps the client from running an install's hooks, as drift. */
export function hooksTurnedOff(store: Store, install: Install, disk: Disk): Drift[] {
  const dataFile = join(store.support, 'hooks', install.target, `${install.plugin}.json`);
  if (
    !install.claims.some(
      (claim) => claim.path === dataFile || (claim.type === 'entry' && (claim.at[0] === 'hooks' || claim.hook)),
    )
  )
    return [];
  const { target, site } = placeInstall(store, install);
  const found = target.hooks.turnedOff?.({ ...site, disk }, install.plugin);
  if (!found) return [];
  const { file, setting, fix = `Remove ${setting} from that file.` } = found;
  return [{ path: file, part: setting, reason: 'turns the hooks off', fix, isSwitch: true }];
}
