import { componentsOf, KINDS, keyOf, type Plugin, selectComponents, shownPath } from '@plugport/core';
import type { Install } from '@plugport/installer';
import { type ClaudePlugin, privateServers } from '@plugport/parser';
import { shorten } from '@plugport/utils';
import type { GivenOptions } from '../session/given-options.ts';
import type { Session } from '../session/session.ts';

/** Names the kinds that a person has and that this sync leaves, with the flags that would carry them. */
export function describeOtherKinds(plugin: Plugin, { only, skip, instructions }: GivenOptions): string[] {
  const carried = new Set(componentsOf(selectComponents(plugin, { only, instructions })).map(keyOf));
  const left = KINDS.filter(
    (kind) =>
      !skip?.includes(kind) && plugin[kind].length > 0 && !plugin[kind].some((each) => carried.has(keyOf(each))),
  );
  const hasInstructions = plugin.instructions !== undefined && !carried.has(keyOf(plugin.instructions));
  if (left.length === 0 && !hasInstructions) return [];
  const things = [...left.map((kind) => `${kind} (${plugin[kind].length})`), ...(hasInstructions ? ['CLAUDE.md'] : [])];
  const flags = [
    ...(left.length > 0 ? [`--only ${[...(only ?? []), ...left].join(',')}`] : []),
    ...(hasInstructions ? ['--instructions'] : []),
  ];
  return [`Not carried: your ${things.join(', ')}. Add ${flags.join(' ')} for them, or --everything.`];
}

/** Names the plugins that are on in Claude Code and that these installs do not have. */
export function describePlugins(left: ClaudePlugin[], flags: string): string[] {
  const ids = shorten(left.map(({ id }) => id).join(', '), 300);
  return left.length > 0 ? [`Not carried: Claude Code's plugins ${ids}. Add ${flags} for them.`] : [];
}

/** Names the servers that were added for one project only, here and elsewhere. */
export function describePrivateServers({ sources, machine }: Session, isCarried: boolean): string[] {
  const all = privateServers(sources.claudeHome, machine.cwd);
  const here = all.find(({ isHere }) => isHere);
  const elsewhere = all
    .filter(({ isHere }) => !isHere)
    .map(({ folder, names }) => `${names.join(', ')} in ${shownPath(machine, folder)}`);
  return [
    ...(here && !isCarried
      ? [`Not carried: this project's private servers ${here.names.join(', ')}. Add --project-servers for them.`]
      : []),
    ...(elsewhere.length > 0
      ? [
          `Not carried: other projects' private servers (${shorten(elsewhere.join('; '), 200)}). Run this there with --project-servers.`,
        ]
      : []),
  ];
}

/** Whether `sync --plugins` made this install. */
export function isSyncedPlugin({ source }: Install): boolean {
  return source.location.kind === 'personal' && /^[^:]+@/.test(source.entry ?? '');
}
