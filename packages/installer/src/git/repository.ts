import { findRepository, type GitRepository } from '@plugport/utils';
import type { Store } from '../store.ts';

/** The work tree that holds a project. The global scope has none. */
export function repositoryOf({ scope, root }: Store): GitRepository | undefined {
  return scope === 'workspace' ? findRepository(root) : undefined;
}
