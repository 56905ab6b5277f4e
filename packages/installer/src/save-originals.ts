import { lstatSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fsExtra, hashOf, relativePath, withFile } from '@plugport/utils';
import type { Store } from './store.ts';

/** Copies the files and folders that an adoption takes over into one folder, in their own layout. Returns that folder. */
export function saveOriginals(store: Store, paths: readonly string[]): string {
  const backup = newBackupFolder(store);
  for (const path of paths)
    withFile(path, () => fsExtra().copySync(path, join(backup, relativePath(store.root, path))));
  return backup;
}

/** Unlike the backups of single files, these are never thinned out. */
function newBackupFolder({ backups, root }: Store): string {
  const parent = join(backups, `adopted-${basename(root)}-${hashOf(root).slice(0, 8)}`);
  return withFile(parent, () => {
    mkdirSync(parent, { recursive: true, mode: 0o700 });
    let number = readdirSync(parent).length + 1;
    while (lstatSync(join(parent, String(number)), { throwIfNoEntry: false })) number++;
    mkdirSync(join(parent, String(number)));
    return join(parent, String(number));
  });
}
