import { vouchFor } from '../apply/seen.ts';
import type { Session } from '../session/session.ts';
import type { Examined } from './examine.ts';

/**
 * Whether the programs of these installs may be started. A lock may have come with a clone, so those that the user has
 * not named or agreed to on this machine are asked about. A yes is remembered until their files change.
 */
export async function mayRun(
  { options }: Session,
  strangers: Examined[],
  describe: (each: Examined) => string[],
): Promise<boolean> {
  const [first] = strangers;
  if (!first) return true;
  const title = 'Only the lock vouches for these, or their files were changed:';
  const lines = [
    title,
    ...new Set(strangers.flatMap((each) => describe(each).map((line) => `  ${each.install.plugin}: ${line}`))),
  ];
  if (!options.yes && !(await options.ui?.confirm?.('Run them?', lines))) return false;
  vouchFor(
    first.store,
    strangers.map(({ install }) => install),
  );
  return true;
}
