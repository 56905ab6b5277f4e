import { existsSync, lstatSync, mkdirSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { writeCheckoutRecord } from '@plugport/parser';
import { gitSettings, type ProgramResult } from '@plugport/utils';
import { publicUrl } from './address.ts';
import type { SourceContext } from './context.ts';
import { lfsSettings, WITHOUT_LFS } from './git-lfs.ts';
import { copyLinked, type Link, readLinks } from './git-links.ts';
import { listRefs } from './git-remote.ts';
import { demand, git } from './git-tool.ts';
import { fitToDisk, parseTree, type TreeEntry } from './git-tree.ts';
import { fillSubmodules, recordSubmodules, type Submodule } from './submodules.ts';
import { unreachable } from './tool.ts';

/** Ends the name of a cached commit whose LFS files could not be had. */
export const WITH_POINTERS = '-pointers';

interface Checkout {
  url: string;
  /** A local clone to fetch from instead. */
  mirror?: string;
  /** A commit, which may be shortened. */
  wanted: string;
  scratch: string;
}

/** Runs git in the scratch repository, with these settings. */
export type InRepository = (args: string[], settings?: string[], input?: string) => Promise<ProgramResult>;

/** Fetches a commit into a scratch folder, and says under which name it belongs in the cache. */
export async function checkOut(context: SourceContext, checkout: Checkout): Promise<{ name: string; content: string }> {
  const { url, wanted, scratch } = checkout;
  const content = join(scratch, 'files');
  mkdirSync(content);
  const format = wanted.length === 64 ? ['--object-format=sha256'] : [];
  demand(await git(context, scratch, ['init', '--quiet', '--bare', '--template=', ...format, 'repository']), url);
  const place = [`--git-dir=${join(scratch, 'repository')}`, '--work-tree=.'];
  const inRepository: InRepository = (args, settings = [], input = undefined) =>
    git(context, content, [...gitSettings(settings), ...place, ...args], input);

  const remote = await fetchCommit(context, checkout);
  const found = await inRepository(['rev-parse', '--verify', '--quiet', `${wanted}^{commit}`]);
  if (!found.ok) throw unreachable(publicUrl(url), `it has no commit ${wanted}`);
  const commit = found.stdout.trim();
  const whole = parseTree(demand(await inRepository(['ls-tree', '-r', '-z', commit]), url));
  const disk = { isWindows: process.platform === 'win32', ignoresCase: existsSync(join(scratch, 'FILES')) };
  const { entries: tree, unwritten } = fitToDisk(whole, disk);
  const fitted = whole.every((entry, at) => entry === tree[at]) ? commit : await makeTree(inRepository, tree, url);
  const name = commit + ((await writeFiles(context, inRepository, fitted, tree, remote)) ? '' : WITH_POINTERS);

  const links = readLinks(
    content,
    tree.filter(({ mode }) => mode === '120000').map(({ path }) => path),
  );
  const submodules = await readSubmodules(inRepository, commit, tree);
  if (tree.some(({ path }) => path === '.gitmodules'))
    for (const root of [content, join(dirname(scratch), name)]) recordSubmodules(root, submodules, links);
  await replacePlainLinks(context, { url, root: content }, links);
  const executable = tree.filter(({ mode }) => mode === '100755').map(({ path }) => path);
  writeCheckoutRecord(content, { executable, unwritten });
  return { name, content };
}

/** Returns the id of a new tree with just these entries. */
async function makeTree(inRepository: InRepository, entries: TreeEntry[], url: string): Promise<string> {
  const lines = entries.map(({ mode, id, path }) => `${mode} ${id}\t${path}\0`).join('');
  demand(await inRepository(['update-index', '-z', '--add', '--index-info'], [], lines), url);
  return demand(await inRepository(['write-tree']), url).trim();
}

/** Returns the URL that worked. */
async function fetchCommit(context: SourceContext, { url, mirror, wanted, scratch }: Checkout): Promise<string> {
  const fetch = (asking: SourceContext, options: string[], ...args: string[]): Promise<ProgramResult> => {
    const flags = ['--progress', '--no-tags', '--no-recurse-submodules'];
    return git(asking, context.machine.cwd, [
      ...options,
      `--git-dir=${join(scratch, 'repository')}`,
      'fetch',
      ...flags,
      ...args,
    ]);
  };
  if ((await fetch({ ...context, interactive: false }, [], '--depth=1', '--', mirror ?? url, wanted)).ok) return url;
  const { remote, options } = await listRefs(context, url, ['HEAD']);
  if ((await fetch(context, options, '--depth=1', '--', remote, wanted)).ok) return remote;
  // Some servers hand out only the tips of branches, and none takes a shortened commit.
  demand(await fetch(context, options, '--', remote, '+refs/heads/*:refs/heads/*', '+refs/tags/*:refs/tags/*'), url);
  return remote;
}

/** Returns whether every file has its content. One that LFS cannot give stays a pointer, which the parser reports. */
async function writeFiles(
  context: SourceContext,
  inRepository: InRepository,
  commit: string,
  tree: TreeEntry[],
  remote: string,
): Promise<boolean> {
  const write = (settings: string[]): Promise<ProgramResult> =>
    inRepository(['read-tree', '--reset', '-u', commit], settings);
  const hasAttributes = tree.some(({ path }) => posix.basename(path) === '.gitattributes');
  const usesLfs =
    hasAttributes && (await inRepository(['grep', '-q', 'filter=lfs', commit, '--', '*.gitattributes'])).ok;
  const settings = usesLfs ? await lfsSettings(context, remote) : undefined;
  if (settings && (await write(settings)).ok) return true;
  demand(await write(WITHOUT_LFS), remote);
  return !usesLfs;
}

async function readSubmodules(inRepository: InRepository, commit: string, tree: TreeEntry[]): Promise<Submodule[]> {
  const pinned = tree.filter(({ mode }) => mode === '160000');
  if (pinned.length === 0) return [];
  const { stdout } = await inRepository([
    'config',
    '--null',
    '--no-includes',
    '--list',
    `--blob=${commit}:.gitmodules`,
  ]);
  const values = new Map(stdout.split('\0').map((pair) => pair.split('\n', 2) as [string, string]));
  return pinned.flatMap(({ path, id }) => {
    const [key] = [...values].find(([name, value]) => name.endsWith('.path') && value === path) ?? [];
    const url = key && values.get(key.replace(/path$/, 'url'));
    return url ? { path, url, commit: id } : [];
  });
}

/** With `core.symlinks=false`, as is usual on Windows, git writes a link as a file that holds its target. */
async function replacePlainLinks(
  context: SourceContext,
  parent: { url: string; root: string },
  links: Link[],
): Promise<void> {
  const plain = links.filter(({ path }) => lstatSync(join(parent.root, path)).isFile());
  for (const { target } of plain) await fillSubmodules(context, parent, join(parent.root, target));
  copyLinked(parent.root, plain);
}
