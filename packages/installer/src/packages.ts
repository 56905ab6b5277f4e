import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { LOCKFILES, PACKAGES_FILE, type PackagesWanted } from '@plugport/core';
import {
  below,
  isPlainPath,
  PlugportError,
  pruneFolders,
  realPathInside,
  realPathSoFar,
  renameFile,
  unlessThrown,
} from '@plugport/utils';
import type { Store } from './store.ts';

/** Says what a `node_modules` was filled for. One without it is the user's, and is never touched. */
const STAMP = '.plugport-stamp';
const SCRATCH = 'node_modules.tmp-';

/** A plugin's installed tree. Nothing for a name that leads elsewhere, by its text or through a link. */
export function treeOf({ support, root, scope }: Store, plugin: string): string | undefined {
  if (!isPlainPath(plugin) || plugin.includes('/')) return undefined;
  const tree = join(support, 'plugins', plugin);
  const bound = scope === 'workspace' ? root : support;
  return !existsSync(tree) || realPathInside(realPathSoFar(bound), tree) ? tree : undefined;
}

/** `request` is the text of the tree's packages file. */
export function packagesState(tree: string, request: string): 'current' | 'missing' | 'foreign' {
  const stamp = stampIn(tree);
  if (stamp === undefined)
    return lstatSync(join(tree, 'node_modules'), { throwIfNoEntry: false }) ? 'foreign' : 'missing';
  return stamp === stampFor(request) ? 'current' : 'missing';
}

export function readRequest(tree: string): string | undefined {
  return readFile(join(tree, PACKAGES_FILE));
}

export function parseRequest(request: string): PackagesWanted {
  const { lockfile, dev, digest } = unlessThrown(() => JSON.parse(request)) ?? {};
  if (LOCKFILES.includes(lockfile)) return { lockfile, dev: dev === true, digest: String(digest) };
  throw new PlugportError('input', `its ${PACKAGES_FILE} was edited`);
}

/** `fill` works in a scratch folder. The packages that were there stay until the new ones are whole. */
export async function placePackages(
  tree: string,
  request: string,
  fill: (folder: string) => Promise<void>,
): Promise<void> {
  const scratch = mkdtempSync(join(tree, SCRATCH));
  const [fresh, modules] = [join(scratch, 'node_modules'), join(tree, 'node_modules')];
  try {
    for (const name of ['package.json', parseRequest(request).lockfile]) {
      if (readFile(join(tree, name)) === undefined) throw new PlugportError('input', `its ${name} is not in its tree`);
      copyFileSync(join(tree, name), join(scratch, name));
    }
    await fill(scratch);
    mkdirSync(fresh, { recursive: true });
    writeFileSync(join(fresh, STAMP), stampFor(request));
    if (stampIn(tree) !== undefined) renameFile(modules, join(scratch, 'replaced'));
    renameFile(fresh, modules);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Removes the packages that we put into a tree, and the tree if nothing else is left of it. */
export function removePackages({ root }: Store, tree: string, keptFolders: string[]): void {
  const leftovers = existsSync(tree) ? readdirSync(tree).filter((name) => name.startsWith(SCRATCH)) : [];
  const ours = [...(stampIn(tree) === undefined ? [] : ['node_modules']), ...leftovers];
  for (const name of ours) rmSync(below(tree, name), { recursive: true, force: true });
  if (ours.length > 0) pruneFolders([tree], root, keptFolders);
}

/** Packages may hold programs for one kind of machine. */
function stampFor(request: string): string {
  return `${process.platform} ${process.arch} ${request.replace(/\s/g, '')}\n`;
}

function stampIn(tree: string): string | undefined {
  const modules = join(tree, 'node_modules');
  return lstatSync(modules, { throwIfNoEntry: false })?.isDirectory() ? readFile(join(modules, STAMP)) : undefined;
}

/** Never through a link. */
function readFile(path: string): string | undefined {
  return lstatSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path, 'utf8') : undefined;
}
