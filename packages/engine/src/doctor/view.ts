import type { InstallView } from '@plugport/doctor';
import { type Inspector, type Install, isWhole, type Store } from '@plugport/installer';
import { placeInstall } from '../choose/requests.ts';

/** An install as it stands on disk: its entries have the values that the client will read. */
export function viewOf(store: Store, install: Install, inspector: Inspector): InstallView {
  return {
    plugin: install.plugin,
    ...placeInstall(store, install),
    files: install.claims.filter(isWhole).map(({ path }) => path),
    entries: install.claims.flatMap((claim) =>
      claim.type === 'entry'
        ? { file: claim.path, at: claim.at, value: inspector.partAt(claim), event: claim.hook?.event }
        : [],
    ),
  };
}
