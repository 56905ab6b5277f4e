import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installedPlugins, type KnownMarketplace, knownMarketplaces, meantBy, readMarketplace } from '@plugport/parser';
import { asText, compact, expandHome, isFile, PlugportError, realFolder } from '@plugport/utils';
import { gitRequestOf, parseGitAddress, publicUrl } from './address.ts';
import type { Fetched, SourceContext } from './context.ts';
import { NoSuchName } from './errors.ts';
import { isArchiveFile } from './fetch-location.ts';
import { fetchRepository } from './fetch-repository.ts';
import { fetchGit, headOf } from './git.ts';
import { fetchNpm } from './npm.ts';
import { readPage } from './pages.ts';
import { fetchWeb, isFileUrl, openArchive } from './web.ts';

/** Fetches whatever a person names: a folder or a file, a repository or a page of it, a download, a package, `plugin@marketplace` or a bare name. */
export async function fetchSource(context: SourceContext, text: string): Promise<Fetched> {
  const { cwd, home } = context.machine;
  if (text === '' || text.startsWith('-'))
    throw new PlugportError('usage', `"${publicUrl(text)}" is not a source`, {
      hint: 'For a folder of that name, put ./ before it.',
    });
  const [before = '', ...fragment] = text.split('#');
  const [path, repository] = [text, before].map((each) => resolve(cwd, expandHome(each, home))) as [string, string];
  const isBare = existsSync(join(repository, 'HEAD')) && existsSync(join(repository, 'objects'));
  if (isArchiveFile(path)) return openArchive(context, realpathSync.native(path));
  if (existsSync(path) && !isBare) return localFolder(path);
  const [, packageName, range] = /^npm:(@?[^@]+)(?:@(.+))?$/.exec(text) ?? [];
  if (packageName) return fetchNpm(context, compact({ package: packageName, range }));
  if (isFileUrl(before) && !readPage(before)) {
    const folder = /^:(.+)/.exec(fragment.join('#'))?.[1];
    return fetchWeb(context, { url: before, path: folder });
  }

  const local = isBare || (fragment.length > 0 && existsSync(join(repository, '.git')));
  const address = parseGitAddress(local ? [pathToFileURL(repository).href, ...fragment].join('#') : text);
  if (address && context.offline && !local && !text.includes(':')) return localFolder(path);
  if (address) return fetchRepository(context, address);
  const [, name, marketplace] = /^(\w[\w.-]*)(?:@(\w[\w.-]*))?$/.exec(text) ?? [];
  if (name && !context.offline)
    return marketplace
      ? { ...(await fetchKnownMarketplace(context, marketplace)), entry: name }
      : findByName(context, name);
  if (/^[\w+]{2,}:/.test(text))
    throw new PlugportError('input', `${publicUrl(text)} is not a git URL`, { hint: 'Use https, ssh or file.' });
  return localFolder(path);
}

/** A marketplace by the name that Claude Code, or the current folder, knows it by. */
export async function fetchKnownMarketplace(context: SourceContext, name: string): Promise<Fetched> {
  const known = knownMarketplaces(context.claudeHome);
  const found = known.find((marketplace) => marketplace.name === name);
  if (found) return fetchMarketplace(context, found);
  if (readMarketplace(context.machine.cwd)?.name === name) return localFolder(context.machine.cwd);
  const names = known.map((marketplace) => marketplace.name).join(', ');
  throw new NoSuchName('input', `Claude Code knows no marketplace called ${name}`, {
    hint: `${names && `It knows ${names}. `}Or name the marketplace's repository, with --plugin.`,
  });
}

function localFolder(path: string, isRemote?: boolean): Fetched {
  const real = isFile(path) ? realpathSync.native(path) : realFolder(path);
  // A file deep in a skill means the skill, but no folder far above is ever taken for one.
  const folder = meantBy(real, dirname(dirname(dirname(real))));
  return { folder, location: { kind: 'folder', path: folder }, isRemote };
}

/** Claude Code's copy is used where it has one, but the lock names the repository, so that a teammate can restore it. */
async function fetchMarketplace(
  context: SourceContext,
  { name, folder, source = {} }: KnownMarketplace,
): Promise<Fetched> {
  if (source.source === 'url') return fetchWeb(context, { url: asText(source.url) ?? '' });
  const address = ['github', 'git'].includes(String(source.source)) ? asText(source.repo ?? source.url) : undefined;
  const local = [folder, asText(source.path)].find((path) => path !== undefined && existsSync(path));
  const commit = address && local ? await headOf(context, local) : undefined;
  if (address && (commit || !local))
    return fetchGit(context, gitRequestOf(address, { ref: asText(source.ref), commit }), local);
  if (local) return localFolder(local, address !== undefined);
  throw new PlugportError('unreachable', `Claude Code's copy of the marketplace ${name} is gone`, {
    file: folder,
    hint: 'Add it to Claude Code again.',
  });
}

async function findByName(context: SourceContext, name: string): Promise<Fetched> {
  const { cwd } = context.machine;
  if (readMarketplace(cwd)?.entries.some((entry) => entry.name === name)) return { ...localFolder(cwd), entry: name };
  const [installed, other] = installedPlugins(context.claudeHome).filter((plugin) => plugin.name === name);
  if (!installed) {
    throw new NoSuchName(
      'input',
      `${name} is not a folder, not in a marketplace here, and not installed in Claude Code`,
      { hint: `Name a folder, owner/repo, a git URL or plugin@marketplace, or try "plugport search ${name}".` },
    );
  }
  if (other)
    throw new PlugportError('usage', `Claude Code has ${name} from more than one marketplace`, {
      hint: `Name ${name}@${installed.marketplace} or ${name}@${other.marketplace}.`,
    });
  // The marketplace may define components that the installed copy does not show.
  const known = knownMarketplaces(context.claudeHome).find((marketplace) => marketplace.name === installed.marketplace);
  const entry =
    known?.folder && existsSync(known.folder) && !isFile(known.folder)
      ? readMarketplace(known.folder)?.entries.find((each) => each.name === name)
      : undefined;
  const copy = installed.folder && existsSync(installed.folder) ? realFolder(installed.folder) : undefined;
  if (!copy || typeof entry?.source === 'string')
    return { ...(await fetchKnownMarketplace(context, installed.marketplace)), entry: name };
  return { folder: copy, location: { kind: 'folder', path: copy }, name };
}
