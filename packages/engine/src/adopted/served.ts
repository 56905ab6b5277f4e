// Which tools have a component of an adopted plugin by way of an original, and so get no copy of it.
import { basename, dirname, resolve } from 'node:path';
import {
  type AdoptionRecord,
  type Component,
  componentsBy,
  componentsOf,
  hasOwnText,
  isNamedKind,
  type Kind,
  keyOf,
  loadsAsItIs,
  type Original,
  type PlanRequest,
  type Plugin,
  placeFinder,
  placeHolds,
  type Rule,
  type Site,
  type Skill,
  selectComponents,
  slugOf,
  type TargetFacts,
} from '@plugport/core';
import { groupBy, nonEmpty, unique } from '@plugport/utils';
import { isPrompt } from './digests.ts';
import { standingGroups } from './hook-groups.ts';

/** The plugin with `readBy` on each component that has originals, for this target and its neighbours. */
export function markServed(
  { plugin, target, site, options = {}, neighbours = [] }: PlanRequest,
  record: AdoptionRecord,
): Plugin {
  const byKey = groupBy(record.originals, ({ component }) => component);
  const groups = standingGroups(record.originals, selectComponents(plugin, options).hooks);
  const originalsOf = (component: Component): Original[] =>
    component.kind === 'hooks'
      ? groups.filter(({ members }) => members.some((hook) => hook === component)).map(({ group }) => group)
      : (byKey.get(keyOf(component)) ?? []);
  const clients = [{ target, dir: site.dir }, ...neighbours].map((each) => ({
    id: each.target.id,
    loads: loaderOf(each.target, { ...site, dir: each.dir }, record.root),
  }));
  // The team's instruction files stay their own, and other tools may read them beside the rule's original.
  const [file] = target.layout(site, slugOf(plugin.name)).instructions ?? [];
  const isApart = file === undefined || basename(file) === 'AGENTS.md' || hasOwnText(site, file);

  const mark = (component: Component): Component => {
    const originals = originalsOf(component);
    if (originals.length === 0) return component;
    const loading = clients.filter(({ loads }) => originals.some((original) => loads(component, original)));
    const readBy = nonEmpty(unique([...originals.map(({ tool }) => tool), ...loading.map(({ id }) => id)]));
    const marked = { ...component, readBy };
    return component.kind === 'rules' && isApart ? ({ ...marked, apart: true } as Rule) : marked;
  };
  return {
    ...plugin,
    ...componentsBy((kind) => (plugin[kind] as Component[]).map(mark)),
    files: needsTree(plugin) ? plugin.files : [],
    variants: plugin.variants?.map((variant) => ({ ...variant, component: mark(variant.component) })),
  };
}

/** By kind, the other tools' places from which a client loads components. */
export function placesLoadedBy({ loads }: TargetFacts, site: Site): Partial<Record<Kind, string[]>> {
  return { ...loads.failingCopy?.(site), ...loads.elsewhere?.(site) };
}

/** An adopted hook runs the project's own scripts, so no tool needs a copy of the plugin's tree unless something names it. */
function needsTree(plugin: Plugin): boolean {
  const texts = [...componentsOf(plugin), ...(plugin.variants ?? []).map(({ component }) => component)].map(
    (component) =>
      isPrompt(component) ? component.body + JSON.stringify(component.fields) : JSON.stringify(component),
  );
  return plugin.other.length > 0 || texts.some((text) => text.includes('CLAUDE_PLUGIN_ROOT'));
}

/** Tells whether a client loads another tool's original by itself. */
function loaderOf(
  target: TargetFacts,
  site: Site,
  root: string,
): (component: Component, original: Original) => boolean {
  const placeOfRule = placeFinder(target, site);
  const layout = target.layout(site, 'plugin');
  const elsewhere = placesLoadedBy(target, site);
  return (component, { file }) => {
    const { kind } = component;
    const path = resolve(root, file);
    if (kind === 'rules') return placeOfRule(path) !== undefined;
    if (basename(path) === 'SKILL.md') {
      const folders = [
        layout.skills,
        ...(loadsAsItIs(component as Skill, target.skills) ? (elsewhere.skills ?? []) : []),
      ];
      return folders.some((folder) => placeHolds(site, folder, dirname(dirname(path))));
    }
    return isNamedKind(kind) && (elsewhere[kind] ?? []).some((place) => placeHolds(site, place, path));
  };
}
