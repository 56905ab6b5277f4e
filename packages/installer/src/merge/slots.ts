import { compareText, groupBy, isInside } from '@plugport/utils';
import { type InstallRecord, isLocalSource } from '../lock/model.ts';
import type { Store } from '../store.ts';

// Both are primes, so two names that differ in one letter never share a slot.
export const MANY_SLOTS = 97;
export const FEW_SLOTS = 31;

const BASE = 43;

/** The items by name, each after the number of its slot, and one more number at the end. With no slots, just the items. */
export function withSpacers<T>(items: readonly T[], nameOf: (item: T) => string, slots: number): (T | number)[] {
  const sorted = items.toSorted((a, b) => compareText(nameOf(a), nameOf(b)));
  if (slots === 0) return sorted;
  const bySlot = groupBy(sorted, (item) => slotOf(nameOf(item), slots));
  return Array.from({ length: slots + 1 }, (_, slot) => [slot, ...(bySlot.get(slot) ?? [])]).flat() as (T | number)[];
}

/** Only a source inside the project can get different components on different branches. */
export function componentSlotsOf({ scope, root }: Store, installs: readonly InstallRecord[]): number {
  const isInProject = ({ source }: InstallRecord): boolean =>
    isLocalSource(source) && source.location.kind === 'folder' && isInside(root, source.location.path);
  return scope === 'workspace' && installs.some(isInProject) ? FEW_SLOTS : 0;
}

function slotOf(name: string, slots: number): number {
  let slot = 0;
  for (let at = 0; at < name.length; at++) slot = (slot * BASE + name.charCodeAt(at)) % slots;
  return slot;
}
