import { posix } from 'node:path';
import { escapeGlob } from '@plugport/core';
import { toBoolean, toGlobList } from '@plugport/parser';
import {
  applyMode,
  type Fields,
  type Item,
  leave,
  makeReadOnly,
  namesIn,
  newItem,
  note,
  translate,
  withFiles,
} from '@plugport/readers';
import { carryFields, INSTRUCTIONS, keepHidden, keepInert, type RuleMode } from '@plugport/readers/formats';
import { asList, asText, compact, isPlainPath, isRecord, own, PlugportError } from '@plugport/utils';
import type { Resource } from './resource.ts';

const STRUCTURE = ['kind', 'version', 'name', 'targets'];

const same = (keys: string): Record<string, string> => Object.fromEntries(keys.split(' ').map((key) => [key, key]));

/** The keys that have a counterpart in Claude's format. */
const AGENT_KEYS = {
  ...same('description model effort tools background isolation color skills'),
  'max-turns': 'maxTurns',
  'disallowed-tools': 'disallowedTools',
  'permission-mode': 'permissionMode',
  'initial-prompt': 'initialPrompt',
};
const SKILL_KEYS = {
  ...same('description license allowed-tools disable-model-invocation user-invocable argument-hint'),
  'when-to-use': 'when_to_use',
};
const TIERS: Record<string, string> = { flagship: 'opus', balanced: 'sonnet', fast: 'haiku' };

const ACTIVATIONS: Record<string, RuleMode['when']> = {
  always: 'always',
  'path-glob': 'glob',
  'model-decided': 'model',
  'manual-mention': 'manual',
  'explicit-invoke': 'manual',
};

export function toContext({ input, name, fields, body }: Resource): Item | undefined {
  if (fields.default === false) return leave(input, 'turned-off', `${name} applies only where a blueprint selects it`);
  const path = posix.normalize(asText(fields.path) ?? '.').replace(/^\.\/?$|\/$/, '');
  if (path !== '' && !isPlainPath(path)) throw new PlugportError('input', `its path ${path} leads out of the project`);
  const item = newItem(input, 'rules', { name, body, aliases: [path.replaceAll('/', '-') || INSTRUCTIONS] });
  carryFields(item, fields, ['description'], [...STRUCTURE, 'default', 'path']);
  return asRule(item, input, path ? { when: 'glob', globs: [`${escapeGlob(path)}/**`] } : { when: 'always' });
}

export function toRule({ input, name, fields, body }: Resource): Item | undefined {
  const item = newItem(input, 'rules', { name, body });
  carryFields(item, fields, ['description'], [...STRUCTURE, 'activation', 'always-apply', 'paths', 'exclude-agents']);
  if (namesIn(fields['exclude-agents']).length > 0) note(item, 'behaviour-lost', '`exclude-agents` is left out');
  return asRule(item, input, modeOf(fields));
}

function modeOf({ activation, paths, 'always-apply': always }: Fields): RuleMode {
  const globs = toGlobList(paths);
  const implied =
    always === undefined ? (globs.length > 0 ? 'glob' : 'always') : toBoolean(always, false) ? 'always' : 'manual';
  const when = activation ? own(ACTIVATIONS, String(activation)) : implied;
  if (!when) throw new PlugportError('input', `\`activation\` must be one of ${Object.keys(ACTIVATIONS).join(', ')}`);
  if (when !== 'glob') return { when };
  return globs.length > 0 ? { when, globs } : { when: 'manual' };
}

function asRule(item: Item, input: Resource['input'], mode: RuleMode): Item | undefined {
  if (item.body.trim() === '') return leave(input, 'not-imported', 'it is empty');
  keepInert(item, input);
  applyMode(item, mode, input);
  return item;
}

export function toAgent(resource: Resource): Item | undefined {
  const { fields } = resource;
  const lost = ['rules', 'mcp', 'memory'];
  const item = toPrompt(resource, 'agents', AGENT_KEYS, [
    ...lost,
    'readonly',
    'disable-model-invocation',
    'user-invocable',
  ]);
  if (!item) return undefined;
  if (item.fields.model) item.fields.model = own(TIERS, String(item.fields.model)) ?? item.fields.model;
  if (toBoolean(fields.readonly, false)) makeReadOnly(item);
  keepHidden(item, fields);
  for (const key of lost.filter((each) => asList(fields[each]).length > 0))
    note(item, 'behaviour-lost', `\`${key}\` is left out`);
  return item;
}

/** Of a skill's folder, only the subfolders that `artifacts` names go with it. */
export function toSkill(resource: Resource): Item | undefined {
  const { input, fields } = resource;
  const item = toPrompt(resource, 'skills', SKILL_KEYS, ['artifacts']);
  const folders = namesIn(fields.artifacts).map((name) => posix.join(posix.dirname(input.entry.path), name, '/'));
  if (!item) return undefined;
  withFiles(item, input, ({ path }) => folders.some((folder) => `${path}/`.startsWith(folder)));
  for (const folder of folders.filter((each) => !item.origins[0].companions.some((path) => path.startsWith(each))))
    note(item, 'behaviour-lost', `its artifacts folder ${folder} is missing or empty`);
  return item;
}

function toPrompt(
  { input, name, fields, body }: Resource,
  kind: 'agents' | 'skills',
  keys: Record<string, string>,
  handled: string[],
): Item | undefined {
  const item = newItem(input, kind, { name, body });
  carryFields(item, fields, [], [...STRUCTURE, ...Object.keys(keys), ...handled]);
  const renamed = Object.entries(keys).map(([theirs, ours]) => [ours, fields[theirs]]);
  return translate(item, compact(Object.fromEntries(renamed)), input, { isClaude: true });
}

/** A workflow is a skill with a section for each step. Its `activation` is a rule that points to that skill. */
export function toWorkflow({ input, name, fields, body }: Resource): Item[] {
  const steps = asList(fields.steps)
    .filter(isRecord)
    .map((step, index) => {
      const title = `## ${index + 1}. ${asText(step.name) ?? 'Step'}`;
      const call = asText(step.skill) && `Use the \`${step.skill}\` skill.`;
      return [title, asText(step.description), call, asText(step.instructions)?.trim()].filter(Boolean).join('\n\n');
    });
  const text = [body.trim(), ...steps].filter(Boolean).join('\n\n');
  if (text === '') throw new PlugportError('input', 'the workflow has no steps');
  const skill = newItem(input, 'skills', { name, body: text });
  carryFields(skill, fields, ['description'], [...STRUCTURE, 'steps', 'activation']);
  note(skill, 'translated', 'the workflow is a skill, with a section for each step');
  if (!fields.activation) return [skill];
  const rule = newItem(input, 'rules', { name: `${name}-workflow`, body: `For this work, use the \`${name}\` skill.` });
  const globs = toGlobList(fields.activation);
  applyMode(rule, fields.activation === 'always' ? { when: 'always' } : { when: 'glob', globs }, input);
  return [skill, rule];
}
