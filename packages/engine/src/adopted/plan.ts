// Plans an adopted plugin for one target: the target's originals from their components, and the rest as for any plugin.
import { basename, dirname } from 'node:path';
import {
  type AdoptionRecord,
  type Component,
  componentsOf,
  type Finding,
  keyOf,
  type NameHistory,
  type Names,
  type Original,
  type Plan,
  type PlannedPlugin,
  type PlanRequest,
  type Plugin,
  planPlugin,
  selectComponents,
  slotOf,
  slugOf,
  tailor,
} from '@plugport/core';
import { uniqueBy } from '@plugport/utils';
import { counterpartOf, plainPlan, supportFiles } from './counterpart.ts';
import { settingsDigest } from './digests.ts';
import { hookEntries } from './hook-groups.ts';
import { render } from './render.ts';
import { markServed } from './served.ts';

export function planAdopted(request: PlanRequest, record: AdoptionRecord): PlannedPlugin {
  const own = record.originals.filter(({ tool, keeper = tool }) => keeper === request.target.id);
  const plugin = markServed(request, record);
  const needsBlock = plugin.rules.some(({ paths, apart }) => paths.length === 0 && !apart) || request.options?.onDemand;
  const rest = planPlugin({
    ...request,
    plugin,
    blockFiles: needsBlock ? request.blockFiles : [],
    history: withNamesOf(own, request),
  });
  const kept = planOriginals(request, record.root, own);
  const keys = new Set([...kept.files, ...kept.entries].flatMap(({ components = [] }) => components));
  return {
    ...rest,
    names: { ...namesOf(own.filter(({ component }) => keys.has(component))), ...rest.names },
    plan: {
      ...rest.plan,
      files: uniqueBy([...kept.files, ...rest.plan.files], ({ path }) => path),
      entries: [...kept.entries, ...rest.plan.entries],
      blocks: withoutSpareIndex(request, plugin, rest.plan.blocks),
    },
    // An original is what its tool had, whatever a conversion would have to say about the component.
    findings: [...rest.findings.filter(({ component = '' }) => !keys.has(component)), ...kept.findings],
  };
}

/** A target whose bridge brings the rules for some files also lists them in its instructions. Adopted ones are not worth a block in the team's file. */
function withoutSpareIndex({ target, site }: PlanRequest, { rules }: Plugin, blocks: Plan['blocks']): Plan['blocks'] {
  if (target.rules(site, []).scoped !== 'bridge and listed') return blocks;
  const adopted = rules.filter(({ apart }) => apart).map(keyOf);
  // The blocks that carry no component only point to files that the others would hide.
  return blocks.some(({ components }) => components?.some((key) => !adopted.includes(key))) ? blocks : [];
}

type Kept = Pick<Plan, 'files' | 'entries'> & { findings: Finding[] };

function planOriginals(request: PlanRequest, root: string, own: Original[]): Kept {
  const { plugin, target, site, options = {} } = request;
  const selectedFor = (tool: string): Component[] => componentsOf(selectComponents(tailor(plugin, tool), options));
  const byTool = new Map(own.map(({ tool }) => [tool, new Map<string, Component>()]));
  for (const [tool, byKey] of byTool) for (const component of selectedFor(tool)) byKey.set(keyOf(component), component);

  const written = own.filter(({ follows, unmanaged }) => !follows && !unmanaged);
  const hooks = selectComponents(tailor(plugin, target.id), options).hooks;
  const kept: Kept = { files: [], entries: hookEntries(root, written, hooks), findings: [] };

  let plain: Plan | undefined;
  for (const original of written) {
    const component = byTool.get(original.tool)?.get(original.component);
    if (!component) continue;
    const isEdited = settingsDigest(component) !== original.source;
    if (isEdited) plain ??= plainPlan(request);
    const counterpart = isEdited && plain ? counterpartOf(plain, root, original) : undefined;
    const {
      files,
      entries,
      lost,
      withheld = [],
    } = render(root, original, component, isEdited ? { counterpart } : undefined);
    kept.files.push(
      ...files,
      ...(plain && counterpart?.needsSupport && !original.isUnlikeConversion ? supportFiles(plain, site.support) : []),
    );
    kept.entries.push(...entries);
    kept.findings.push(...withheld.map((finding) => ({ ...finding, component: original.component })));
    if (lost.length === 0) continue;
    const message = `${original.file} keeps its own form, which an edit to ${lost.map((each) => `\`${each}\``).join(', ')} does not reach`;
    kept.findings.push({ code: 'edit-hidden', component: original.component, file: component.file, message });
  }
  return kept;
}

/** Another component must not take the name, and so perhaps the path, of one of the target's originals. */
function withNamesOf(own: Original[], { history, target }: PlanRequest): NameHistory {
  // A rule that the model chooses is a skill in the source, and still lies among the tool's rules.
  const kindsOf = ({ component, file }: Original): string[] => [
    component,
    ...(/\/(?:rules|instructions|steering)\//.test(file) ? ['rules/'] : []),
  ];
  const slots = new Set(
    own.flatMap((original) => kindsOf(original).map((key) => slotOf(target.naming, key, nameOf(original)))),
  );
  return { previous: history?.previous ?? {}, isTaken: (slot) => slots.has(slot) || (history?.isTaken(slot) ?? false) };
}

function nameOf({ file, at }: Original): string {
  return at?.at(-1) ?? (basename(file) === 'SKILL.md' ? basename(dirname(file)) : basename(file).replace(/\..*/, ''));
}

/** A command in a subfolder has none, since each tool has its own way to type one, which the lock cannot hold. */
function namesOf(originals: Original[]): Names {
  const named = originals.filter(({ component }) => !/^commands\/.*:/.test(component));
  return Object.fromEntries(
    named.map((original) => [
      original.component,
      slugOf(original.component.startsWith('commands/') ? nameOf(original) : original.component.replace(/^\w+\//, '')),
    ]),
  );
}
