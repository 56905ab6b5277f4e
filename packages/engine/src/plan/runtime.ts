import { dialectPart, hookEntryValue, PARTS, runtimeFile, runtimePath, type Site, type Target } from '@plugport/core';
import type { Goal } from '@plugport/installer';
import { TARGETS } from '../targets.ts';

/** What the installer needs in order to keep up the runtime and the hook entries that a goal shares with other installs. */
export function runtimeFor(target: Target, site: Site): Goal['runtime'] {
  return {
    hookEntry: (members) => hookEntryValue(target, site, members),
    partAt(path) {
      const dialects = TARGETS.filter(
        ({ id, isSourceFormat }) => !isSourceFormat && runtimePath(site, id) === path,
      ).map(dialectPart);
      const part = [...Object.values(PARTS), ...dialects].find(({ name }) => runtimePath(site, name) === path);
      return part && runtimeFile(site, part);
    },
  };
}
