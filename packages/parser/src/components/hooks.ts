import type { Extra, Hook } from '@plugport/core';
import { asList, asText, isRecord, PlugportError } from '@plugport/utils';
import { readJson } from '../files/contents.ts';
import { attempt, recovered } from '../files/faults.ts';
import type { Entry, Reader } from '../files/reader.ts';
import { toBoolean, toText, withinLimit } from './values.ts';

/** Collects hooks from several files, numbering each event's handlers across them. */
export interface HookSet {
  hooks: Hook[];
  extras: Extra[];
  counts: Map<string, number>;
}

export function createHookSet(): HookSet {
  return { hooks: [], extras: [], counts: new Map() };
}

export function addHookFile(reader: Reader, set: HookSet, entry: Entry): void {
  const read = attempt(reader, { component: `hooks/${entry.name}`, file: entry.path }, () => {
    const value = readJson(reader, entry);
    if (!isRecord(value)) throw new PlugportError('input', 'the hooks are not a JSON object');
    const { hooks, modules, description: _description, $schema: _schema, ...bare } = value;
    if (hooks === undefined && Object.keys(bare).length > 0)
      recovered(reader, entry.path, 'a hooks file needs a "hooks" wrapper');
    for (const module of asList(modules)) {
      set.extras.push({
        kind: 'other',
        id: `hook-module/${module}`,
        file: entry.path,
        label: 'in-process hook module',
        guard: true,
      });
    }
    addHooks(reader, set, hooks ?? bare, entry.path);
    return true;
  });
  if (!read)
    reader.findings.push({
      code: 'guard-lost',
      component: `hooks/${entry.name}`,
      file: entry.path,
      message: "none of this file's hooks is installed",
    });
}

/** `events` is Claude's map of event to matcher groups. */
export function addHooks(reader: Reader, set: HookSet, events: unknown, file: string): void {
  if (!isRecord(events)) throw new PlugportError('input', '"hooks" is not a map of events');
  for (const [event, groups] of Object.entries(events)) {
    for (const group of asList(groups)) {
      const grouped = isRecord(group) && group.hooks !== undefined;
      for (const handler of grouped ? asList(group.hooks) : [group]) {
        const count = (set.counts.get(event) ?? 0) + 1;
        set.counts.set(event, count);
        const id = count === 1 ? event : `${event}-${count}`;
        const matcher = isRecord(group) ? asList(group.matcher).map(toText).join('|') || undefined : undefined;
        const hook = attempt(reader, { component: `hooks/${id}`, file }, () =>
          toHook({ kind: 'hooks', id, file, event, matcher }, handler),
        );
        if (hook && !grouped)
          recovered(reader, file, 'a handler belongs in a "hooks" list beside its matcher', `hooks/${id}`);
        if (hook) set.hooks.push(hook);
      }
    }
  }
}

/** The hooks in a prompt's frontmatter, whose faults count against that prompt. Nothing if there are none. */
export function readOwnHooks(reader: Reader, events: unknown, component: string, file: string): Hook[] | undefined {
  if (!isRecord(events)) return undefined;
  const set = createHookSet();
  const faults: Reader['findings'] = [];
  addHooks({ ...reader, findings: faults }, set, events, file);
  for (const { code, message } of faults) {
    const lost = { code: 'guard-weakened', message: `a hook in its frontmatter does not run: ${message}` } as const;
    reader.findings.push({ ...(code === 'source-unreadable' ? lost : { code, message }), component, file });
  }
  return set.hooks.length > 0 ? set.hooks : undefined;
}

function toHook(base: Pick<Hook, 'kind' | 'id' | 'file' | 'event' | 'matcher'>, handler: unknown): Hook {
  if (!isRecord(handler)) throw new PlugportError('input', 'the hook is not a JSON object');
  const {
    type = 'command',
    command,
    args,
    shell,
    if: condition,
    timeout,
    async,
    matcher: _matcher,
    ...fields
  } = handler;
  if (type === 'command' && !asText(command)) throw new PlugportError('input', 'the hook has no `command`');
  return {
    ...base,
    matcher: withinLimit(base.matcher),
    type: String(type),
    command: asText(command),
    args: Array.isArray(args) ? args.map(String) : undefined,
    shell: asText(shell),
    if: withinLimit(asText(condition)),
    timeout: Number(timeout) > 0 ? Math.min(Number(timeout), 24 * 3600) : undefined,
    async: toBoolean(async, false) || toBoolean(fields.asyncRewake, false),
    fields,
  };
}
