import { cached } from '@plugport/utils';
import type { Options } from './model/conversion.ts';
import type { Finding } from './model/finding.ts';
import { componentsBy, componentsOf, keyOf } from './model/kinds.ts';
import type { Component, Plugin } from './model/plugin.ts';
import type { TargetFacts } from './model/target.ts';
import { filterComponents } from './select.ts';

/** Another target that the same plugin is installed for, in the same scope. */
export interface Neighbour {
  target: TargetFacts;
  options: Options;
  /** A folder that stands for its global one. */
  dir?: string;
}

const tailored = new WeakMap<Plugin, Map<string, Plugin>>();

/** Whether some tool gets other components from this plugin than the rest do. */
export function differsByTarget(plugin: Plugin): boolean {
  return (
    (plugin.variants ?? plugin.nativeHooks ?? plugin.adopted) !== undefined ||
    componentsOf(plugin).some(({ targets, readBy }) => targets ?? readBy)
  );
}

/** The plugin as one target is to see it: with its variants, and without what `targets` keeps from it. */
export function tailor(plugin: Plugin, target: string): Plugin {
  const known = cached(tailored, plugin, () => new Map<string, Plugin>());
  return cached(known, target, () => (differsByTarget(plugin) ? withVariants(plugin, target) : plugin));
}

function withVariants(plugin: Plugin, target: string): Plugin {
  const variants = plugin.variants ?? [];
  const own = new Map(
    variants.filter((variant) => variant.target === target).map(({ component }) => [keyOf(component), component]),
  );
  const swapped = componentsBy((kind) => plugin[kind].map((component) => own.get(keyOf(component)) ?? component));
  const native = plugin.nativeHooks?.filter(({ targets }) => targets?.includes(target)) ?? [];
  const kept = filterComponents(
    { ...plugin, ...swapped, hooks: [...plugin.hooks, ...native] },
    ({ targets }) => targets?.includes(target) ?? true,
  );
  const placeOf = ({ component, file }: Pick<Finding, 'component' | 'file'>): string => `${component} ${file}`;
  const placesOf = (components: Component[]): Set<string> =>
    new Set(components.map((component) => placeOf({ component: keyOf(component), file: component.file })));
  const all = placesOf([...componentsOf(plugin), ...variants.map(({ component }) => component)]);
  const used = placesOf(componentsOf(kept));
  const findings = plugin.findings.filter((finding) => !all.has(placeOf(finding)) || used.has(placeOf(finding)));
  return { ...kept, findings: findings.filter(({ component }) => !native.some((hook) => keyOf(hook) === component)) };
}
