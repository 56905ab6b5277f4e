import { realpathSync } from 'node:fs';
import type { Store } from '@plugport/installer';
import type { Origin } from '@plugport/readers';
import { groupBy, relativePath } from '@plugport/utils';
import type { Report } from '../apply/report.ts';
import type { Original } from './adopting-targets.ts';
import { wholeOf } from './originals.ts';

/** Marks the originals that cannot go, given a trial of the conversion with all of them still in place. */
export function keepWhatMustStay(store: Store, originals: Original[], trial: Report): void {
  keepWhatCannotReturn(store, originals, trial);
  keepLinksWhole(store, originals);
  keepWhatLeadsThere(originals);
}

/** An original stays if its own tool would get nothing in its place. */
function keepWhatCannotReturn({ root }: Store, originals: Original[], { results }: Report): void {
  const files = originals.flatMap(({ origin }) => [origin.file, ...origin.companions]);
  // A link to a folder of originals is in the way only until it goes.
  const going = new Set(
    files.flatMap((file) => file.split('/').map((_, depth, names) => names.slice(0, depth + 1).join('/'))),
  );
  const reasons = new Map<string, string>();
  for (const { target, findings, conflicts } of results) {
    for (const { component } of findings.filter(({ code, fidelity }) => fidelity === 'skipped' && code !== 'conflict'))
      reasons.set(`${target} ${component}`, 'the plugin cannot give it back to its tool');
    for (const { path, components = [] } of conflicts.filter((each) => !going.has(relativePath(root, each.path))))
      for (const key of components)
        reasons.set(`${target} ${key}`, `${relativePath(root, path)} is in the way of what would replace it`);
  }
  for (const { key, origin, target } of originals) origin.stays ??= reasons.get(`${target.id} ${key}`);
}

/** A link to a folder goes whole or not at all, so what lies behind one stays if any of it does. */
function keepLinksWhole(store: Store, originals: Original[]): void {
  const root = realpathSync.native(store.root);
  const wholes = originals.map(({ origin }) => origin).filter(({ at }) => !at);
  for (const same of groupBy(wholes, (origin) => wholeOf(root, origin.file, origin).path).values())
    for (const origin of same.some(({ stays }) => stays) ? same : [])
      origin.stays ??= 'it is behind the same link as one that stays';
}

/** A link or a pointer that stays needs what it leads to. */
function keepWhatLeadsThere(originals: Original[]): void {
  const placeOf = ({ real, at }: Origin): string => `${real} ${at}`;
  const staying = originals.filter(({ origin }) => origin.stays);
  const reasons = new Map(staying.map(({ origin }) => [placeOf(origin), origin.stays]));
  const pointed = new Set(staying.filter(({ origin }) => origin.role === 'pointer').map(({ key }) => key));
  for (const { key, origin } of originals)
    origin.stays ??= reasons.get(placeOf(origin)) ?? (pointed.has(key) ? 'a pointer to it stays' : undefined);
}
