import { cached, own } from '@plugport/utils';
import { canStandAside } from './convert/native-hook.ts';
import { loadsAsItIs } from './convert/skills.ts';
import type { Finding } from './model/finding.ts';
import { type Component, componentsOf, type Hook, keyOf, type Plugin, type Skill } from './model/plugin.ts';
import type { Layout } from './model/site.ts';
import { slugOf } from './names.ts';
import { shownPath } from './places.ts';
import type { PlanRequest } from './plan-plugin.ts';
import { filterComponents, selectComponents } from './select.ts';
import { differsByTarget, type Neighbour, tailor } from './tailor.ts';

type Verdict = Pick<Finding, 'code' | 'message'> & { stillNeeded?: boolean };

/** Leaves out what the client gets by another way: from the originals, or from the files written for a neighbour. */
export function withoutRepeats(request: PlanRequest, layout: Layout, selected: Plugin, findings: Finding[]): Plugin {
  const host = request.neighbours?.find(({ target }) => target.isSourceFormat);
  if (!host && !request.target.isSourceFormat && !differsByTarget(request.plugin)) return selected;
  const fromHost = host && hostedBy(request, layout, host);
  const needed = filterComponents(selected, (component) => {
    const verdict = fromOriginal(request, layout, component) ?? fromHost?.(component);
    if (!verdict) return true;
    findings.push({ code: verdict.code, message: verdict.message, component: keyOf(component), file: component.file });
    return verdict.stillNeeded === true;
  });
  return withRulesApart(request, layout, needed);
}

function fromOriginal(
  { plugin, target, site }: PlanRequest,
  { base }: Layout,
  component: Component,
): Verdict | undefined {
  const isOwnSetup = (): boolean =>
    site.scope === 'workspace' ? plugin.root === site.project : [base, site.disk.realPath(base)].includes(plugin.root);
  const isRead = plugin.from
    ? component.readBy?.includes(target.id) && plugin.root === rootOf(site)
    : target.isSourceFormat && plugin.origin !== 'plugin' && isOwnSetup();
  return isRead ? { code: 'already-read', message: 'the client reads the original, so no copy is made' } : undefined;
}

function rootOf({ scope, project, machine, disk }: PlanRequest['site']): string | undefined {
  return scope === 'workspace' ? project : disk.realPath(machine.home);
}

/** Judges the components that the client would also load from the host's folders. */
function hostedBy(
  { plugin, target, site }: PlanRequest,
  layout: Layout,
  host: Neighbour,
): (component: Component) => Verdict | undefined {
  const there = host.target.layout({ ...site, dir: host.dir }, slugOf(plugin.name));
  const hosted = versionsFor(plugin, host);
  return (component) => {
    const { kind } = component;
    const version = hosted.get(keyOf(component));
    if (kind === 'other' || !version) return undefined;
    const places = kind === 'hooks' || kind === 'mcp' ? Object.keys(there.configs) : [there[kind]];
    const place = layout.alsoReads?.[kind]?.find((path) => places.includes(path));
    if (!place || (kind === 'rules' && version !== component && target.ignoresRulesWith)) return undefined;
    const reads = `the client reads ${host.target.label}'s copy in ${shownPath(site.machine, place)}`;
    const isUsable = kind !== 'skills' || loadsAsWritten(component as Skill, target.skills);
    if (version !== component && kind === 'mcp' && place in layout.configs)
      return { code: 'behaviour-lost', message: `${reads}, which leaves no room for its variant` };
    if (version !== component || !isUsable) return { code: 'loaded-twice', message: `${reads} too`, stillNeeded: true };
    if (kind !== 'hooks') return { code: 'already-read', message: `${reads}, so it gets none of its own` };
    // Without the bridge a script does not know the client's tools, so that copy is no substitute.
    if (canStandAside(component as Hook)) return undefined;
    return { code: 'loaded-twice', message: `${reads} too`, stillNeeded: true };
  };
}

/** The host's copy has a name and strict YAML, whatever the author's had. */
function loadsAsWritten(skill: Skill, facts: Parameters<typeof loadsAsItIs>[1]): boolean {
  const id = slugOf(skill.id);
  const fields = { name: id, description: skill.description };
  return loadsAsItIs(
    Object.create(skill, { id: { value: id }, fields: { value: fields }, wellFormed: { value: true } }),
    facts,
  );
}

/**
 * Clients that read one instructions file get one block from it, so a rule that is not the same for them all stays out.
 * In the source format's folder, such a rule is marked for the others to pass over.
 */
function withRulesApart(
  { plugin, target, site, neighbours = [] }: PlanRequest,
  layout: Layout,
  needed: Plugin,
): Plugin {
  if (!differsByTarget(plugin)) return needed;
  const others = neighbours.map((other) => {
    const { instructions = [] } = other.target.layout({ ...site, dir: other.dir }, slugOf(plugin.name));
    return {
      sharesFile: instructions.some((file) => layout.instructions?.includes(file)),
      mark: target.isSourceFormat ? other.target.ignoresRulesWith : undefined,
      versions: versionsFor(plugin, { ...other, options: {} }),
    };
  });
  const rules = needed.rules.map((rule) => {
    const differing = others.filter(({ versions }) => versions.get(keyOf(rule)) !== rule);
    if (rule === plugin.instructions || differing.length === 0) return rule;
    const hiddenWith = Object.assign({}, ...differing.map(({ mark }) => mark));
    return { ...rule, apart: differing.some(({ sharesFile }) => sharesFile), hiddenWith };
  });
  return { ...needed, rules };
}

/** By hook, the variables of the neighbours that run it through the bridge, and would run the source format's copy as well. */
export function bridgingClients({ plugin, target, neighbours = [] }: PlanRequest): Map<string, string[]> {
  const variables = new Map<string, string[]>();
  for (const other of target.isSourceFormat ? neighbours : []) {
    const { hookVariable, events } = other.target.hooks;
    if (!hookVariable) continue;
    for (const [key, hook] of versionsFor(plugin, other))
      if (hook.kind === 'hooks' && own(events, (hook as Hook).event))
        cached(variables, key, (): string[] => []).push(hookVariable);
  }
  return variables;
}

/** What is written for a target, by key. */
function versionsFor(plugin: Plugin, { target, options }: Neighbour): Map<string, Component> {
  const components = componentsOf(selectComponents(tailor(plugin, target.id), options));
  return new Map(
    components.filter(({ readBy }) => !readBy?.includes(target.id)).map((component) => [keyOf(component), component]),
  );
}
