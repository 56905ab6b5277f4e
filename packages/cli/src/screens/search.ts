import type { Search } from '@plugport/engine';
import { oneLine, printable } from '@plugport/utils';
import { paragraphs, type Style } from '../report/style.ts';
import { table } from '../report/table.ts';

const MOST_SHOWN = 10;

export function showSearch(style: Style, { plugins, marketplaces, notices }: Search): string[] {
  const shown = style.verbose ? plugins : plugins.slice(0, MOST_SHOWN);
  const lines = shown.flatMap(({ name, marketplace, pluginVersion, description, installedFor }) => [
    [
      style.bold(name) + style.dim(`@${marketplace}`),
      pluginVersion && printable(pluginVersion),
      installedFor && style.green('installed'),
    ]
      .filter(Boolean)
      .join('  '),
    ...(description ? table(style, [[{ text: oneLine(description), clip: 'end' }]], { indent: '  ' }) : []),
  ]);
  const first = shown.find(({ installedFor }) => !installedFor) ?? shown[0];
  const none =
    marketplaces.length === 0
      ? 'No marketplace is known yet. Add one to Claude Code, or install a plugin from one: "plugport list owner/repo" shows what it has.'
      : `Nothing matches in ${marketplaces.join(', ')}.`;
  return paragraphs(lines, notices.map(printable), [
    ...(shown.length < plugins.length
      ? [`${plugins.length - shown.length} more match. Add a word, or --verbose for them all.`]
      : []),
    printable(first ? `To get one: plugport install ${first.name}@${first.marketplace} --to all` : none),
  ]);
}
