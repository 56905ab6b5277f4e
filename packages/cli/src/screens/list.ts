import type { Listing, SourceListing } from '@plugport/engine';
import { groupBy, oneLine, plural, printable, shorten, unique } from '@plugport/utils';
import { paragraphs, type Style, showSource } from '../report/style.ts';
import { type Cell, table, tableRows } from '../report/table.ts';

type Installs = Listing['installs'];

/** Plugins that came from one source for the same tools stand under one heading. */
export function showListing(style: Style, { installs }: Listing): string[] {
  if (installs.length === 0) return ['Nothing is installed.'];
  const plugins = [...groupBy(installs, ({ plugin, scope }) => `${scope} ${plugin}`).values()] as [Installs[0]][];
  const originOf = (same: [Installs[0]]): string => `${showSource(style, same[0].source)} (${same[0].scope})`;
  const blocks = [...groupBy(plugins, originOf)].map(([origin, group]) => {
    const rows = group.map((same): Cell[] => [
      { text: same[0].plugin, paint: style.bold },
      same[0].pluginVersion ?? '-',
      unique(
        same.map(
          ({ target, options }) =>
            target + (options.disabled ? ` (${options.disabled.includes('all') ? '' : 'partly '}disabled)` : ''),
        ),
      ).join(', '),
    ]);
    return [printable(`From ${origin}`), ...table(style, rows, { indent: '  ' })];
  });
  return paragraphs(...blocks, [style.dim('"plugport list <plugin>" shows its components, and how to call each.')]);
}

export function showSourceListing(style: Style, { marketplace, plugins, notices }: SourceListing): string[] {
  if (plugins.every(({ components }) => !components)) {
    const title = style.bold(`${marketplace} has ${plural(plugins.length, 'plugin')}`);
    return paragraphs([title, ...offeredTable(style, plugins)], notices.map(printable));
  }
  return paragraphs(...plugins.map((plugin) => showOffered(style, plugin)), notices.map(printable));
}

function showOffered(
  style: Style,
  { name, pluginVersion = '', description, components = [] }: SourceListing['plugins'][0],
): string[] {
  const rows = [...groupBy(components, (key) => key.slice(0, key.indexOf('/')))].map(([kind, keys]): Cell[] => [
    { text: kind, paint: style.dim },
    keys.map((key) => key.slice(kind.length + 1)).join(', '),
  ]);
  const about = description && (style.verbose ? oneLine(description) : shorten(oneLine(description), 200));
  return [
    style.bold(`${name} ${pluginVersion}`.trim()),
    ...(about ? [`  ${printable(about)}`] : []),
    ...table(style, rows, { indent: '  ' }),
  ];
}

/** A marketplace's plugins in one table, under their categories if it has any. */
function offeredTable(style: Style, plugins: SourceListing['plugins']): string[] {
  const groups = [...groupBy(plugins, ({ category }) => category)];
  const hasCategories = groups.some(([category]) => category);
  const hasInstalled = plugins.some(({ installedFor }) => installedFor);
  const cells = groups
    .flatMap(([, same]) => same)
    .map(({ name, pluginVersion = '-', description = '', installedFor }): Cell[] => [
      name,
      pluginVersion,
      ...(hasInstalled ? [{ text: installedFor ? 'installed' : '', paint: style.green }] : []),
      { text: oneLine(description), clip: 'end' },
    ]);
  const rows = tableRows(style, cells, { indent: hasCategories ? '    ' : '  ' });
  return groups.flatMap(([category = 'other', same]) => [
    ...(hasCategories ? [`  ${style.cyan(oneLine(category))}`] : []),
    ...rows.splice(0, same.length).flat(),
  ]);
}
