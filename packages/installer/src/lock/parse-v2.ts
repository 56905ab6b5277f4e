// Version 2 has one record for each plugin, with its claims grouped by component.
import { cached, compareText, mapValues } from '@plugport/utils';
import { joinMemory } from '../merge/join-locks.ts';
import type { Store } from '../store.ts';
import { toMemory, toRecord } from './fields.ts';
import { installKey, type Lock } from './model.ts';
import { type OpenInstall, readGroups } from './parse-groups.ts';
import { fail, list, record, text } from './values.ts';

export function parseVersion2(store: Store, lock: Record<string, unknown>): Lock {
  const plugins = withoutSpacers(lock.plugins, 'plugins').map((plugin) => toPlugin(store, plugin));
  const earlier = plugins.flatMap((plugin) => plugin.earlier ?? []);
  return {
    installs: plugins.flatMap(({ installs }) => installs).sort((a, b) => compareText(installKey(a), installKey(b))),
    ...joinMemory(toMemory(store, lock), ...plugins),
    ...(earlier.length > 0 && { earlier }),
  };
}

function toPlugin(store: Store, plugin: Record<string, unknown>): Lock {
  // Most targets have no differences, and share one reading of the plugin's fields.
  const records = new Map<string, ReturnType<typeof toRecord>>();
  const installOf = (label: string, differences: unknown): OpenInstall => {
    const target = text(label, 'target', /^[\w.-]+(?:#\d+)?$/).replace(/#.*/, '');
    const fields = cached(records, JSON.stringify(differences), () => {
      const own = mapValues(record(differences, 'a target'), (value) => value ?? undefined);
      return toRecord(store, { ...plugin, ...own, plugin: plugin.plugin, target });
    });
    return { ...fields, target, names: {}, claims: [] };
  };
  const listed = new Map(
    Object.entries(record(plugin.targets, 'targets')).map(([label, own]) => [label, installOf(label, own)]),
  );
  if (listed.size === 0) fail('targets');
  const groups = withoutSpacers(plugin.components, 'components').flatMap((item) => Object.entries(item));
  // A clean merge can bring one branch's new component for a target that the other branch took out.
  const { created, dropped } = readGroups(store, groups, listed, (label) => installOf(label, {}));
  const memory = toMemory(store, plugin);
  return { installs: [...listed.values()], earlier: dropped, ...memory, created: [...memory.created, ...created] };
}

function withoutSpacers(value: unknown, what: string): Record<string, unknown>[] {
  return list(value ?? fail(what), what, (item) => (typeof item === 'number' ? [] : record(item, what))).flat();
}
