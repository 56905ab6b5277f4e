import { accessSync, constants, realpathSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { askGit, cached, gitFields, isInside, relativePath } from '@plugport/utils';
import { repositoryOf } from '../git/repository.ts';
import type { Store } from '../store.ts';
import type { Document } from './document.ts';
import type { Conflict } from './model.ts';

type Refusal = Pick<Conflict, 'reason' | 'unwritable'>;

const refusals = new WeakMap<Document, Refusal | undefined>();

/** Why a shared file cannot be changed. */
export function refusalOf(store: Store, document: Document): Refusal | undefined {
  return cached(refusals, document, () => {
    const stray = strayLink(store, document);
    return stray ? { reason: stray } : readOnly(document);
  });
}

/** A link of the user's own may lead anywhere, such as to their dotfiles. One that came with a clone may be anybody's. */
function strayLink(store: Store, { path, real }: Document): string | undefined {
  const repository = real === path ? undefined : repositoryOf(store);
  if (!repository) return undefined;
  const top = realpathSync.native(repository.top);
  if (isInside(top, real))
    return real.slice(top.length).toLowerCase().split(sep).includes('.git') ? "links into git's own files" : undefined;
  const args = ['--literal-pathspecs', 'ls-files', '-z', '--', relativePath(store.root, path)];
  const isCommitted = gitFields(askGit(args, { cwd: store.root, env: store.machine.env })).length > 0;
  return isCommitted ? 'is a committed link that leaves the repository' : undefined;
}

/** A file is replaced in one step, which takes its folder too. */
function readOnly({ path, real, bytes }: Document): Refusal | undefined {
  try {
    if (bytes) for (const each of [real, dirname(real)]) accessSync(each, constants.W_OK);
    return undefined;
  } catch {
    return { reason: real === path ? 'is read-only' : 'links to a read-only place', unwritable: true };
  }
}
