import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS } from '@plugport/parser';
import { asList, asText, isPlainPath, isRecord, PlugportError, parseJson, unlessBadInput } from '@plugport/utils';
import { publicUrl } from './address.ts';
import { unpack } from './archive.ts';
import type { SourceContext } from './context.ts';
import { download, sha256Of } from './download.ts';

const INDEXES = ['.well-known/agent-skills/index.json', '.well-known/skills/index.json'];
const MOST_FILES = 2000;

/** Where a site may list its skills: below the page, then at its top. */
export function indexUrls(page: string): string[] {
  const base = page.replace(/[?#].*|\/\.well-known\/.*/, '').replace(/\/?$/, '/');
  const top = base.replace(/^(\w+:\/\/[^/]+\/).*/, '$1');
  return [...new Set([base, top])].flatMap((folder) => INDEXES.map((index) => folder + index));
}

/** A downloaded file as a JSON object, if it is one. */
export function jsonIn(file: string): Record<string, unknown> | undefined {
  return unlessBadInput(() => {
    const value = statSync(file).size <= LIMITS.textBytes && parseJson(readFileSync(file, 'utf8')).value;
    return isRecord(value) ? value : undefined;
  });
}

/** Downloads the skills that a site's index lists into `to/skills`, and returns one hash of it all. */
export async function downloadSkills(
  context: SourceContext,
  indexUrl: string,
  skills: unknown[],
  to: string,
): Promise<string> {
  const refuse = (what: string): never => {
    throw new PlugportError('input', `${publicUrl(indexUrl)} ${what}`, { hint: "Tell the site's authors." });
  };
  const hashes: string[] = [];
  const get = async (address: string, file: string, digest?: string): Promise<void> => {
    if (hashes.length >= MOST_FILES) refuse(`lists more than ${MOST_FILES} files`);
    const url = URL.canParse(address, indexUrl)
      ? new URL(address, indexUrl)
      : refuse(`names ${address}, which is no URL`);
    if (url.protocol !== 'https:' && url.origin !== new URL(indexUrl).origin)
      refuse(`names ${address}, which is not https`);
    await download(context, url.href, file);
    const hash = sha256Of(readFileSync(file));
    if (digest && digest !== `sha256:${hash}`) refuse(`has another digest for ${address} than its content has`);
    hashes.push(`${address} ${hash}`);
  };
  for (const { name, files, url, type, digest } of skills.filter(isRecord)) {
    if (typeof name !== 'string' || !/^\w[\w.-]*$/.test(name)) return refuse('lists a skill without a plain name');
    const folder = join(to, 'skills', name);
    const address = asText(url);
    const isArchive = type === 'archive';
    if (address) await get(address, isArchive ? `${to}.archive` : join(folder, 'SKILL.md'), asText(digest));
    if (address && isArchive) await unpack(context, `${to}.archive`, folder, address);
    for (const file of address ? [] : asList(files ?? 'SKILL.md').map(String)) {
      if (!isPlainPath(file)) refuse(`names ${file}, which lies outside its skill`);
      await get(`${name}/${file.split('/').map(encodeURIComponent).join('/')}`, join(folder, file));
    }
  }
  return sha256Of(hashes.join('\n'));
}
