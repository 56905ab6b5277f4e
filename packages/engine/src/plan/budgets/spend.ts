import type { ListBudget } from '@plugport/core';
import type { Entry } from './entries.ts';

/** What a client does with a list that is over its budget. */
export interface Shortfall {
  loss: 'name' | 'description' | 'end';
  entries: Entry[];
  /** For `end`: how much of each description is left. */
  kept?: number;
  /** The budget that would show them all. */
  needed: number;
}

/** Spends a budget on a list as the client does. Nothing if it all fits. */
export function spend(budget: ListBudget, entries: Entry[]): Shortfall | undefined {
  const { limit, overflow, namesOnly } = budget;
  const name = (entry: Entry): number => budget.nameCost(entry.name);
  const description = (entry: Entry): number => (namesOnly ? 0 : budget.descriptionCost(entry.description));
  const names = sum(entries.map(name));
  const costs = entries.map(description);
  const needed = names + (overflow === 'equal' ? Math.max(0, ...costs) * entries.length : sum(costs));
  if (needed <= limit) return undefined;

  if (overflow === 'stop') {
    const past = pastLimit(entries, limit, (entry) => name(entry) + description(entry));
    return { loss: 'description', entries: past, needed };
  }
  if (overflow === 'skip')
    return { loss: 'description', entries: skipped(entries, limit - names, description), needed };
  if (overflow === 'fair' && names > limit) return { loss: 'name', entries: pastLimit(entries, limit, name), needed };
  const room = Math.max(0, limit - names);
  const kept = overflow === 'fair' ? fairShare(costs, room) : Math.floor(room / entries.length);
  const cut = entries.filter((entry) => description(entry) > kept);
  return { loss: kept > 0 ? 'end' : 'description', entries: cut, kept, needed };
}

function pastLimit(entries: Entry[], limit: number, cost: (entry: Entry) => number): Entry[] {
  let spent = 0;
  return entries.filter((entry) => {
    spent += cost(entry);
    return spent > limit;
  });
}

function skipped(entries: Entry[], room: number, cost: (entry: Entry) => number): Entry[] {
  let left = room;
  return entries.filter((entry) => {
    if (cost(entry) > left) return true;
    left -= cost(entry);
    return false;
  });
}

/** The length that the longer ones are cut to, once the shorter ones are whole. */
function fairShare(costs: number[], room: number): number {
  let left = room;
  for (const [index, cost] of costs.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(left / (costs.length - index));
    if (cost > share) return share;
    left -= cost;
  }
  return room;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}
