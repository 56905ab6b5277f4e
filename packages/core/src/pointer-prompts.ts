import { basename } from 'node:path';
import { cached, escapeRegExp, groupBy, oneLine, onlyPoints } from '@plugport/utils';
import type { Command, Plugin, Skill } from './model/plugin.ts';

const LONGEST = 1000;
const FEWEST_STUBS = 3;
/** Keys that change nothing about how a prompt runs, or that the other one can take over. */
const PLAIN_KEYS = new Set(
  'name description argument-hint allowed-tools disable-model-invocation user-invocable version license metadata'.split(
    ' ',
  ),
);

const templates = new WeakMap<Plugin, Map<string, unknown[]>>();

/** Whether a prompt does nothing but send the model to its namesake. A second copy of the same text counts too. */
export function onlyPointsTo(from: Command | Skill, to: Command | Skill, plugin: Plugin): boolean {
  if (Object.keys(from.fields).some((key) => !PLAIN_KEYS.has(key))) return false;
  if (from.kind === 'skills' && from.files.length > 0) return false;
  if (from.body.trim() === to.body.trim()) return from.kind === 'commands';
  if (from.body.length > LONGEST) return false;
  if (isStub(from, to, plugin)) return true;

  const text = oneLine(from.body).replace(oneLine(from.description), ' ');
  const path = new RegExp(`(?:\\$\\{?CLAUDE_PLUGIN_ROOT\\}?/|[./]*)${escapeRegExp(to.file)}`, 'g');
  const name = new RegExp(`(?:${escapeRegExp(plugin.name)}:)?${escapeRegExp(to.id).replaceAll('-', '[- ]')}\\b`, 'gi');
  const kind = to.kind === 'skills' ? /\bskill\b/i : /\bcommand\b/i;
  const points = text.search(path) !== -1 || (text.search(name) !== -1 && kind.test(text));
  return points && onlyPoints(text.replace(path, ' ').replace(name, ' '));
}

/**
 * Generated pointers are wordier. One is known by naming the other's file, by sharing its text with others but for the
 * name, and by having no sentence on another matter.
 */
function isStub(from: Command | Skill, to: Command | Skill, plugin: Plugin): boolean {
  if (!from.body.includes(to.file)) return false;
  const same = cached(templates, plugin, () => groupBy([...plugin.commands, ...plugin.skills], templateOf));
  const sentences = from.body.replace(/^(?:#.*|```.*|\s*\d+\. )/gm, '').split(/\n|(?<=[.!?]) /);
  const subjects = [`\`${to.id}\``, `:${to.id}`, basename(to.file), 'PLUGIN_ROOT', '$ARGUMENTS'];
  return (
    (same.get(templateOf(from))?.length ?? 0) >= FEWEST_STUBS &&
    sentences.every((sentence) => sentence.trim() === '' || subjects.some((subject) => sentence.includes(subject)))
  );
}

/** The start of a text, without its headings and its own name. */
function templateOf({ body, id }: Command | Skill): string {
  return body.slice(0, LONGEST).replace(new RegExp(`^#.*|(?<=[\`/:])${escapeRegExp(id)}\\b`, 'gm'), '');
}
