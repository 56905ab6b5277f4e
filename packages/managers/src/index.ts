import { find } from '@plugport/parser';
import { noteUnread } from '@plugport/readers/formats';
import type { Item, Reading, Tool } from '@plugport/readers/model';
import { readApm } from './apm/index.ts';
import { withoutGenerated } from './generated/index.ts';
import { MANAGERS, type ManagerId } from './known.ts';
import type { Context, Managed } from './model.ts';
import { readRuler } from './ruler.ts';
import { readRulesync } from './rulesync/index.ts';
import { readXcaffold } from './xcaffold/index.ts';

const READERS: Record<ManagerId, (context: Context) => Managed> = {
  rulesync: readRulesync,
  ruler: readRuler,
  xcaffold: readXcaffold,
  apm: readApm,
};

/** The components in these managers' sources, then those of the tools' `items` that the managers did not generate. */
export function readManagers(
  ids: readonly ManagerId[],
  reading: Reading,
  items: Item[],
  tools: readonly Tool[],
): Item[] {
  const sources: Item[] = [];
  let handWritten = items;
  for (const { id, folders } of MANAGERS.filter((manager) => ids.includes(manager.id))) {
    const context = { id, reading, tools };
    const managed = READERS[id](context);
    for (const item of managed.items) item.isManaged = true;
    sources.push(...managed.items);
    handWritten = withoutGenerated(context, managed, handWritten);
    if (find(reading.files, folders[0])?.isFolder) noteUnread(reading, [folders[0]]);
  }
  return [...sources, ...handWritten];
}
