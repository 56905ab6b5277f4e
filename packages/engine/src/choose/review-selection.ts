import { componentsOf, keyOf, type Plugin, selectComponents, slugOf, spellingsOf, type Target } from '@plugport/core';
import type { Install } from '@plugport/installer';
import { canonical, closest, PlugportError, shorten, unique } from '@plugport/utils';
import type { GivenOptions } from '../session/given-options.ts';
import type { Session } from '../session/session.ts';

/** Refuses a new `--only` or `--skip` that leaves nothing, and says what a new `--only` takes away. */
export function reviewSelection(
  { notices }: Session,
  plugins: Plugin[],
  targets: Target[],
  given: GivenOptions,
  installed: () => Install[],
): void {
  const { only = [], skip = [] } = given;
  if (only.length + skip.length === 0) return;
  const installsOf = ({ name }: Plugin): Install[] =>
    installed().filter(({ plugin, target }) => plugin === slugOf(name) && targets.some(({ id }) => id === target));
  // A source may lose its last server, and the command that ran yesterday must then take it out.
  const isRemembered = plugins
    .flatMap(installsOf)
    .some(
      ({ options }) =>
        canonical([only, skip]) ===
        canonical([given.only ? (options.only ?? []) : [], given.skip ? (options.skip ?? []) : []]),
    );
  const keysUnder = (options: GivenOptions): string[] =>
    plugins.flatMap((plugin) => keysOf(selectComponents(plugin, { ...options, instructions: true })));
  const all = keysUnder({});
  const typable = [...all, ...plugins.flatMap((plugin) => [...spellingsOf(plugin).values()].flat())];
  const idle = [...only, ...skip].filter((pattern) => keysUnder({ only: [pattern] }).length === 0);
  const guesses = idle.flatMap((pattern) => guessAt(pattern, typable) ?? []);
  const guess = guesses.length > 0 ? ` Did you mean ${guesses.join(', ')}?` : '';
  const isLeftEmpty = all.length > 0 && keysUnder({ only: only.length > 0 ? only : undefined, skip }).length === 0;
  if (isLeftEmpty && !isRemembered) {
    const typed = [only.length > 0 && `--only ${only.join(',')}`, skip.length > 0 && `--skip ${skip.join(',')}`];
    throw new PlugportError('usage', `${typed.filter(Boolean).join(' ')} leaves nothing to install`, {
      hint: `${guess.trim() || `There is ${shorten(unique(all).join(', '), 200)}.`} Nothing was changed.`,
    });
  }
  const slips = idle.filter((pattern) => pattern.includes('/'));
  if (slips.length > 0) notices.push(`No component matches ${slips.join(', ')}.${guess}`);
  for (const plugin of only.length > 0 ? plugins : [])
    notices.push(...installsOf(plugin).flatMap((install) => describeDropped(plugin, install, only)));
}

function describeDropped(plugin: Plugin, { options }: Install, only: string[]): string[] {
  if (!options.only) return [];
  const kept = new Set(keysOf(selectComponents(plugin, { ...options, only })));
  const dropped = keysOf(selectComponents(plugin, options)).filter((key) => !kept.has(key));
  if (dropped.length === 0) return [];
  const both = unique([...options.only, ...only]).join(',');
  return [
    `A new --only replaces the last, which takes out ${shorten(dropped.join(', '), 120)}. To keep both, use --only ${both}`,
  ];
}

/** The same name under another kind, or a name that is near. */
function guessAt(pattern: string, keys: string[]): string | undefined {
  const nameOf = (key: string): string => key.slice(key.indexOf('/') + 1);
  if (!pattern.includes('/')) return undefined;
  const near = closest(nameOf(pattern), keys.map(nameOf));
  const same = keys.filter((key) => nameOf(key) === (near ?? nameOf(pattern)));
  return same.find((key) => key.startsWith(pattern.split('/')[0] ?? '')) ?? same[0];
}

/** With those that could not be read, so that naming one gives its fault and not "nothing". */
function keysOf(plugin: Plugin): string[] {
  const unread = plugin.findings.flatMap(({ code, component }) => (code === 'source-unreadable' && component) || []);
  return [...componentsOf(plugin).map(keyOf), ...unread];
}
