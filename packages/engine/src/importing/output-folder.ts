// The folder that an import writes its plugin into.
import { join } from 'node:path';
import type { SourceFile } from '@plugport/core';
import { folderState, ignoreRules, readLock, type Store } from '@plugport/installer';
import type { Setup } from '@plugport/readers';
import { below, isInside, PlugportError, realPathSoFar, relativePath } from '@plugport/utils';
import type { ImportOptions } from '../operations/import.ts';
import { absolute, type Session } from '../session/session.ts';

const DEFAULT_FOLDER = 'agent-config';

export function outputFolder({ machine }: Session, { scope, root }: Store, { output }: ImportOptions): string {
  if (output !== undefined) return realPathSoFar(absolute(machine, output));
  return join(scope === 'workspace' ? root : machine.cwd, DEFAULT_FOLDER);
}

export function checkOutput(
  store: Store,
  { root, items }: Setup,
  output: string,
  files: SourceFile[],
  mayReplace: () => boolean,
): void {
  const refuse = (message: string, hint: string): never => {
    throw new PlugportError('input', message, { file: output, hint: `${hint} Nothing was written.` });
  };
  const origins = items.flatMap((item) => item.origins);
  const holdsOriginal = origins.some(
    ({ real, place }) => isInside(output, real) || isInside(below(root, place), output),
  );
  if (holdsOriginal || [root, store.machine.home, store.machine.cwd].some((folder) => isInside(output, folder)))
    refuse('the plugin needs a folder of its own', 'Name a new one with -o.');
  if (folderState(output, files) !== 'taken') return;
  if (isInstalled(store, output))
    refuse(
      'this plugin is installed, and what came from it is not imported again',
      'Import the rest into another folder with -o.',
    );
  if (!mayReplace())
    refuse('this is there already', 'Name another folder with -o, or pass --force to replace it after a backup.');
}

export function isInstalled(store: Store, output: string): boolean {
  const { lock, pending } = readLock(store);
  return [...lock.installs, ...(pending?.installs ?? [])].some(
    ({ source: { location } }) => location.kind === 'folder' && location.path === output,
  );
}

/** A project that ignores its own `.mcp.json`, say, would leave the plugin's out of a commit too. */
export function withIgnoreRules(setup: Setup, output: string, files: SourceFile[]): SourceFile[] {
  const ignored = [...files.map(({ path }) => path), '.gitignore']
    .map((path) => below(output, path))
    .filter((path) => isIgnored(setup, path));
  if (ignored.length === 0) return files;
  return [...files, { path: '.gitignore', bytes: Buffer.from(ignoreRules(output, ignored)), executable: false }];
}

export function isIgnored({ root, reading: { git } }: Setup, path: string, isFolder = false): boolean {
  return isInside(root, path) && (git?.ignores(relativePath(root, path), isFolder) ?? false);
}
