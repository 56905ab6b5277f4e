import { gitSettings } from '@plugport/utils';
import { checkRequest, type GitRequest, publicUrl } from './address.ts';
import type { SourceContext } from './context.ts';
import { BadRef, NoRepository } from './errors.ts';
import { demand, git, reasonOf } from './git-tool.ts';
import { fetchOnce, unreachable } from './tool.ts';
import { highestTag, isRange } from './versions.ts';

const COMMIT = /^[0-9a-f]{7,64}$/i;
// These two match git's own words, which are always in English here.
const NO_REPOSITORY = /not found|not valid|error: 40[045]|unable to update url base/i;
const REFUSED = /Authentication failed|could not read (?:Username|Password)|error: 40[13]|Access denied/i;

/** What a repository answered, and how it was reached. */
interface Listing {
  /** The URL that worked, and the options that git needs with it. */
  remote: string;
  options: string[];
  commits: Map<string, string>;
}

/** The commit that a branch or tag stands at now. A commit stands for itself. As in git's clone, a branch comes first. */
export async function newestCommit(context: SourceContext, url: string, ref = 'HEAD'): Promise<string> {
  checkRequest({ url, ref });
  if (COMMIT.test(ref) && ref.length >= 40) return ref.toLowerCase();
  if (isRange(ref)) return newestInRange(context, url, ref);
  const commit = commitOf(await listRefs(context, url, [ref]), ref) ?? ref.toLowerCase();
  if (COMMIT.test(commit)) return commit;
  const reason = ref === 'HEAD' ? 'the repository has no default branch' : `it has no branch or tag ${ref}`;
  const Failure = ref === 'HEAD' ? NoRepository : BadRef;
  throw new Failure('unreachable', `cannot fetch ${publicUrl(url)}: ${reason}`, {
    hint: 'Check the name. Nothing was changed.',
  });
}

async function newestInRange(context: SourceContext, url: string, range: string): Promise<string> {
  const tags = await listTags(context, url);
  const commit = tags.get(highestTag(tags.keys(), range) ?? '');
  if (commit) return commit;
  const highest = highestTag(tags.keys(), '*');
  throw new BadRef('unreachable', `cannot fetch ${publicUrl(url)}: it has no tag in the range ${range}`, {
    hint: `${highest ? `Its highest is ${highest}.` : 'It has no tag that is a version.'} Nothing was changed.`,
  });
}

/** Each tag with its commit. */
export async function listTags(context: SourceContext, url: string): Promise<Map<string, string>> {
  const listing = await listRefs(context, url, ['refs/tags/*']);
  const tags = [...listing.commits.keys()].flatMap((name) => /^refs\/tags\/([^^]+)$/.exec(name)?.[1] ?? []);
  return new Map(tags.map((tag) => [tag, commitOf(listing, `refs/tags/${tag}`) as string]));
}

/** A page's address does not say where its branch ends and its folder begins. The repository's branches and tags do. */
export async function splitRef(context: SourceContext, url: string, refAndPath: string): Promise<GitRequest> {
  const segments = refAndPath.split('/');
  const refs = segments.map((_, index) => segments.slice(0, index + 1).join('/'));
  const listing = await listRefs(context, url, refs.slice(0, 10));
  const length =
    Math.max(
      refs.findLastIndex((ref) => commitOf(listing, ref)),
      0,
    ) + 1;
  const ref = refs[length - 1] === 'HEAD' ? undefined : refs[length - 1];
  return checkRequest({ url, ref, path: segments.slice(length).join('/'), commit: commitOf(listing, ref ?? 'HEAD') });
}

export async function hasRef(context: SourceContext, url: string, ref: string): Promise<boolean> {
  return COMMIT.test(ref) || commitOf(await listRefs(context, url, [ref]), ref) !== undefined;
}

/** Where https is refused, the same repository is tried over SSH before anyone is asked for a password. */
export function listRefs(context: SourceContext, url: string, refs: string[]): Promise<Listing> {
  const patterns = refs.flatMap((ref) => [ref, `${ref}^{}`]);
  const ask = async (remote: string, options: string[], interactive?: boolean) => {
    const args = [...options, 'ls-remote', '--', remote, ...patterns];
    return { remote, options, ...(await git({ ...context, interactive }, context.machine.cwd, args)) };
  };
  return fetchOnce(context, `refs ${url} ${refs.join(' ')}`, publicUrl(url), async () => {
    const ssh = sshUrlOf(url);
    let answer = await ask(url, [], context.interactive && !ssh);
    const isRefused = REFUSED.test(answer.stderr);
    if (!answer.ok && ssh && (isRefused || url.startsWith('https://github.com/'))) {
      const second = await ask(ssh, await withoutSshQuestions(context));
      if (second.ok) answer = second;
      else if (context.interactive && isRefused) answer = await ask(url, [], true);
      if (!answer.ok)
        throw unreachable(url, `${firstLine(reasonOf(answer, url))}\nOver SSH: ${firstLine(second.stderr)}`);
    }
    if (!answer.ok && NO_REPOSITORY.test(answer.stderr))
      throw unreachable(publicUrl(url), reasonOf(answer, url), NoRepository);
    const lines = demand(answer, url).split('\n');
    const commits = new Map(lines.map((line) => line.trim().split('\t').reverse() as [string, string]));
    return { remote: answer.remote, options: answer.options, commits };
  });
}

function commitOf({ commits }: Listing, ref: string): string | undefined {
  const names = [`${ref}^{}`, ref, `refs/heads/${ref}`, `refs/tags/${ref}^{}`, `refs/tags/${ref}`];
  return names.map((name) => commits.get(name)).find(Boolean);
}

/** Nothing for a URL with a credential or a port, whose SSH form cannot be guessed. */
function sshUrlOf(url: string): string | undefined {
  const [, host, path = ''] = /^https:\/\/(\w[\w.-]*)\/(\w[^?]*)$/.exec(url) ?? [];
  if (host === 'dev.azure.com') return `git@ssh.dev.azure.com:v3/${path.replace('/_git/', '/')}`;
  return host && `git@${host}:${path.replace(/(?:\.git)?$/, '.git')}`;
}

/** A user's own choice of ssh command stands. */
async function withoutSshQuestions(context: SourceContext): Promise<string[]> {
  const { env, cwd } = context.machine;
  const hasOwn = env.GIT_SSH_COMMAND || env.GIT_SSH || (await git(context, cwd, ['config', 'core.sshCommand'])).ok;
  return hasOwn ? [] : gitSettings(['core.sshCommand=ssh -o BatchMode=yes -o ConnectTimeout=10']);
}

function firstLine(text: string): string {
  return text.split('\n').find((line) => line.trim() && !line.startsWith('Warning:')) ?? '';
}
