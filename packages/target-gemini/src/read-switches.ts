import type { Switches } from '@plugport/readers/model';
import { asList, valueAt } from '@plugport/utils';

export function switchesIn(settings: unknown): Switches {
  const listed = (key: string): unknown[] => asList(valueAt(settings, key.split('.')));
  return ({ kind, name }) => {
    if (kind === 'skills' && listed('skills.disabled').includes(name)) return { key: 'skills.disabled' };
    if (kind === 'agents' && valueAt(settings, ['agents', 'overrides', name, 'enabled']) === false)
      return { key: 'agents.overrides' };
    if (kind !== 'mcp') return undefined;
    if (listed('mcp.excluded').includes(name)) return { key: 'mcp.excluded' };
    const allowed = listed('mcp.allowed');
    return allowed.length > 0 && !allowed.includes(name) ? { key: 'mcp.allowed' } : undefined;
  };
}
