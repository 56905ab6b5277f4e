import { isPlainPath, PlugportError } from '@plugport/utils';
import { BadRef } from './errors.ts';
import { decoded, readPage } from './pages.ts';
import { isRange } from './versions.ts';

/** A repository to fetch. `url` may hold a credential: see `publicUrl`. */
export interface GitRequest {
  url: string;
  ref?: string;
  path?: string;
  commit?: string;
}

/** What a person typed or pasted, some of which only the repository can settle. */
export interface GitAddress extends GitRequest {
  /** `feat/x/plugins/p`, as a page's address has them. */
  refAndPath?: string;
  /** What follows `owner/repo@`: a skill, a plugin or a ref. */
  pick?: string;
  /** The ref came after the `#` of a page's address, so it may be a heading there. */
  mayBeAnchor?: boolean;
}

const WITH_SCHEME = /^(?:git\+)?(?:https?|ssh|git|file):\/\/(?!-)/i;
const SCP_LIKE = /^(?:[\w][\w.-]*@[\w][\w.-]*|\w[\w-]*(?:\.[\w-]+)+):(?![:-]|\/\/)/;
const SHORTHAND = /^(?:(github|gitlab|bitbucket):)?(\w[\w.-]*\/[\w.-]+)(?:\/(.*)|@(.+))?$/;
const WITHOUT_SCHEME = /^(?:[a-z0-9-]+\.)+[a-z]{2,}(?::\d+)?\/[^/]+\/[^/]/i;
const HOSTS: Record<string, string> = { github: 'github.com', gitlab: 'gitlab.com', bitbucket: 'bitbucket.org' };

/**
 * Reads `owner/repo[/folder|@name][#ref]`, `URL[//folder][#ref[:folder]]` or a page's address from a browser. Returns
 * nothing for any other text.
 */
export function parseGitAddress(text: string): GitAddress | undefined {
  const [typed = '', fragment = ''] = text.split(/#(.*)/s);
  const address =
    WITHOUT_SCHEME.test(typed) && !/^github\.com\/[^/]+\/[^/]+\/?$/.test(typed) ? `https://${typed}` : typed;
  const page = readPage(address);
  const base = page ?? splitAddress(address.replace(/\/$/, ''));
  if (!base) return undefined;
  // On a file's page, a line or a heading follows the #.
  const isAnchor =
    page &&
    (address.includes('?') ||
      fragment.startsWith('file-') ||
      /\/.*\.[a-z]+$/i.test(page.refAndPath ?? `/${page.path ?? ''}`));
  const [ref, ...folder] = isAnchor ? [] : decoded(fragment).split(':');
  const request = checkRequest({ url: base.url, ref: ref || base.ref, path: folder.join(':') || base.path });
  const mayBeAnchor =
    (ref && !isRange(ref) && folder.length === 0 && /^https?:(?!.*\.git$)/i.test(address)) || undefined;
  return { ...base, ...request, mayBeAnchor };
}

/** A marketplace entry's `repo` or `url`, with its other fields. */
export function gitRequestOf(address: string, more: Omit<GitRequest, 'url'>): GitRequest {
  const base = parseGitAddress(address);
  if (!base) throw new PlugportError('input', `${publicUrl(address)} is not a git URL or owner/repo`);
  const [ref, ...below] = base.refAndPath?.split('/') ?? [base.ref ?? base.pick];
  return checkRequest({
    url: base.url,
    ref: more.ref ?? ref,
    path: more.path ?? base.path ?? below.join('/'),
    commit: more.commit,
  });
}

/** Nothing that git could take for an option or a remote helper gets past this, whether a person, a marketplace or a lock says it. */
export function checkRequest({ url, ref, path, commit }: GitRequest): GitRequest {
  const refuse = (what: string, Failure = PlugportError): never => {
    throw new Failure('input', what, {
      hint: 'A source is a folder, owner/repo or a git URL, then optionally #ref or #ref:folder.',
    });
  };
  if (!WITH_SCHEME.test(url) && !SCP_LIKE.test(url)) refuse(`${publicUrl(url)} is not a git URL`);
  if (
    ref !== undefined &&
    !isRange(ref) &&
    (!/^[\p{L}\p{N}_@][\p{L}\p{N}_./@+#=,-]*$/u.test(ref) || ref.includes('..'))
  )
    refuse(`${ref} is not a branch, tag or commit`, BadRef);
  if (commit !== undefined && !/^[0-9a-f]{7,64}$/i.test(commit)) refuse(`${commit} is not a commit`);
  const folder = path?.replace(/^\.?\/|\/$|^\.$/g, '') || undefined;
  if (folder !== undefined && !isPlainPath(folder)) refuse(`${path} lies outside the repository`);
  return { url, ref, path: folder, commit };
}

/** A URL without its credential, for the lock and for output. An ssh user name is no secret. */
export function publicUrl(url: string): string {
  const user = /^(?:git\+)?ssh:/i.test(url) ? (info: string): string => `${info.split(':')[0]}@` : (): string => '';
  return url.replace(/(?<=^[\w+]+:\/\/)([^/]*)@/, (_, info: string) => user(info)).replace(/\?.*/, '');
}

/** Takes a URL's credentials out of what a program printed about it. */
export function withoutCredentials(text: string, url: string): string {
  const info = /^[\w+]+:\/\/([^/]*)@/.exec(url)?.[1] ?? '';
  const secrets = [`${info}@`, info.slice(info.indexOf(':') + 1), /\?(.*)/.exec(url)?.[1] ?? ''].filter(
    (secret) => secret.length > 4,
  );
  return secrets.reduce((rest, secret) => rest.replaceAll(secret, ''), text);
}

function splitAddress(address: string): GitAddress | undefined {
  if (!WITH_SCHEME.test(address) && !SCP_LIKE.test(address)) {
    const [, forge = 'github', repository, path, pick] = SHORTHAND.exec(address.replace(/^github\.com\//, '')) ?? [];
    if (!repository) return undefined;
    const url = `https://${HOSTS[forge]}/${repository.replace(/\.git$/, '')}.git`;
    return { url, path, pick };
  }
  const url = address.replace(/^git\+/i, '');
  const [, repository, path] = /^(.+?[^:/])\/\/(.+)$/.exec(url) ?? /^(.+?[^/]\.git)\/(.+)$/.exec(url) ?? [];
  return repository ? { url: repository, path } : { url };
}
