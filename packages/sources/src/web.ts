import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { cacheFolder, type Location } from '@plugport/core';
import { inMegabytes, LIMITS, MARKETPLACE, subpathOf } from '@plugport/parser';
import { compact, hashOf, isRecord, PlugportError, realFolder, renameFile } from '@plugport/utils';
import { publicUrl } from './address.ts';
import { ARCHIVE_NAME, archiveKind, unpack } from './archive.ts';
import type { Fetched, SourceContext } from './context.ts';
import { download, sha256Of } from './download.ts';
import { NotASource } from './errors.ts';
import { downloadSkills, jsonIn } from './site.ts';
import { downloadStacks } from './stack-registry.ts';
import { fetchOnce, fillCache } from './tool.ts';

export interface WebRequest {
  url: string;
  /** What it must be. Without it, whatever is there now. */
  sha256?: string;
  path?: string;
}

/** Whether an address names a file to download, and not a repository. */
export function isFileUrl(address: string): boolean {
  const path = /^https?:\/\/[^/]+(\/[^?#]*)/i.exec(address)?.[1] ?? '';
  return ARCHIVE_NAME.test(path) || /\.(?:md|json)$/i.test(path);
}

/** An archive, one prompt, a marketplace's file or a site's list of skills, as a folder that is pinned by its hash. */
export async function fetchWeb(context: SourceContext, { url, sha256, path }: WebRequest): Promise<Fetched> {
  const label = publicUrl(url);
  const pinned = sha256?.toLowerCase();
  if (!/^https?:\/\/[^/]/i.test(url) || !/^[0-9a-f]{64}$/.test(pinned ?? '0'.repeat(64)))
    throw new PlugportError('input', `${label} is not an https URL with a valid sha256`);
  const cache = join(cacheFolder(context.machine), 'web', hashOf(label).slice(0, 16));
  const fill = async (scratch: string): Promise<{ name: string; content: string }> => {
    const content = join(scratch, 'files');
    const name = await lay(context, url, join(scratch, 'download'), content);
    if (!pinned || name === pinned) return { name, content };
    throw new PlugportError('input', `${label} is not what was pinned: its sha256 is ${name}, not ${pinned}`, {
      hint: 'If a lock pins it and you trust the change, run "plugport update". Nothing was changed.',
    });
  };
  const isCached = pinned !== undefined && existsSync(join(cache, pinned));
  const hash = isCached
    ? pinned
    : await fetchOnce(context, `web ${url} ${pinned}`, label, () => fillCache(context, cache, fill));
  const repository = realFolder(join(cache, hash));
  const prompt = promptName(url);
  const alone = prompt !== 'SKILL.md' && prompt && existsSync(join(repository, prompt)) ? prompt : undefined;
  const location: Location = compact({ kind: 'url', url: label, sha256: hash, path });
  return { folder: subpathOf(repository, path ?? alone ?? '.'), repository, location };
}

/** An archive on this machine, unpacked in the cache. */
export async function openArchive(context: SourceContext, file: string): Promise<Fetched> {
  if (statSync(file).size > LIMITS.totalBytes)
    throw new PlugportError('input', `the archive is over ${inMegabytes(LIMITS.totalBytes)}`, { file });
  const [cache, name] = [join(cacheFolder(context.machine), 'archives'), sha256Of(readFileSync(file))];
  if (!existsSync(join(cache, name))) {
    await fillCache(context, cache, async (scratch) => {
      await unpack(context, file, join(scratch, 'files'), posix.basename(file));
      return { name, content: join(scratch, 'files') };
    });
  }
  const folder = realFolder(join(cache, name));
  return { folder, repository: folder, location: { kind: 'folder', path: file } };
}

/** Downloads, and lays out what came as a folder. Returns its hash. */
async function lay(context: SourceContext, url: string, file: string, to: string): Promise<string> {
  await download(context, url, file);
  const hash = sha256Of(readFileSync(file));
  if (archiveKind(file)) {
    await unpack(context, file, to, publicUrl(url));
    return hash;
  }
  const json = jsonIn(file);
  if (Array.isArray(json?.skills) && json.skills.length > 0) return downloadSkills(context, url, json.skills, to);
  if (isRecord(json?.stacks)) return downloadStacks(context, url, file, to);
  const isPage = /^\s*<(?:!doctype|html)/i.test(readFileSync(file).toString('latin1', 0, 200));
  const name = json?.plugins ? MARKETPLACE : json?.mcpServers ? '.mcp.json' : !isPage && promptName(url);
  if (!name) {
    const what = isPage ? 'a web page' : 'no archive, prompt, marketplace or list of skills';
    throw new NotASource('input', `${publicUrl(url)} gives ${what}`, {
      hint: 'Name the repository, or the file itself.',
    });
  }
  mkdirSync(dirname(join(to, name)), { recursive: true });
  renameFile(file, join(to, name));
  return hash;
}

function promptName(url: string): string | undefined {
  const name = /\/(\w[\w.-]*\.md)$/i.exec(publicUrl(url))?.[1];
  return name?.toLowerCase() === 'skill.md' ? 'SKILL.md' : name;
}
