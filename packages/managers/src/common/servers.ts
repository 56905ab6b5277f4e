import { type Fields, type Input, type Item, namesIn, servers } from '@plugport/readers';
import type { Context } from '../model.ts';
import { addVariant, exceptTargets } from './targets.ts';

/** Servers by name, in the shape that most clients use. `at` is where that map stands in its file. */
export function serversIn(input: Input, entries: Fields, at: string[], reshape?: (entry: Fields) => Fields): Item[] {
  const items = servers({ reshape }).read({ mcpServers: entries }, input);
  for (const { origins, name } of items) origins[0].at = [...at, name];
  return items;
}

/** Adds to `all` the servers that one tool gets besides the shared ones, or in their place. `removed` are kept from it. */
export function addToolServers(context: Context, all: Item[], target: string, own: Item[], removed: string[]): void {
  for (const item of all.filter(({ name }) => removed.includes(name))) exceptTargets(context, item.fields, [target]);
  for (const item of own) {
    const shared = all.find(({ name }) => name === item.name);
    if (!shared) {
      item.fields.targets = [target];
      all.push(item);
      continue;
    }
    const { targets } = shared.fields;
    if (targets && !namesIn(targets).includes(target)) shared.fields.targets = [...namesIn(targets), target];
    addVariant(shared, target, item);
  }
}
