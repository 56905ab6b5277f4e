import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, type GitLocation } from '@plugport/core';
import { hasManifest, MARKETPLACE, meantBy, subpathOf } from '@plugport/parser';
import { compact, hashOf, PlugportError, realFolder, relativePath } from '@plugport/utils';
import { checkRequest, type GitRequest, publicUrl } from './address.ts';
import type { Fetched, SourceContext } from './context.ts';
import { checkOut, WITH_POINTERS } from './git-checkout.ts';
import { hasLfs } from './git-lfs.ts';
import { newestCommit } from './git-remote.ts';
import { git } from './git-tool.ts';
import { fillSubmodules, lacksRecord } from './submodules.ts';
import { fetchOnce, fillCache } from './tool.ts';

/** A repository's files at one commit, from the cache or by a shallow fetch. `mirror` is a local clone that has the commit. */
export async function fetchGit(
  context: SourceContext,
  given: GitRequest,
  mirror?: string,
): Promise<Fetched & { location: GitLocation; repository: string }> {
  const { url, ref, path, commit: pinned } = checkRequest(given);
  const label = publicUrl(url);
  const name = await ensureCached(
    context,
    url,
    pinned?.toLowerCase() ?? (await newestCommit(context, url, ref)),
    mirror,
  );
  const root = realFolder(join(cacheOf(context, url), name));
  const complete = (folder: string): Promise<void> => fillSubmodules(context, { url, root }, folder);

  // A marketplace may have many submodules, of which each entry needs its own.
  const place = join(root, path ?? '');
  if (!existsSync(join(place, MARKETPLACE)) || hasManifest(place)) await complete(place);
  if (!existsSync(place)) {
    const hint = 'Check the folder and the ref.';
    throw new PlugportError('input', `${label} has no folder ${path}`, { hint });
  }
  const meant = relativePath(root, meantBy(place, root)) || undefined;
  return {
    folder: subpathOf(root, meant ?? '.'),
    repository: root,
    complete,
    location: compact({ kind: 'git', url: label, ref, path: meant, commit: name.replace(WITH_POINTERS, '') }),
  };
}

/** The commit that a local clone has checked out. */
export async function headOf(context: SourceContext, clone: string): Promise<string | undefined> {
  const result = existsSync(join(clone, '.git'))
    ? await git(context, clone, ['rev-parse', '--verify', 'HEAD'])
    : undefined;
  return result?.ok ? result.stdout.trim() : undefined;
}

/** The name of the commit's folder in the cache. A copy that lacks something serves until it can be made whole. */
async function ensureCached(context: SourceContext, url: string, wanted: string, mirror?: string): Promise<string> {
  const [label, cache] = [publicUrl(url), cacheOf(context, url)];
  const cached = [wanted, wanted + WITH_POINTERS].find((name) => existsSync(join(cache, name)));
  if (cached && context.offline) return cached;
  if (cached && !(cached === wanted ? lacksRecord(join(cache, cached)) : await hasLfs(context))) return cached;
  try {
    return await fetchOnce(context, `git ${label} ${wanted}`, label, () =>
      fillCache(context, cache, (scratch) => checkOut(context, { url, mirror, wanted, scratch })),
    );
  } catch (error) {
    if (cached && error instanceof PlugportError) return cached;
    throw error;
  }
}

function cacheOf({ machine }: SourceContext, url: string): string {
  return join(cacheFolder(machine), 'git', hashOf(publicUrl(url)).slice(0, 16));
}
