import type { Knowledge, KnowledgeUnit } from '@plugport/core';
import { valueAt } from '@plugport/utils';
import { toText } from '../components/values.ts';
import type { Faults } from './faults.ts';
import { textsOf } from './units.ts';

const TYPES = ['enables', 'context', 'supersedes', 'contradicts', 'depends_on', 'governs'];
const HINTED = ['summary_unit', 'summary_of', 'chunk_of'];

/** Doubts each reference to a unit that is not there, and takes it out of `dependsOn`, as it does a cycle's closing edge. */
export function settleReferences(units: KnowledgeUnit[], faults: Faults): void {
  const byId = new Map(units.map((unit) => [unit.id, unit]));
  for (const unit of units) {
    const references = [
      ...unit.dependsOn.map((id) => ['depends_on', id]),
      ...HINTED.flatMap((key) => textsOf(valueAt(unit.fields, ['hints', key])).map((id) => [key, id])),
    ];
    for (const [key, id = ''] of references)
      if (!byId.has(id)) faults.doubt(`${key} references unknown unit '${id}'`, unit.id);
    unit.dependsOn = unit.dependsOn.filter((id) => byId.has(id));
  }
  breakCycles(byId);
}

export function toRelationships(items: unknown[], units: KnowledgeUnit[], faults: Faults): Knowledge['relationships'] {
  const ids = new Set(units.map(({ id }) => id));
  return items.flatMap((item) => {
    const [from = '', to = '', type = ''] = ['from', 'to', 'type'].map((key) => toText(valueAt(item, [key])));
    const stranger = [from, to].find((id) => !ids.has(id));
    if (stranger === undefined && TYPES.includes(type)) return { from, to, type };
    const what = stranger === undefined ? `has the unknown type '${type}'` : `references unknown unit '${stranger}'`;
    faults.doubt(`a relationship ${what}, and is left out`);
    return [];
  });
}

/** Depth first, on a stack of its own, since a chain may be as long as the manifest. */
function breakCycles(byId: Map<string, KnowledgeUnit>): void {
  const states = new Map<string, 'open' | 'done'>();
  const stack = [...byId.values()].reverse();
  for (let unit = stack.at(-1); unit; unit = stack.at(-1)) {
    if (states.has(unit.id)) {
      states.set(unit.id, 'done');
      stack.pop();
      continue;
    }
    states.set(unit.id, 'open');
    unit.dependsOn = unit.dependsOn.filter((id) => states.get(id) !== 'open');
    for (const id of unit.dependsOn) if (!states.has(id)) stack.push(byId.get(id) as KnowledgeUnit);
  }
}
