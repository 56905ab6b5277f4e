import { existsSync, readdirSync, readFileSync, realpathSync, rmdirSync, writeFileSync } from 'node:fs';
import { isAbsolute, join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fsExtra, isInside, PlugportError, removeScratch, renameFile } from '@plugport/utils';
import { publicUrl } from './address.ts';
import type { SourceContext } from './context.ts';
import { fetchGit } from './git.ts';
import type { Link } from './git-links.ts';
import { git } from './git-tool.ts';

export interface Submodule {
  path: string;
  /** As `.gitmodules` has it, so it may be relative. */
  url: string;
  commit: string;
}

interface Parent {
  url: string;
  root: string;
}

/** Kept beside a cached commit, so that a submodule is fetched only when something in it is wanted. */
export function recordSubmodules(root: string, submodules: Submodule[], links: Link[]): void {
  const scratch = `${recordOf(root)}.${process.pid}`;
  writeFileSync(scratch, JSON.stringify({ submodules, links }));
  renameFile(scratch, recordOf(root));
}

export function lacksRecord(root: string): boolean {
  return existsSync(join(root, '.gitmodules')) && !existsSync(recordOf(root));
}

/** Fetches the submodules that a folder holds, lies in or links to. One that cannot be had stays empty, which the parser reports. */
export async function fillSubmodules(context: SourceContext, parent: Parent, folder: string): Promise<void> {
  const { root } = parent;
  if (context.offline || !existsSync(recordOf(root))) return;
  const { submodules, links }: { submodules: Submodule[]; links: Link[] } = JSON.parse(
    readFileSync(recordOf(root), 'utf8'),
  );
  const overlaps = (a: string, b: string): boolean => isInside(a, b) || isInside(b, a);
  const linked = links.filter(({ path }) => overlaps(folder, join(root, path))).map(({ target }) => join(root, target));
  for (const submodule of submodules) {
    const place = join(root, submodule.path);
    if (![folder, ...linked].some((wanted) => overlaps(wanted, place)) || !isEmptyFolder(root, submodule.path))
      continue;
    try {
      const url = await urlOf(context, parent.url, submodule.url);
      const { repository, complete } = await fetchGit(context, { url, commit: submodule.commit });
      await complete?.(repository);
      moveIn(repository, place, `${root}.${process.pid}.fetch`);
    } catch (error) {
      if (!(error instanceof PlugportError)) throw error;
      context.notices?.push(`The submodule ${submodule.path} is left out: ${error.message}`);
    }
  }
}

/** As in git, only a repository on this machine may name another one here. */
async function urlOf(context: SourceContext, parent: string, written: string): Promise<string> {
  if (/^\.\.?\//.test(written)) {
    const [, host = '', path = ''] = /^(\w+:\/\/[^/]*\/|[^/:]+:)(.*)$/.exec(parent) ?? [];
    return host + posix.join(path.replace(/\?.*/, ''), written).replace(/^(?:\.\.\/)+/, '');
  }
  if (!isLocal(written)) return written;
  const { stdout: actual } = await git(context, context.machine.cwd, ['ls-remote', '--get-url', '--', parent]);
  if (!isLocal(actual)) throw new PlugportError('input', `${publicUrl(written)} is a folder on this machine`);
  return isAbsolute(written) ? pathToFileURL(written).href : written;
}

function moveIn(from: string, place: string, scratch: string): void {
  try {
    fsExtra().copySync(from, scratch);
    if (process.platform === 'win32') rmdirSync(place);
    renameFile(scratch, place);
  } catch (error) {
    // Another run may have filled it meanwhile.
    if (readdirSync(place).length === 0) throw error;
  } finally {
    removeScratch(scratch);
  }
}

function isEmptyFolder(root: string, path: string): boolean {
  const place = join(realpathSync.native(root), path);
  return existsSync(place) && realpathSync.native(place) === place && readdirSync(place).length === 0;
}

function isLocal(url: string): boolean {
  return isAbsolute(url) || /^file:/i.test(url);
}

function recordOf(root: string): string {
  return `${root}.submodules.json`;
}
