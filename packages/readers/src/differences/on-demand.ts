import { keyOf, type Plugin, type Rule, type Skill } from '@plugport/core';
import { isCodeguardRule } from '@plugport/parser';
import { below, compact } from '@plugport/utils';
import { escapeForSkill } from './escapes.ts';
import { AS_SKILL, onDemand, type RuleMode, statedMode } from './rule-mode.ts';

/** Gives each rule of a plugin the mode that its frontmatter states. Those that apply on demand become skills. */
export function withRuleModes(plugin: Plugin): Plugin {
  // Claude Code loads a project's and a person's rules itself, and knows only `paths` there.
  if (plugin.origin !== 'plugin' || plugin.rules.length === 0) return plugin;
  const rules: Rule[] = [];
  const skills = [...plugin.skills];
  const taken = new Set([...skills, ...plugin.commands].map(({ id }) => id));
  for (const rule of plugin.rules) {
    const mode = modeOf(rule);
    if (mode?.when !== 'model' && mode?.when !== 'manual') {
      rules.push(mode ? { ...rule, paths: mode.when === 'glob' ? mode.globs : [] } : rule);
      continue;
    }
    const skill = asSkill(plugin, rule, taken.has(rule.id) ? `${rule.id}-rule` : rule.id, mode.when);
    for (const finding of plugin.findings) if (finding.component === keyOf(rule)) finding.component = keyOf(skill);
    const { message } = AS_SKILL[mode.when];
    plugin.findings.push({ code: 'rule-on-demand', message, component: keyOf(skill), file: rule.file });
    skills.push(skill);
  }
  return { ...plugin, rules, skills };
}

/** Nothing for a rule whose scope the parser has settled, from its globs or its languages. */
function modeOf(rule: Rule): RuleMode | undefined {
  const { fields, file, paths } = rule;
  if (isCodeguardRule(rule) || (paths.length > 0 && !(fields.trigger ?? fields.inclusion))) return undefined;
  return statedMode(fields) ?? (file.endsWith('.mdc') && fields.description ? onDemand(fields) : undefined);
}

function asSkill({ root }: Plugin, rule: Rule, id: string, when: keyof typeof AS_SKILL): Skill {
  const { paths: _paths, ...prompt } = rule;
  return {
    ...prompt,
    kind: 'skills',
    body: escapeForSkill(rule.body),
    id,
    fields: compact({ description: rule.description, targets: rule.fields.targets, ...AS_SKILL[when].fields }),
    argumentNames: [],
    userInvocable: when === 'manual',
    modelInvocable: when === 'model',
    allowedTools: [],
    dir: below(root, rule.file),
    files: [],
    wellFormed: false,
  };
}
