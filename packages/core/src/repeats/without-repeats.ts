// The one pass that keeps a client from getting anything twice.

import type { Finding } from '../model/finding.ts';
import { keyOf } from '../model/kinds.ts';
import type { Component, Plugin } from '../model/plugin.ts';
import type { Layout } from '../model/site.ts';
import type { PlanRequest } from '../plan-plugin.ts';
import { filterComponents } from '../select.ts';
import { type PlaceFinder, placeFinder } from './loaded.ts';
import { readsNeighboursCopy, withRulesApart } from './neighbours.ts';
import { readsOriginal } from './originals.ts';
import { hasFromOtherSetup } from './other-setups.ts';
import { isSourceFile, withEachTextOnce } from './rule-texts.ts';

/** Why the client has a component by another way. With `stillNeeded`, that way is no substitute for a copy. */
export type Repeat = Pick<Finding, 'code' | 'message'> & { stillNeeded?: boolean };

/** One client at one site, with what it loads by itself. */
export interface Receiver extends PlanRequest {
  layout: Layout;
  placeOfRule: PlaceFinder;
}

export interface Needed {
  plugin: Plugin;
  findings: Finding[];
  /** The client loads some of the rules from files that are not written for it. */
  readsRulesItself: boolean;
}

export function receiverOf(request: PlanRequest, layout: Layout): Receiver {
  // Most plugins have no rule that a client could have already, and then its settings need not be read.
  let find: PlaceFinder | undefined;
  const placeOfRule: PlaceFinder = (file) => {
    find ??= placeFinder(request.target, request.site);
    return find(file);
  };
  return { ...request, layout, placeOfRule };
}

/** Leaves out what reaches the client anyway: as its original, as a neighbour's copy, or as a text that another file holds. */
export function withoutRepeats(receiver: Receiver, selected: Plugin): Needed {
  const findings: Finding[] = [];
  const fromNeighbour = readsNeighboursCopy(receiver);
  const isNeeded = (component: Component): boolean => {
    const repeat =
      readsOriginal(receiver, component) ?? fromNeighbour?.(component) ?? hasFromOtherSetup(receiver, component);
    if (!repeat) return true;
    findings.push({ code: repeat.code, message: repeat.message, component: keyOf(component), file: component.file });
    return repeat.stillNeeded === true;
  };
  const needed = filterComponents(selected, isNeeded);
  const placed = withRulesApart(receiver, needed);
  // Claude Code has the original rules, and would read a block in such a file as well.
  const isBlocked = isSourceFile(receiver.plugin, receiver.site, receiver.layout.instructions?.[0]);
  const rules = isBlocked ? placed.rules.map((rule) => ({ ...rule, apart: true })) : placed.rules;
  const plugin = withEachTextOnce({ ...placed, rules }, receiver.placeOfRule, findings);
  return { plugin, findings, readsRulesItself: needed.rules.length < selected.rules.length };
}
