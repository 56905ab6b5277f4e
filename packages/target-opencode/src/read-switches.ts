import type { Layout, Site } from '@plugport/core';
import type { Switches } from '@plugport/readers/model';
import { escapeRegExp, isRecord, valueAt } from '@plugport/utils';

export function switches({ disk }: Site, { configs }: Layout): Switches {
  const all = Object.keys(configs).map((path) => disk.readConfig(path));
  const setting = (...keys: string[]): unknown =>
    all.map((config) => valueAt(config, keys)).find((value) => value !== undefined);
  return ({ kind, name }) => {
    if (kind === 'skills' && denies(setting('permission', 'skill'), name)) return { key: 'permission.skill' };
    if (kind === 'mcp' && setting('mcp', name, 'enabled') === false) return { key: 'enabled' };
    if (kind !== 'agents') return undefined;
    if (setting('agent', name, 'disable') === true) return { key: 'disable' };
    return denies(setting('permission', 'task'), name) ? { key: 'permission.task', isUserOnly: true } : undefined;
  };
}

/** The last pattern that matches decides. */
function denies(permission: unknown, name: string): boolean {
  const rules = Object.entries(isRecord(permission) ? permission : { '*': permission });
  const matches = (pattern: string): boolean =>
    new RegExp(`^${pattern.split(/\*+/, 8).map(escapeRegExp).join('.*')}$`).test(name);
  return rules.findLast(([pattern]) => matches(pattern))?.[1] === 'deny';
}
