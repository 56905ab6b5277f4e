import { cached } from '@plugport/utils';
import type { SourceContext } from './context.ts';
import { git } from './git-tool.ts';

export const WITHOUT_LFS = ['filter.lfs.smudge=', 'filter.lfs.process=', 'filter.lfs.required=false'];

const WITH_LFS = ['filter.lfs.smudge=git-lfs smudge -- %f', 'filter.lfs.process=git-lfs filter-process'];

/** What makes a checkout download LFS files, if this machine can. The remote is only a setting, so no credential is stored. */
export async function lfsSettings(context: SourceContext, remote: string): Promise<string[] | undefined> {
  const filter = await lfsFilter(context);
  return filter && [...filter, 'filter.lfs.required=true', `remote.origin.url=${remote}`];
}

export async function hasLfs(context: SourceContext): Promise<boolean> {
  return (await lfsFilter(context)) !== undefined;
}

/** git-lfs may be installed and not set up, or set up to skip downloads. */
function lfsFilter(context: SourceContext): Promise<string[] | undefined> {
  const ask = async (...args: string[]): Promise<boolean> => (await git(context, context.machine.cwd, args)).ok;
  return cached(context.fetched, 'lfs', async () => {
    if (await ask('lfs', 'version')) return WITH_LFS;
    return (await ask('config', '--get-regexp', '^filter\\.lfs\\.(smudge|process)$')) ? [] : undefined;
  }) as Promise<string[] | undefined>;
}
