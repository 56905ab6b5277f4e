import type { Plugin, RepositoryLocation } from '@plugport/core';

/** What the lock, `status` and `uninstall` call the instructions that come from a repository's facts. */
export const FACTS_NAME = 'project-facts';

/** Works them out again, from the repository as it is now. */
export async function readRepository(location: RepositoryLocation): Promise<Plugin> {
  const { derivePlugin } = await import('@plugport/readiness');
  return derivePlugin(FACTS_NAME, location).plugin;
}
