import { cached, own } from '@plugport/utils';
import type { Finding } from './model/finding.ts';
import { keyOf } from './model/kinds.ts';
import type { Command, Plugin, Skill } from './model/plugin.ts';
import type { NameHistory } from './names.ts';
import type { PlanRequest } from './plan-plugin.ts';
import { onlyPointsTo } from './pointer-prompts.ts';
import { selectComponents } from './select.ts';

interface Pair {
  pointer: Command | Skill;
  kept: Command | Skill;
}

// What is worked out about a plugin is kept by its identity, so all targets get the same object.
const folded = new WeakMap<Plugin, Map<string, Plugin>>();

/** Where a command and a skill have one name and one only points to the other, the request has just that other. */
export function foldNamesakes(request: PlanRequest): PlanRequest {
  const { plugin, options = {}, history } = request;
  const pairs = plugin.origin === 'plugin' ? pairsIn(selectComponents(plugin, options), plugin) : [];
  if (pairs.length === 0) return request;
  const key = pairs.map(({ pointer }) => keyOf(pointer)).join(' ');
  const versions = cached(folded, plugin, () => new Map<string, Plugin>());
  return {
    ...request,
    plugin: cached(versions, key, () => withoutPointers(plugin, pairs)),
    history: history && pairs.reduce(withPlainName, history),
  };
}

function pairsIn({ commands, skills }: Plugin, whole: Plugin): Pair[] {
  const byId = new Map(skills.map((skill) => [skill.id, skill]));
  return commands.flatMap((command): Pair | [] => {
    const skill = byId.get(command.id);
    if (skill && onlyPointsTo(command, skill, whole)) return { pointer: command, kept: skill };
    return skill && onlyPointsTo(skill, command, whole) ? { pointer: skill, kept: command } : [];
  });
}

function withoutPointers(plugin: Plugin, pairs: Pair[]): Plugin {
  const byKept = new Map(pairs.map((pair) => [pair.kept, pair]));
  const pointers = new Set(pairs.map(({ pointer }) => pointer));
  const fold = <T extends Command | Skill>(all: T[]): T[] =>
    all.filter((each) => !pointers.has(each)).map((each) => takeOver(each, byKept.get(each)?.pointer));
  return {
    ...plugin,
    commands: fold(plugin.commands),
    skills: fold(plugin.skills),
    findings: [...plugin.findings, ...pairs.flatMap(findingsOf)],
  };
}

/** The one that stays can be typed if either could, and has the hint for its arguments. */
function takeOver<T extends Command | Skill>(kept: T, pointer: Command | Skill | undefined): T {
  if (!pointer?.userInvocable) return kept;
  const { 'user-invocable': _hidden, ...fields } = kept.fields;
  const argumentHint = kept.argumentHint ?? pointer.argumentHint;
  if (argumentHint !== undefined) fields['argument-hint'] = argumentHint;
  return { ...kept, fields, argumentHint, userInvocable: true };
}

function findingsOf({ pointer, kept }: Pair): Finding[] {
  const about = { component: keyOf(pointer), file: pointer.file };
  const other = kept.kind === 'skills' ? 'skill' : 'command';
  const findings: Finding[] = [
    {
      code: 'namesake-folded',
      message: `it adds nothing to the ${other} of its name, which stands for both`,
      ...about,
    },
  ];
  if (pointer.allowedTools.some((tool) => !kept.allowedTools.includes(tool)))
    findings.push({ code: 'approval-dropped', message: '`allowed-tools` is left out', ...about });
  return findings;
}

/** An earlier install may hold both. The skill had the plain name then, and the one that stays takes it. */
function withPlainName(history: NameHistory, { pointer, kept }: Pair): NameHistory {
  const name = own(history.previous, keyOf(pointer));
  if (pointer.kind !== 'skills' || name === undefined) return history;
  return { ...history, previous: { ...history.previous, [keyOf(kept)]: name } };
}
