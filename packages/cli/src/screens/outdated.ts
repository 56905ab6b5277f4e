import type { Outdated, OutdatedPlugin, Release } from '@plugport/engine';
import { plural, printable, unique } from '@plugport/utils';
import { paragraphs, pinOf, type Style } from '../report/style.ts';
import { table } from '../report/table.ts';

const MOST_COMMITS = 6;

export function showOutdated(style: Style, { plugins, checked, notices, exitCode }: Outdated): string[] {
  const current = checked - plugins.length;
  const closing = [
    checked === 0 && exitCode === 0 && 'Nothing is installed.',
    current > 0 &&
      `${plural(current, plugins.length > 0 ? 'other plugin' : 'plugin')} ${current === 1 ? 'is' : 'are'} up to date.`,
    plugins.some(({ wanted }) => wanted) && '"plugport update" takes what is new, and "plugport rollback" undoes that.',
    plugins.some(({ latest }) => latest) &&
      'For a tag outside what you asked for, install the source again with #<tag>.',
  ];
  return paragraphs(
    ...plugins.map((plugin) => showPlugin(style, plugin)),
    notices.map(printable),
    closing.filter((line) => typeof line === 'string'),
  );
}

function showPlugin(style: Style, { plugin, scope, current, wanted, latest, commits = [] }: OutdatedPlugin): string[] {
  const [from, to] = [current, wanted].map((each) => each && nameOf(each));
  const move = !wanted ? from : from === to ? 'its files have changed' : `${from} -> ${to}`;
  const shown = style.verbose || commits.length <= MOST_COMMITS ? commits : commits.slice(0, MOST_COMMITS - 1);
  return [
    `${style.bold(plugin)} ${style.dim(`(${scope})`)}  ${printable(move ?? '')}`,
    ...(latest ? [printable(`  ${nameOf(latest)} is outside what you asked for`)] : []),
    ...table(
      style,
      shown.map(({ commit, subject }) => [
        { text: commit.slice(0, 7), paint: style.dim },
        { text: subject, clip: 'end' },
      ]),
      { indent: '  ' },
    ),
    ...(shown.length < commits.length ? [`  and ${commits.length - shown.length} more`] : []),
  ];
}

/** `1.2.0 at v1.2.0` says one thing twice. */
function nameOf({ source, pluginVersion, tag }: Release): string {
  const pin = tag ?? pinOf(source.entryLocation ?? source.location);
  return unique([pin === `v${pluginVersion}` ? undefined : pluginVersion, pin])
    .filter(Boolean)
    .join(' at ');
}
