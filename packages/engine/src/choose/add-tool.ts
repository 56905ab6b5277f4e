import type { Scope } from '@plugport/core';
import { findInstalled, isInstalledName } from '../installed/find.ts';
import type { SourcedPlugin } from '../load/model.ts';
import { reopenSource } from '../load/reopen.ts';
import type { ContentOptions } from '../session/options.ts';
import type { Session } from '../session/session.ts';

/** An installed plugin as the source of one more install: at the same pin, in the same scope, with the same components. */
export async function reopenInstalled(
  session: Session,
  name: string,
): Promise<{ sourced: SourcedPlugin; scope: Scope; inherited: ContentOptions } | undefined> {
  // Its scope need not be the one that the new install is for.
  const anywhere = { ...session, options: { ...session.options, scope: undefined } };
  const looking = [session, anywhere].find((each) => isInstalledName(each, name));
  const found = looking && findInstalled(looking, { plugin: name }).find(({ installs }) => installs.length > 0);
  const [install] = found?.installs ?? [];
  if (!found || !install) return undefined;
  const { only, skip, instructions } = install.options;
  return {
    sourced: await reopenSource(session, install.source, false, install.plugin),
    scope: found.store.scope,
    inherited: { only, skip, instructions },
  };
}
