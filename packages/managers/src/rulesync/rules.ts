import { escapeGlob } from '@plugport/core';
import { toBoolean } from '@plugport/parser';
import { applyMode, type Fields, type Input, type Item, leave, linksFrom, readMarkdown } from '@plugport/readers';
import { carryFields, INSTRUCTIONS, keepInert, type RuleMode, statedMode } from '@plugport/readers/formats';
import { asText, isRecord, valueAt } from '@plugport/utils';
import { addVariant, limitTargets, targetNamed, targetsNamed, versionOf } from '../common/targets.ts';
import type { Context } from '../model.ts';

const MODE_KEYS = ['alwaysApply', 'trigger', 'inclusion', 'paths', 'globs', 'fileMatchPattern'];

export function readRule(context: Context, input: Input): Item | undefined {
  const { item, native } = readMarkdown(input, 'rules');
  if (item.body.trim() === '') return leave(input, 'not-imported', 'it is empty');
  if (toBoolean(native.localRoot, false)) return leave(input, 'not-imported', "it is one person's own rule");
  const { targets, root, localRoot: _local, globs: _globs, ...rest } = native;
  const sections = Object.entries(rest).flatMap(([name, fields]) => {
    const target = targetNamed(context, name);
    return target && isRecord(fields) ? { name, target, fields } : [];
  });
  carryFields(
    item,
    rest,
    ['description'],
    sections.map(({ name }) => name),
  );
  for (const { name, fields } of sections) {
    const others = Object.keys(fields).filter((key) => ![...MODE_KEYS, 'description', 'subprojectPath'].includes(key));
    carryFields(item, Object.fromEntries(others.map((key) => [`${name}.${key}`, fields[key]])), []);
  }
  keepInert(item, input);
  const isRoot = toBoolean(root, false);
  // A root rule's text is written at the project's root, so its links start there.
  if (isRoot) item.aliases = [INSTRUCTIONS];
  else linksFrom()(item, input);

  const modes = sections.flatMap(({ target, fields }) => {
    const mode = isRoot ? undefined : modeInSection(native, fields);
    return mode ? { target, mode, version: versionOf(item) } : [];
  });
  const [only, ...more] = targetsNamed(context, targets) ?? [];
  const ownMode = more.length === 0 ? modes.find(({ target }) => target === only)?.mode : undefined;
  applyMode(item, isRoot ? { when: 'always' } : (ownMode ?? sharedMode(native)), input);
  limitTargets(context, item, targets);
  for (const { target, mode, version } of modes) {
    applyMode(version, mode, input);
    addVariant(item, target, version);
  }
  return item;
}

function sharedMode(native: Fields): RuleMode {
  const folder = asText(valueAt(native, ['agentsmd', 'subprojectPath']))?.replace(/\/$/, '');
  const stated = statedMode({ globs: native.globs });
  if (stated?.when === 'glob' || !folder) return stated ?? { when: 'always' };
  return { when: 'glob', globs: [`${escapeGlob(folder)}/**`] };
}

function modeInSection({ globs, description }: Fields, section: Fields): RuleMode | undefined {
  return MODE_KEYS.some((key) => key in section) ? statedMode({ globs, description, ...section }) : undefined;
}
