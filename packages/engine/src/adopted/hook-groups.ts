// An adopted group of hooks stays as it is while the source has all of them as they were. Once one is edited, the group
// goes, and its hooks are written like any plugin's. A hook has no name or setting of its tool's own to lose by that.
import { type Hook, keyOf, type Original, type PlannedEntry } from '@plugport/core';
import { below } from '@plugport/utils';
import { hookDigest } from './digests.ts';

/** The groups that still stand, each with its hooks among `hooks`. An unmanaged group stands whatever the source says. */
export function standingGroups(originals: Original[], hooks: Hook[]): { group: Original; members: Hook[] }[] {
  const byDigest = new Map(hooks.map((hook) => [hookDigest(hook), hook]));
  return originals.flatMap((group) => {
    const members = group.hooks?.flatMap((digest) => byDigest.get(digest) ?? []);
    return members && (group.unmanaged || members.length === group.hooks?.length) ? { group, members } : [];
  });
}

export function hookEntries(root: string, originals: Original[], hooks: Hook[]): PlannedEntry[] {
  return standingGroups(originals, hooks).map(({ group: { file, at = [], value, marker }, members }) => ({
    file: below(root, file),
    path: at,
    value,
    marker,
    components: members.map(keyOf),
    isOriginal: true,
  }));
}
