import { accessSync, constants, lstatSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  type ConfigPath,
  compareText,
  decodeText,
  editorFor,
  encodeText,
  fsExtra,
  hashOf,
  NOT_TEXT,
  PlugportError,
  pruneFolders,
  relativePath,
  withFile,
} from '@plugport/utils';
import { removeFile, writeAtomic } from './apply/files.ts';
import type { Store } from './store.ts';

/** A file or link of the user's that they have handed over. A link is never written through. */
export interface Original {
  path: string;
  /** Only these entries of a config go. */
  entries?: ConfigPath[];
  /** What stays of its text. */
  rest?: string;
}

/** Keys that mean nothing once a config's entries are gone. */
const FRAME = ['$schema', 'version', 'inputs'];

/** Saves the originals in one folder, in their own layout, and then takes them out. Returns that folder. */
export function retire(store: Store, originals: readonly Original[]): string {
  // All that can fail over a file's content or rights fails before the first of them goes.
  const steps = originals.map((original) =>
    withFile(original.path, () => {
      accessSync(dirname(original.path), constants.W_OK);
      return { path: original.path, rest: restOf(original) };
    }),
  );
  const backup = newBackupFolder(store);
  for (const { path } of steps) {
    const copy = join(backup, relativePath(store.root, path).replaceAll('../', '__/'));
    withFile(path, () => fsExtra().copySync(path, copy));
  }
  for (const { path, rest } of steps)
    withFile(path, () => (rest ? writeAtomic(path, rest.bytes, rest.mode, true) : removeFile(path)));
  pruneFolders(
    steps.map(({ path }) => dirname(path)),
    store.root,
    [],
  );
  return backup;
}

function restOf({ path, entries, rest }: Original): { bytes: Uint8Array; mode: number } | undefined {
  if (!entries && !rest) return undefined;
  const decoded = decodeText(readFileSync(path));
  const text = entries && decoded ? withoutEntries(path, decoded.text, entries) : rest;
  if (decoded && text === undefined) return undefined;
  const bytes = decoded && text !== undefined && encodeText({ ...decoded, text });
  if (!bytes) throw new PlugportError('input', `this is ${NOT_TEXT}`);
  return { bytes, mode: statSync(path).mode & 0o777 };
}

function withoutEntries(path: string, text: string, entries: ConfigPath[]): string | undefined {
  const editor = editorFor(path);
  const spell = (at: ConfigPath): string => at.map((key) => String(key).padStart(9, '0')).join('\n');
  // From the end, so that no item of a list moves before its turn.
  const rest = entries
    .toSorted((a, b) => compareText(spell(b), spell(a)))
    .reduce((current, at) => editor.remove(current, at, []), text);
  return Object.keys(editor.parse(rest)).every((key) => FRAME.includes(key)) ? undefined : rest;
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
