import { unlessThrown } from '@plugport/utils';
import type { GitAddress } from './address.ts';

interface Page {
  /** With the scheme, and any credential. */
  origin: string;
  query: URLSearchParams;
}

type Form = [pattern: RegExp, read: (parts: string[], page: Page) => GitAddress];

const GITHUB = 'https://github.com';
const OTHER_PAGES =
  'issues|pulls?|pull-requests|releases|tags|branches|commits|wiki|actions|discussions|security|pulse';

const inRepository = ([repository, refAndPath]: string[], { origin }: Page): GitAddress => ({
  url: `${origin}/${repository}`,
  refAndPath: refAndPath?.replace(/^refs\/(?:heads|tags)\//, ''),
});
const atRef = ([repository, ref]: string[], { origin }: Page): GitAddress => ({ url: `${origin}/${repository}`, ref });

/** How forges spell a page, as `host/path`. A company's own forge is known by the path alone. The first match counts. */
const FORMS: Form[] = [
  // skills.sh, a catalogue of skills on GitHub
  [
    /^skills\.sh\/([^/]+\/[^/]+)(?:\/([^/]+))?$/,
    ([repository, pick]) => ({ url: `${GITHUB}/${repository}.git`, pick }),
  ],
  // GitHub's other hosts
  [
    /^raw\.githubusercontent\.com\/([^/]+\/[^/]+)\/(.+)/,
    (parts, page) => inRepository(parts, { ...page, origin: GITHUB }),
  ],
  [
    /^gist\.github(?:usercontent)?\.com\/(?:[^/]+\/)?([0-9a-f]{5,})(?:\/|$)/,
    ([id]) => ({ url: `https://gist.github.com/${id}.git` }),
  ],
  // The usual page of GitHub, first because its folders may be called anything that the forms below look for
  [/^[^/]+\/([^/~]+\/[^/]+)\/(?:tree|blob)\/(.+)/, inRepository],
  // Azure DevOps
  [
    /^[^/]+\/((?:.+\/)?_git\/[^/]+)(?:\/commit\/(\w+)|\/.*)?$/,
    ([repository = '', commit], { origin, query }) => ({
      url: `${origin}/${repository.replaceAll(' ', '%20')}`,
      ref: commit ?? query.get('version')?.replace(/^G[BTC]/, ''),
      path: query.get('path') ?? undefined,
    }),
  ],
  // Bitbucket Data Center
  [
    /^[^/]+\/((?:[^/]+\/)?)(projects|users)\/([^/]+)\/repos\/([^/]+)(?:\/(?:browse|raw)\/(.+)|\/commits\/(\w+)|\/.*)?$/,
    ([base, kind, owner = '', name, path, commit], { origin, query }) => ({
      url: `${origin}/${base}scm/${kind === 'users' ? '~' : ''}${owner.toLowerCase()}/${name}.git`,
      ref: commit ?? query.get('at')?.replace(/^refs\/(?:heads|tags)\//, ''),
      path,
    }),
  ],
  // GitLab
  [/^[^/]+\/(.+?)\/-\/(?:tree|blob|raw|blame|edit|commits?|tags|releases)\/(.+)/, inRepository],
  [/^[^/]+\/(.+?)\/-\/archive\/(.+)\/[^/]+$/, atRef],
  [
    /^[^/]+\/(.+?)\/-\/merge_requests\/(\d+)/,
    ([repository = '', id], page) => atRef([repository, `refs/merge-requests/${id}/head`], page),
  ],
  [/^[^/]+\/(.+?)\/-\/(?!package_files|jobs\/\d|project\/|snippets\/)/, atRef],
  // Gitea, Forgejo and Codeberg
  [/^[^/]+\/(.+?\/.+?)\/(?:src|raw|media)\/(?:branch|tag|commit)\/(.+)/, inRepository],
  // SourceHut
  [
    /^[^/]+\/(~[^/]+\/[^/]+)\/tree\/(.+?)\/item\/(.+)/,
    ([repository = '', ref = '', path], page) => ({ ...atRef([repository, ref], page), path }),
  ],
  // Bitbucket Cloud
  [/^bitbucket\.org\/([^/]+\/[^/]+)\/(?:src|branch|commits)\/(.+)/, inRepository],
  // GitHub, and the many that copy it
  [/^[^/]+\/((?:[^/]+\/){1,8}?[^/]+)\/(?:tree|blob|raw|blame|resolve)\/(.+)/, inRepository],
  [/^[^/]+\/([^/]+\/[^/]+)\/(?:edit|commits?|releases\/tag)\/(.+)/, inRepository],
  [/^[^/]+\/([^/]+\/[^/]+)\/archive\/(?:refs\/(?:heads|tags)\/)?(.+)\.(?:zip|tar\.gz)$/, atRef],
  [
    /^[^/]+\/([^/]+\/[^/]+)\/pulls?\/(\d+)/,
    ([repository = '', id], page) => atRef([repository, `refs/pull/${id}/head`], page),
  ],
  [new RegExp(`^[^/]+/([^/]+/[^/]+)/(?:${OTHER_PAGES})(?:/(?!(?:latest/)?download/).*)?$`), atRef],
  [/^bitbucket\.org\/([^/]+\/[^/]+)(?:\/src)?$/, atRef],
  [
    /^github\.com\/([^/]+\/[^/]+)(?:\/(?!releases\/)(.+))?$/,
    ([repository, path], { origin }) => ({ url: `${origin}/${repository}`, path }),
  ],
];

/** The repository, ref and path that a browser's address shows. Nothing for an address that is no page of a forge. */
export function readPage(address: string): GitAddress | undefined {
  const [, scheme, user = '', typedHost = '', path = '', query = ''] =
    /^(https?:\/\/)([^/?]*@)?([^/?]+)([^?]*)(?:\?(.*))?$/i.exec(address) ?? [];
  if (!scheme || /\/\/|\.git(?:\/(?!tree\/|blob\/|-\/)|$)/.test(path)) return undefined;
  const host = typedHost
    .toLowerCase()
    .replace(/^www\.(?=github\.com|gitlab\.com|bitbucket\.org|skills\.sh)/, '')
    .replace(/^github\.dev$/, 'github.com');
  const place = host + decoded(path).replace(/\/+$/, '');
  for (const [pattern, read] of FORMS) {
    const match = pattern.exec(place);
    if (match) return read(match.slice(1), { origin: scheme + user + host, query: new URLSearchParams(query) });
  }
  return /^(?:tab|ref_type|utm_\w+)=/.test(query) ? { url: scheme + user + place } : undefined;
}

export function decoded(path: string): string {
  return unlessThrown(() => decodeURIComponent(path)) ?? path;
}
