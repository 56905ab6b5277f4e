// What it takes to undo each plugin's last update. It is kept beside the backups, and belongs to this machine.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Source } from '@plugport/core';
import type { Install, Store } from '@plugport/installer';
import { textIn } from '@plugport/runtime';
import { hashOf, renameFile, unlessThrown, withFile } from '@plugport/utils';
import type { SourceStamp } from '../plan/cache/digests.ts';

/** Its stamp is that of the source after it. */
export interface LastUpdate extends SourceStamp {
  /** The plugin's source before it. */
  source: Source;
  /** A folder keeps no history, so for a local source the earlier output is kept instead. */
  output?: EarlierOutput[];
}

export interface EarlierOutput {
  install: Install;
  /** By claim, what the update replaced or removed. */
  contents: Record<string, Content>;
}

/** A file's bytes in base64, an entry's value or a block's text. */
export interface Content {
  value: unknown;
  isPrivate?: boolean;
}

export function readLastUpdate(store: Store, plugin: string): LastUpdate | undefined {
  return unlessThrown(() => JSON.parse(textIn(fileOf(store, plugin))));
}

export function writeLastUpdate(store: Store, plugin: string, update: LastUpdate | undefined): void {
  const file = fileOf(store, plugin);
  withFile(file, () => {
    if (!update) return rmSync(file, { force: true });
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(update), { mode: 0o600 });
    renameFile(`${file}.${process.pid}`, file);
  });
}

function fileOf({ backups, lockFile }: Store, plugin: string): string {
  return join(backups, 'updates', `${plugin}-${hashOf(lockFile).slice(0, 8)}.json`);
}
