import { type NameHistory, type Names, slotOf, type Target } from '@plugport/core';
import type { Install } from '@plugport/installer';
import { cached } from '@plugport/utils';
import type { ResolvedRequest } from './resolve.ts';

/** Which plugin holds each name in each tool's folder. */
export interface NameRegister {
  historyOf(request: ResolvedRequest): NameHistory;
  record(request: ResolvedRequest, names: Names): void;
}

export function createNameRegister(installs: Install[]): NameRegister {
  const folders = new Map<string, Map<string, string>>();
  const holdersIn = ({ target, id }: ResolvedRequest): Map<string, string> =>
    cached(folders, `${target.id} ${id.dir}`, () => {
      const here = installs.filter((install) => install.target === target.id && install.dir === id.dir);
      return new Map(here.flatMap(({ names, plugin }) => slotsOf(target, names).map((slot) => [slot, plugin])));
    });
  return {
    historyOf(request) {
      const holders = holdersIn(request);
      const { plugin } = request.id;
      return { previous: request.before?.names ?? {}, isTaken: (slot) => (holders.get(slot) ?? plugin) !== plugin };
    },
    record(request, names) {
      for (const slot of slotsOf(request.target, names)) holdersIn(request).set(slot, request.id.plugin);
    },
  };
}

function slotsOf({ naming }: Target, names: Names): string[] {
  return Object.entries(names).map(([key, name]) => slotOf(naming, key, name));
}
