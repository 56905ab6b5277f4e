import { configOf, type Fields, type Input, type Item, leave, tolerant } from '@plugport/readers';
import { asText, compact, isRecord, valueAt } from '@plugport/utils';
import { fieldsIn, mappingAt } from '../common/files.ts';
import { hooksIn, IN_PROJECT, nameHook } from '../common/hooks.ts';
import { addToolServers, serversIn } from '../common/servers.ts';
import { exceptTargets, limitTargets, targetNamed } from '../common/targets.ts';
import type { Context } from '../model.ts';

export function readServers(context: Context, input: Input): Item[] {
  const config = configOf(input);
  const all = serversIn(input, mappingAt(config, 'mcpServers'), ['mcpServers']);
  for (const item of all) {
    const { targets, ...fields } = item.fields;
    item.fields = fields;
    limitTargets(context, item, targets);
  }
  for (const [name, entries] of sectionsWith(config, 'mcpServers')) {
    const target = targetNamed(context, name);
    if (!target) {
      leave(input, 'not-imported', `its servers for ${name} are left out, since plugport does not write for it`);
      continue;
    }
    const given = Object.fromEntries(Object.entries(entries).filter(([, entry]) => entry !== null));
    const own = serversIn(input, given, [name, 'mcpServers']);
    const removed = Object.keys(entries).filter((key) => !own.some((item) => item.name === key));
    addToolServers(context, all, target, own, removed);
  }
  return all;
}

/** A tool's own list for an event replaces the shared one. Only Claude Code's can be had in a plugin. */
export function readHooks(context: Context, input: Input): Item[] {
  const config = configOf(input);
  const sections = sectionsWith(config, 'hooks');
  const read = (list: unknown, at: string[]): Item[] =>
    tolerant(input, () => hooksIn(context, input, list, at, toHandler)) ?? [];
  const shared = Object.entries(mappingAt(config, 'hooks')).flatMap(([event, list]) => {
    const replacing = sections.flatMap(([name, events]) => (event in events && targetNamed(context, name)) || []);
    const items = read(list, ['hooks', event]);
    for (const { fields } of items) exceptTargets(context, fields.handler as Fields, replacing);
    return items;
  });
  const own = sections.flatMap(([name, events]) =>
    Object.entries(events).flatMap(([event, list]) => {
      if (name === 'claudecode') return read(list, [name, 'hooks', event]);
      nameHook(input, event, `its ${event} hook for ${name} expects that tool's own payload, so it is not imported`);
      return [];
    }),
  );
  for (const { fields } of own) (fields.handler as Fields).targets = ['claude'];
  return [...shared, ...own];
}

function sectionsWith(config: Fields, key: string): [string, Fields][] {
  return Object.entries(config)
    .filter(([name, section]) => name !== key && isRecord(valueAt(section, [key])))
    .map(([name, section]) => [name, fieldsIn(valueAt(section, [key]))]);
}

/** A command that starts with a dot starts at the project's root. */
function toHandler({ command, name: _name, description: _description, loop_limit: _limit, ...rest }: Fields): Fields {
  return compact({ ...rest, command: asText(command)?.replace(/^\s*(?=["']?\.)(?:\.\/)?/, `${IN_PROJECT}/`) });
}
