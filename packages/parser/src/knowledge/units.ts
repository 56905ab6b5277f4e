import { posix } from 'node:path';
import type { KnowledgeUnit } from '@plugport/core';
import { asList, isRecord, leavesFolder } from '@plugport/utils';
import { toBoolean, toText } from '../components/values.ts';
import type { Faults } from './faults.ts';

const SCOPES = ['global', 'project', 'module'];
const MOST_TRIGGERS = 20;
const LONGEST_TRIGGER = 60;

/** The values that the specification names. Its later versions add to them, so another one is only doubted. */
const KNOWN: Record<string, string[]> = {
  audience: ['human', 'agent', 'developer', 'architect', 'operator', 'devops'],
  kind: ['knowledge', 'schema', 'service', 'policy', 'executable', 'skill', 'playbook'],
  sensitivity: ['public', 'internal', 'confidential', 'restricted'],
  access: ['public', 'authenticated', 'restricted'],
  update_frequency: ['hourly', 'daily', 'weekly', 'monthly', 'rarely', 'never'],
};

/** A manifest's units. Of those with one id, the first counts. */
export function toUnits(items: unknown[], faults: Faults): KnowledgeUnit[] {
  const units = new Map<string, KnowledgeUnit>();
  for (const [index, item] of items.entries()) {
    const unit = toUnit(isRecord(item) ? item : {}, index, faults);
    if (unit && units.has(unit.id)) faults.doubt('an earlier unit has this id, so this one is left out', unit.id);
    else if (unit) units.set(unit.id, unit);
  }
  return [...units.values()];
}

export function textsOf(value: unknown): string[] {
  return asList(value).flatMap((item) => toText(item)?.trim() || []);
}

function toUnit(fields: Record<string, unknown>, index: number, faults: Faults): KnowledgeUnit | undefined {
  const [id, path, intent, scope] = ['id', 'path', 'intent', 'scope'].map((key) => toText(fields[key])?.trim());
  const audience = textsOf(fields.audience);
  const required = { id, path, intent, scope, audience: audience[0] };
  for (const [key, value] of Object.entries(required))
    if (!value) faults.reject(`the required field \`${key}\` is missing`, id || `number ${index + 1}`);
  if (!id || !path || !intent || !scope) return undefined;

  if (!SCOPES.includes(scope)) faults.reject(`\`scope\` must be one of ${SCOPES.join(', ')}`, id);
  if (!/^[a-z0-9.-]+$/.test(id)) faults.doubt('an id should hold only a-z, 0-9, - and .', id);
  for (const [key, known] of Object.entries(KNOWN)) {
    for (const value of textsOf(fields[key]).filter((each) => !known.includes(each)))
      faults.doubt(`unknown ${key} value '${value}'`, id);
  }
  return {
    id,
    ...placeOf(path, id, faults),
    intent,
    scope,
    audience,
    triggers: triggersOf(textsOf(fields.triggers), id, faults),
    dependsOn: textsOf(fields.depends_on),
    deprecated: toBoolean(fields.deprecated, false),
    fields,
  };
}

function placeOf(given: string, id: string, faults: Faults): Pick<KnowledgeUnit, 'path' | 'content'> {
  if (/^https?:\/\//i.test(given)) return { path: given, content: 'url' };
  const path = posix.normalize(given.replaceAll('\\', '/')).replace(/(?<=.)\/$/, '');
  if (leavesFolder(path) || /^[a-z]+:/i.test(path))
    faults.reject(`the path ${given} must be relative, and stay inside the manifest's folder`, id);
  return { path, content: 'missing' };
}

function triggersOf(all: string[], id: string, faults: Faults): string[] {
  if (all.length > MOST_TRIGGERS || all.some(({ length }) => length > LONGEST_TRIGGER))
    faults.doubt(`its triggers are cut to ${MOST_TRIGGERS} of ${LONGEST_TRIGGER} characters`, id);
  return all.slice(0, MOST_TRIGGERS).map((trigger) => trigger.slice(0, LONGEST_TRIGGER));
}
