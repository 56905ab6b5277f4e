import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Location } from '@plugport/core';
import { type Marketplace, readMarketplace } from '@plugport/parser';
import { asText, compact, isFile, PlugportError } from '@plugport/utils';
import { gitRequestOf } from './address.ts';
import { ARCHIVE_NAME } from './archive.ts';
import type { Fetched, SourceContext } from './context.ts';
import { fetchGit } from './git.ts';
import { fetchNpm } from './npm.ts';
import { fetchWeb, openArchive } from './web.ts';

/** What a lock names: exactly as it is pinned, or at its newest. */
export async function fetchLocation(context: SourceContext, location: Location, newest: boolean): Promise<Fetched> {
  if (location.kind === 'git') return fetchGit(context, { ...location, commit: newest ? undefined : location.commit });
  if (location.kind === 'url') return fetchWeb(context, { ...location, sha256: newest ? undefined : location.sha256 });
  if (location.kind === 'npm')
    return fetchNpm(context, { ...location, version: newest ? undefined : location.version });
  if (isArchiveFile(location.path)) return openArchive(context, location.path);
  if (existsSync(location.path)) return { folder: location.path, location };
  throw new PlugportError('unreachable', "the plugin's source is not on this machine", {
    file: location.path,
    hint: 'Put it back, or install the plugin from where it is now. Nothing was changed.',
  });
}

export function isArchiveFile(path: string): boolean {
  return ARCHIVE_NAME.test(path) && isFile(path);
}

/** A marketplace's entry that is kept in another repository, a package or an archive. */
export function fetchEntry(context: SourceContext, name: string, source: Record<string, unknown>): Promise<Fetched> {
  const [kind, repo, url = '', ref, path, commit, sha256] = [
    'source',
    'repo',
    'url',
    'ref',
    'path',
    'sha',
    'sha256',
  ].map((key) => asText(source[key]));
  if (kind === 'npm') {
    const [range, registry] = [asText(source.version), asText(source.registry)];
    return fetchNpm(context, compact({ package: asText(source.package) ?? '', range, registry }));
  }
  if (kind === 'github' || kind === 'url' || kind === 'git-subdir')
    return fetchGit(context, gitRequestOf(repo ?? url, { ref, path, commit }));
  if (kind === 'archive') return fetchWeb(context, { url, sha256 });
  throw new PlugportError(
    'input',
    `${name} has a source of kind ${kind ?? 'unknown'}, which plugport does not follow`,
    {
      hint: 'It follows paths, github, url, git-subdir, npm and archive. Get the plugin yourself, and install its folder.',
    },
  );
}

export function marketplaceIn({ marketplaces }: SourceContext, { folder }: Fetched): Marketplace | undefined {
  return isFile(folder) ? undefined : readMarketplace(folder, marketplaces);
}

/** A folder below a fetched one, as a source of its own. Nothing where its address cannot be written down. */
export function fetchedBelow(fetched: Fetched, path: string): Fetched | undefined {
  const { location, repository } = fetched;
  const folder = join(fetched.folder, path);
  if (location.kind === 'git' || location.kind === 'url')
    return { ...fetched, folder, location: { ...location, path: posix.join(location.path ?? '', path) } };
  return repository === undefined ? { folder, location: { kind: 'folder', path: folder } } : undefined;
}
