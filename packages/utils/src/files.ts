// Looks at the disk that never throw a system error.

import { accessSync, constants, type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { unlessThrown } from '@plugport/runtime';
import { PlugportError } from './error.ts';

/** The real path of a folder that a user named. Anything else there is an error. */
export function realFolder(path: string): string {
  const refuse = (message: string, hint: string): PlugportError =>
    new PlugportError('input', message, { file: path, hint });
  try {
    accessSync(path, constants.R_OK);
  } catch (error) {
    const isDenied = (error as NodeJS.ErrnoException).code === 'EACCES';
    throw refuse(isDenied ? 'permission to read the folder is denied' : 'there is no such folder', 'Check the path.');
  }
  if (!statSync(path).isDirectory()) throw refuse('this is a file', 'Name its folder.');
  return realpathSync.native(path);
}

export function isFile(path: string): boolean {
  return unlessThrown(() => statSync(path, { throwIfNoEntry: false })?.isFile() === true) ?? false;
}

/** Nothing for a folder that is missing or cannot be read. */
export function entriesIn(folder: string): Dirent[] | undefined {
  return unlessThrown(() => readdirSync(folder, { withFileTypes: true }));
}
