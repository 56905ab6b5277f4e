import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeScratch } from '@plugport/utils';
import { publicUrl } from './address.ts';
import type { SourceContext } from './context.ts';
import { listRefs } from './git-remote.ts';
import { demand, git } from './git-tool.ts';
import { fetchOnce } from './tool.ts';

export interface Commit {
  commit: string;
  subject: string;
}

/** How far back from the newer commit the older one is looked for. */
const DEPTH = 500;
const MOST_LISTED = 100;

/** The commits after `from` up to `to` that touch each folder, the newest first. Nothing if `from` is not among the last 500. */
export async function commitsBetween(
  context: SourceContext,
  { url, from, to }: { url: string; from: string; to: string },
  folders: string[],
): Promise<(Commit[] | undefined)[]> {
  const scratch = mkdtempSync(join(context.machine.env.TMPDIR || tmpdir(), 'plugport-history-'));
  const inRepository = (...args: string[]): ReturnType<typeof git> => git(context, scratch, ['--git-dir=.', ...args]);
  try {
    const { remote, options } = await listRefs(context, url, ['HEAD']);
    demand(
      await inRepository(
        'init',
        '--quiet',
        '--bare',
        '--template=',
        ...(to.length === 64 ? ['--object-format=sha256'] : []),
      ),
      url,
    );
    const flags = ['--progress', '--no-tags', '--filter=blob:none', `--depth=${DEPTH}`];
    await fetchOnce(context, `history ${url} ${scratch}`, `the history of ${publicUrl(url)}`, async () =>
      demand(await inRepository(...options, 'fetch', ...flags, '--', remote, to), url),
    );
    const isKnown = (await inRepository('rev-list', to)).stdout.includes(from);
    const lists: (Commit[] | undefined)[] = [];
    for (const folder of folders) {
      const args = [
        '--literal-pathspecs',
        'log',
        '--no-merges',
        `-${MOST_LISTED}`,
        '--format=%H %s',
        `${from}..${to}`,
        '--',
        folder || '.',
      ];
      const lines = isKnown ? (await inRepository(...args)).stdout.split('\n').filter(Boolean) : undefined;
      lists.push(lines?.map((line) => ({ commit: line.slice(0, to.length), subject: line.slice(to.length + 1) })));
    }
    return lists;
  } finally {
    removeScratch(scratch);
  }
}
