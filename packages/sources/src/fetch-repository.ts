import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { skillsByName } from '@plugport/parser';
import { closest, isFile, PlugportError } from '@plugport/utils';
import { type GitAddress, publicUrl } from './address.ts';
import type { Fetched, SourceContext } from './context.ts';
import { NoRepository, NotASource } from './errors.ts';
import { fetchedBelow, marketplaceIn } from './fetch-location.ts';
import { fetchGit } from './git.ts';
import { hasRef, splitRef } from './git-remote.ts';
import { indexUrls } from './site.ts';
import { fetchWeb } from './web.ts';

const FORGE = /^https?:\/\/(?:[^/]*@)?(?:(?:gist\.)?github\.com|gitlab\.com|bitbucket\.org|dev\.azure\.com)\//;

/** Fetches a repository's address. One that turns out to be a plain site is asked for its skills. */
export async function fetchRepository(context: SourceContext, address: GitAddress): Promise<Fetched> {
  const { url, ref, path, refAndPath, pick, mayBeAnchor } = address;
  if (refAndPath) {
    const split = await splitRef(context, url, refAndPath);
    const request = ref ? { url, ref, path: path ?? split.path } : { ...split, path: path ?? split.path };
    return fetchGit(context, request);
  }
  if (pick) return fetchPicked(context, address, pick);
  try {
    const page = mayBeAnchor && ref ? await pageWithHeading(context, address, ref) : undefined;
    return page ?? (await fetchGit(context, address));
  } catch (error) {
    const maybeSite = /^https?:/i.test(url) && !FORGE.test(url) && !url.endsWith('.git') && !path;
    const site = maybeSite && error instanceof NoRepository && (await findSite(context, url));
    if (!site) throw error;
    return site;
  }
}

/** `owner/repo@name` is a skill to some tools and a ref to others. It may be a marketplace's plugin too. */
async function fetchPicked(context: SourceContext, address: GitAddress, name: string): Promise<Fetched> {
  const whole = await fetchGit(context, address);
  const skills = skillsByName(whole.folder);
  const path = skills.get(name.toLowerCase());
  const skill = path === '' ? whole : path && fetchedBelow(whole, path);
  if (skill) return skill;
  const plugins = marketplaceIn(context, whole)?.entries.map((entry) => entry.name) ?? [];
  if (plugins.includes(name)) return { ...whole, entry: name };
  if (!address.ref && (await hasRef(context, address.url, name))) return fetchGit(context, { ...address, ref: name });
  const near = closest(name, [...skills.keys(), ...plugins]);
  throw new PlugportError('input', `${publicUrl(address.url)} has no skill, plugin, branch or tag called ${name}`, {
    hint: near ? `Did you mean ${near}?` : `"plugport list ${publicUrl(address.url)}" shows what it has.`,
  });
}

/** After `#` a browser shows a heading of the README, where plugport expects a ref. */
async function pageWithHeading(
  context: SourceContext,
  { url, path }: GitAddress,
  anchor: string,
): Promise<Fetched | undefined> {
  if (await hasRef(context, url, anchor)) return undefined;
  const page = await fetchGit(context, { url, path });
  const readme = ['README.md', 'readme.md']
    .map((name) => join(page.folder, name))
    .find((file) => existsSync(file) && isFile(file));
  const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const headings = (readme && readFileSync(readme, 'utf8').match(/^#+ .*|^.+(?=\r?\n[=-]{3})/gm)) || [];
  return ['readme', ...headings].some((heading) => lettersOf(heading) === lettersOf(anchor)) ? page : undefined;
}

/** The address itself may give a marketplace or an archive. Else the site may list skills in its well-known place. */
async function findSite(context: SourceContext, page: string): Promise<Fetched | undefined> {
  const skill = /\/\.well-known\/[^/]+\/([^/.]+)\/?$/.exec(page)?.[1];
  for (const url of [...(skill ? [] : [page]), ...indexUrls(page)]) {
    try {
      return await fetchWeb(context, { url, path: skill && `skills/${skill}` });
    } catch (error) {
      // A site answers for what it does not have with an error or a page. Anything else is worth knowing.
      if (!isUnreachable(error) && !(error instanceof NotASource)) throw error;
    }
  }
  return undefined;
}

function isUnreachable(error: unknown): error is PlugportError {
  return error instanceof PlugportError && error.kind === 'unreachable';
}
