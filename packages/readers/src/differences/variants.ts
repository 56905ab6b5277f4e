import { readdirSync } from 'node:fs';
import { posix } from 'node:path';
import {
  type Agent,
  type Component,
  type Finding,
  keyOf,
  type Plugin,
  type Prompt,
  type Skill,
  type Variant,
} from '@plugport/core';
import { attempt, createReader, draftOf, isNameClash, toInvocable } from '@plugport/parser';
import { asBuffer, nonEmpty } from '@plugport/utils';

/** Takes each `name.<target>.md` that stands beside a `name.md` out of the components, and makes it that one's variant. */
export function withVariants(plugin: Plugin, ids: readonly string[]): Plugin {
  const variants: Variant[] = [];
  const suffix = new RegExp(`\\.(${ids.join('|')})(?=(?:\\.mdc?)?$)`);
  const split = <T extends Component>(components: T[], placeOf: (component: T) => string): T[] => {
    const byPlace = new Map(components.map((component) => [placeOf(component), component]));
    return components.filter((component) => {
      const [, target] = suffix.exec(placeOf(component)) ?? [];
      const base = target && byPlace.get(placeOf(component).replace(suffix, ''));
      if (target && base) variants.push({ target, component: standIn(plugin, component, base) });
      return !base;
    });
  };
  const byFile = ({ file }: Prompt): string => file;
  const result = {
    ...plugin,
    agents: split(plugin.agents, byFile),
    commands: split(plugin.commands, byFile),
    rules: split(plugin.rules, byFile),
    mcp: split(plugin.mcp, ({ id }) => id),
    skills: plugin.skills.map((skill) => splitSkill(plugin, skill, ids, variants)),
  };
  return { ...result, variants: nonEmpty(variants) };
}

/** A variant goes by its base's name. Two agents of one `name` were numbered when they were read, which is undone. */
function standIn<T extends Component>({ findings }: Plugin, variant: T, base: T): T {
  const [before, baseBefore] = [keyOf(variant), keyOf(base)];
  if (base.kind === 'agents') {
    const { id, name } = base as Component as Agent;
    base.id = [...id.split(':').slice(0, -name.split(':').length), name].join(':');
    const isClash = (finding: Finding): boolean =>
      isNameClash(finding) && [variant.file, base.file].includes(finding.file ?? '');
    findings.splice(0, findings.length, ...findings.filter((finding) => !isClash(finding)));
    Object.assign(variant, { name, aliases: (base as Component as Agent).aliases });
  }
  variant.id = base.id;
  for (const finding of findings) {
    const isTheirs = [variant.file, base.file].includes(finding.file ?? '');
    if (isTheirs && [before, baseBefore].includes(finding.component ?? '')) finding.component = keyOf(base);
  }
  return variant;
}

/** A skill's variant is `SKILL.<target>.md`, and shares the skill's other files. */
function splitSkill(plugin: Plugin, skill: Skill, ids: readonly string[], variants: Variant[]): Skill {
  const targetOf = (path: string): string | undefined => ids.find((id) => path === `SKILL.${id}.md`);
  const isVariant = (path: string): boolean => path.startsWith('SKILL.') && targetOf(path) !== undefined;
  // A person's skill is read only when it has to be copied.
  const paths =
    plugin.origin === 'personal' && !plugin.from ? readdirSync(skill.dir) : skill.files.map(({ path }) => path);
  if (!paths.some(isVariant)) return skill;
  const base = { ...skill, files: skill.files.filter(({ path }) => !isVariant(path)) };
  const reader = { ...createReader(plugin.root, plugin.root), findings: plugin.findings };
  for (const { path, bytes } of skill.files.filter((file) => isVariant(file.path))) {
    const file = posix.join(posix.dirname(skill.file), path);
    const own = attempt(reader, { file }, () =>
      toInvocable(reader, 'skills', draftOf([skill.id], file, asBuffer(bytes).toString())),
    );
    const component: Skill | undefined = own && { ...base, ...own, kind: 'skills', wellFormed: false };
    if (component) variants.push({ target: targetOf(path) ?? '', component });
  }
  return base;
}
