// Reads the tools' set-ups as the files of one plugin.
import { basename } from 'node:path';
import { type SourceFile, slugOf } from '@plugport/core';
import type { Store } from '@plugport/installer';
import {
  bringHomeScripts,
  type Family,
  type Fields,
  type Folded,
  fold,
  followMoves,
  type Origin,
  pluginTree,
  readSetup,
  removeSecrets,
  type Setup,
  versionsOf,
} from '@plugport/readers';
import { isInside, relativePath } from '@plugport/utils';
import { setupRequest } from '../load/formats.ts';
import { toolsNamed } from '../load/other-tools.ts';
import type { ImportOptions } from '../operations/import.ts';
import type { Session } from '../session/session.ts';
import { TARGETS } from '../targets.ts';
import { withoutTeamFiles } from './team-files.ts';

export interface ReadPlugin {
  setup: Setup;
  folded: Folded;
  /** Those that the plugin holds. */
  families: Family[];
  /** Of all that was read. */
  origins: Origin[];
  manifest: Fields;
  tree: SourceFile[];
}

export function readAsPlugin(
  session: Session,
  store: Store,
  output: string,
  { from, adopt }: ImportOptions,
): ReadPlugin {
  const setup = readSetup({ ...setupRequest(session, store), from: toolsNamed(from) });
  const folded = fold(
    setup,
    TARGETS.map(({ id }) => id),
    adopt,
  );
  const items = folded.families.flatMap(versionsOf);
  const origins = items.flatMap((item) => item.origins);
  for (const item of items) removeSecrets(item);
  const families = adopt ? withoutTeamFiles(setup.root, folded.families) : folded.families;
  // An adoption leaves the originals where they are, so what names them stays right.
  if (!adopt) leadToPlugin(store, setup.root, output, families);
  const manifest = { name: slugOf(basename(output)), version: '0.1.0', description: descriptionOf(store) };
  return { setup, folded, families, origins, manifest, tree: pluginTree(families, manifest) };
}

/** A path to a plugin that is kept elsewhere would be of no use in another clone. */
function leadToPlugin({ scope }: Store, root: string, output: string, families: Family[]): void {
  const home = scope === 'global' ? '~/' : '';
  if (scope === 'global') bringHomeScripts(families, root);
  if (isInside(root, output) && !/["\s]/.test(relativePath(root, output)))
    followMoves(families, home + relativePath(root, output), home);
}

function descriptionOf({ scope }: Store): string {
  return `${scope === 'workspace' ? "This project's" : 'My own'} set-up for AI coding tools`;
}
