import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { askGit, decodeText, relativePath, toLf } from '@plugport/utils';
import type { Store } from '../store.ts';
import { repositoryOf } from './repository.ts';

/** The versions of a file that a merge starts from. One is absent where that side has no such file. */
export interface Sides {
  base?: string;
  ours?: string;
  theirs?: string;
}

const MOST_VISITS = 50;

/** A file as git holds it in each revision, with LF line ends. `:0` is the index, and `:1` to `:3` are a conflict's sides. */
export function readVersions(store: Store, path: string, revisions: string[]): (string | undefined)[] {
  const name = relativePath(store.root, path);
  if (revisions.length === 0 || !repositoryOf(store) || name.includes('\n')) return revisions.map(() => undefined);
  const ask = (flag: string, names: string[]): Buffer =>
    askGit(['cat-file', flag], { cwd: store.root, env: store.machine.env, input: `${names.join('\n')}\n` }).bytes;
  const lines = ask(
    '--batch-check',
    revisions.map((revision) => `${revision}:./${name}`),
  )
    .toString()
    .split('\n');
  const ids = revisions.map((_, index) => /^(\w+) blob \d+$/.exec(lines[index] ?? '')?.[1]);
  const distinct = [...new Set(ids)].filter((id) => id !== undefined);
  const texts = distinct.length > 0 ? blobsIn(ask('--batch', distinct)) : undefined;
  return ids.map((id) => (id === undefined ? undefined : texts?.get(id)));
}

/** What git's index holds of a file whose conflict is not resolved yet. */
export function readSides(store: Store, path: string): Sides | undefined {
  const [base, ours, theirs] = readVersions(store, path, [':1', ':2', ':3']);
  return (ours ?? theirs) === undefined ? undefined : { base, ours, theirs };
}

/** The commits that are being merged, picked or rebased onto HEAD just now. */
export function incomingHeads(store: Store): string[] {
  const gitDir = repositoryOf(store)?.gitDir;
  if (!gitDir) return [];
  const has = (name: string): boolean => existsSync(join(gitDir, name));
  // REBASE_HEAD can outlast its rebase.
  const rebasing = has('rebase-merge') || has('rebase-apply');
  return ['MERGE_HEAD', 'CHERRY_PICK_HEAD', 'REVERT_HEAD', ...(rebasing ? ['REBASE_HEAD'] : [])].filter(has);
}

/** The commits that this work tree was last at, the latest first. */
export function visitedCommits(store: Store): string[] {
  if (!repositoryOf(store)) return [];
  const log = askGit(['log', '--walk-reflogs', `-${MOST_VISITS}`, '--format=%H'], {
    cwd: store.root,
    env: store.machine.env,
  });
  return [...new Set(log.stdout.match(/^[0-9a-f]{40,}$/gm))];
}

function blobsIn(output: Buffer): Map<string, string | undefined> {
  const blobs = new Map<string, string | undefined>();
  for (let at = 0, end = output.indexOf(10); end !== -1; end = output.indexOf(10, at)) {
    const [id = '', , size] = output.toString('latin1', at, end).split(' ');
    if (size === undefined) break;
    at = end + 1 + Number(size) + 1;
    const text = decodeText(output.subarray(end + 1, at - 1))?.text;
    blobs.set(id, text && toLf(text));
  }
  return blobs;
}
