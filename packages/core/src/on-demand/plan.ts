import { unique, uniqueBy } from '@plugport/utils';
import { report } from '../findings.ts';
import type { Conversion } from '../model/conversion.ts';
import { keyOf } from '../model/kinds.ts';
import type { Plan } from '../model/plan.ts';
import type { Component } from '../model/plugin.ts';
import type { Target } from '../model/target.ts';
import { filterComponents } from '../select.ts';
import { reasonToKeep, servedOf } from './choose.ts';
import { planSharedServer } from './server.ts';
import { servedFiles } from './texts.ts';

/** Plans a plugin with its skills behind the scope's server. Nothing where that is not asked for, of no use, or impossible. */
export function planOnDemand(c: Conversion, target: Target): Plan | undefined {
  if (!c.options.onDemand) return undefined;
  for (const skill of c.plugin.skills) {
    const reason = reasonToKeep(c.whole, skill);
    if (reason) report(c, skill, 'kept-listed', reason);
  }
  const served = servedOf(c.plugin, c.whole, target.naming);
  if (served.length === 0) return undefined;
  const server = planSharedServer(c, target);
  if (typeof server === 'string') {
    report(c, undefined, 'on-demand-unavailable', `--on-demand has no effect: ${server}`);
    return undefined;
  }
  c.needs.files.push(...servedFiles(c, served, server.shelf));
  const rest = without(c, served);
  return withShared(target.write(target.convert(rest), rest), server.plan, served.map(keyOf));
}

/** Prose keeps its own words for what has no name in the client, and the server knows a skill by those. */
function without(c: Conversion, served: Component[]): Conversion {
  const keys = new Set(served.map(keyOf));
  return {
    ...c,
    plugin: filterComponents(c.plugin, (component) => !keys.has(keyOf(component))),
    names: new Map([...c.names].filter(([key]) => !keys.has(key))),
  };
}

/** Both plans may want one thing, such as the key that a config cannot do without. */
function withShared(own: Plan, server: Plan, components: string[]): Plan {
  const joined = <T>(ours: T[], theirs: T[], placeOf: (item: T) => unknown): T[] =>
    uniqueBy([...ours, ...theirs.map((item) => ({ ...item, components, shared: true }))], (item) =>
      JSON.stringify(placeOf(item)),
    );
  return {
    ...own,
    files: joined(own.files, server.files, ({ path }) => path),
    entries: joined(own.entries, server.entries, ({ file, path, marker }) => [file, path, marker]),
    blocks: joined(own.blocks, server.blocks, ({ file, id }) => [file, id]),
    nextSteps: unique([...server.nextSteps, ...own.nextSteps]),
  };
}
