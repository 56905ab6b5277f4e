// What a component converts to for a tool when nothing is adopted. An edit reaches an original's settings by way of it.
import { basename, extname } from 'node:path';
import { type Original, type Plan, type PlannedFile, type PlanRequest, planPlugin } from '@plugport/core';
import { below, editorFor, isInside, readFrontmatter, valueAt } from '@plugport/utils';
import { bodyKeysOf, isConfig } from './frame.ts';
import { type Settings, settingsOfFile, settingsOfValue } from './settings.ts';

export interface Counterpart {
  settings: Settings;
  body: string;
  /** It is the same kind of file as the original, so its keys mean the same. */
  isSameForm: boolean;
  /** It names a file of plugport's, such as the launcher or a script of the plugin's. */
  needsSupport: boolean;
}

/** The plan for one target alone, with every rule in a file of its own where the target has such files. */
export function plainPlan({ plugin, target, site, options, clients }: PlanRequest): Plan {
  return planPlugin({ plugin, target, site, clients, options: { models: options?.models, flags: options?.flags } })
    .plan;
}

export function counterpartOf(plan: Plan, root: string, original: Original): Counterpart | undefined {
  const path = below(root, original.file);
  const carries = ({ components }: Pick<PlannedFile, 'components'>): boolean => components?.[0] === original.component;
  const namesSupport = (text: string): boolean => /plugport[\\/]/.test(text);
  if (original.component.startsWith('mcp/')) {
    const entries = plan.entries.filter(carries);
    const entry = entries.find(({ file }) => file === path) ?? entries[0];
    const needsSupport = namesSupport(JSON.stringify(entry?.value ?? ''));
    return entry && { settings: settingsOfValue(entry.value), body: '', isSameForm: true, needsSupport };
  }
  const files = plan.files.filter(carries);
  const file = files.find((each) => basename(each.path) === 'SKILL.md') ?? files[0];
  if (!file) return undefined;
  const text = typeof file.content === 'string' ? file.content : Buffer.from(file.content).toString();
  const isSameForm = !original.at && extname(file.path) === extname(path) && formOf(file.path) === formOf(path);
  return {
    settings: settingsOfFile(file.path, text),
    body: bodyOf(file.path, text),
    isSameForm,
    needsSupport: namesSupport(text),
  };
}

/** The folder that says what kind of file it is, whether the tool spells that with an s or without. */
function formOf(path: string): string | undefined {
  if (basename(path) === 'SKILL.md') return 'skill';
  const kind = [
    ...path.matchAll(
      /[\\/]\.\w+[\\/](?:\w+[\\/])??(rule|instruction|steering|command|prompt|workflow|agent|droid|chatmode)s?[\\/]/g,
    ),
  ].at(-1)?.[1];
  return kind === 'chatmode' ? 'agent' : kind;
}

function bodyOf(file: string, text: string): string {
  if (!isConfig(file)) return readFrontmatter(text).body.trim();
  const value = editorFor(file).parse(text);
  return String(valueAt(value, bodyKeysOf(value) ?? ['prompt']) ?? '').trim();
}

/** The files below `.plugport/` that a plan needs. */
export function supportFiles({ files }: Plan, support: string): PlannedFile[] {
  return files.filter(({ path }) => isInside(support, path));
}
