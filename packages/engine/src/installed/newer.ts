import type { Install } from '@plugport/installer';
import type { SourcedPlugin } from '../load/model.ts';
import { sourceHashOf } from '../plan/cache/digests.ts';
import type { Session } from '../session/session.ts';
import { rereadPinned } from './find.ts';

/** Whether a plugin's own files differ from those that were installed. A commit elsewhere in its repository changes none. */
export async function hasOwnChanges(session: Session, install: Install, { plugin }: SourcedPlugin): Promise<boolean> {
  // The first release wrote no digest of the source.
  const installed =
    install.sourceHash ??
    (await rereadPinned(session, install).then((pinned) => pinned && sourceHashOf(pinned.plugin)));
  return install.version !== plugin.version || installed !== sourceHashOf(plugin);
}
