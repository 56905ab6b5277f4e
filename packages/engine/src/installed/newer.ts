import type { Install } from '@plugport/installer';
import type { SourcedPlugin } from '../load/model.ts';
import { hasStamp, matchesStamp, sourceStampOf } from '../plan/cache/digests.ts';
import type { Session } from '../session/session.ts';
import { rereadPinned } from './find.ts';

/** Whether a plugin's own files differ from those that were installed. A commit elsewhere in its repository changes none. */
export async function hasOwnChanges(session: Session, install: Install, { plugin }: SourcedPlugin): Promise<boolean> {
  if (install.version !== plugin.version) return true;
  if (hasStamp(install)) return !matchesStamp(plugin, install);
  const pinned = await rereadPinned(session, install);
  return !pinned || !matchesStamp(plugin, sourceStampOf(pinned.plugin, pinned.source));
}
