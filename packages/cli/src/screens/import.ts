import { KINDS } from '@plugport/core';
import type { Adoption, Import, NearCopy } from '@plugport/engine';
import { groupBy, plural, printable, unique } from '@plugport/utils';
import { showFindings } from '../report/findings.ts';
import { showReport } from '../report/report.ts';
import { paragraphs, type Style, section, someOf } from '../report/style.ts';
import { type Cell, heading, table } from '../report/table.ts';

const INDENT = '  ';
const MOST_NEAR_COPIES = 5;
const MOST_CHANGED_LINES = 4;

/** What was found in each tool, what the plugin holds, and what did not come along. */
export function showImport(style: Style, result: Import, wholeDiffs: boolean): string[] {
  const findings = result.findings.filter(({ level }) => style.verbose || level !== 'detail');
  const sightings = findings.map((finding) => ({ ...finding, target: '', subject: subjectOf(finding) }));
  const isCarried = new Set(result.components.map(({ key }) => key));
  const carried = sightings.filter(({ component = '' }) => isCarried.has(component));
  const left = sightings
    .filter(({ component = '' }) => !isCarried.has(component))
    .map(({ component: _component, ...rest }) => rest);
  return paragraphs(
    showCounts(style, result),
    style.verbose ? showComponents(style, result) : [],
    section(style, 'Near copies, kept apart', showNearCopies(style, result.nearCopies, wholeDiffs || style.verbose)),
    section(style, 'Changed on the way', showFindings(style, carried)),
    section(style, 'Not imported', showFindings(style, left)),
    result.adoption ? showAdoption(style, result.adoption) : [],
    result.notices.map(printable),
    showClosing(style, result),
  );
}

function subjectOf({ file, line, component }: Import['findings'][0]): string | undefined {
  return file ? `${file}${line && line > 1 ? `:${line}` : ''}` : component;
}

function showCounts(style: Style, { components, tools, output }: Import): string[] {
  const kinds = KINDS.filter((kind) => components.some((component) => component.kind === kind));
  const countsOf = (some: Import['components']): Cell[] =>
    kinds.map((kind) => String(some.filter((component) => component.kind === kind).length || '-'));
  const rows = tools.map((tool) => [
    tool,
    ...countsOf(components.filter(({ sources }) => sources.some((each) => each.tool === tool))),
  ]);
  const total = [
    { text: `${style.path(output)}/`, paint: style.bold, clip: 'start' as const },
    ...countsOf(components),
  ];
  return kinds.length > 0 ? table(style, [heading(style, 'from', ...kinds), ...rows, total], { rightFrom: 1 }) : [];
}

function showComponents(style: Style, { components }: Import): string[] {
  const rows = components.flatMap(({ path, sources }) =>
    sources.map(({ file, part, role }, index): Cell[] => [
      index === 0 ? path : '',
      part ? `${file} (${part})` : file,
      role,
    ]),
  );
  return section(style, 'Components', table(style, rows, { indent: INDENT }));
}

function showNearCopies(style: Style, all: NearCopy[], whole: boolean): string[] {
  // Of several versions of one text, each is shown against the first.
  const pairs = [...groupBy(all, ({ files }) => files[1]).values()].map(([nearest]) => nearest as NearCopy);
  const shown = whole ? all : pairs.slice(0, MOST_NEAR_COPIES);
  const isCut = shown.length < pairs.length || shown.some(({ diff }) => changedLines(diff).length > MOST_CHANGED_LINES);
  return [
    ...shown.flatMap((pair) => showNearCopy(style, pair, whole)),
    ...(isCut && !whole ? [`${INDENT}${style.dim('--diff shows every difference in full.')}`] : []),
  ];
}

function showNearCopy(style: Style, { files, likeness, diff }: NearCopy, whole: boolean): string[] {
  const lines = whole ? diff.trimEnd().split('\n') : changedLines(diff).slice(0, MOST_CHANGED_LINES);
  const paintOf = (line: string): Style['dim'] => ({ '+': style.green, '-': style.red })[line.charAt(0)] ?? style.dim;
  const indent = INDENT.repeat(2);
  return [
    printable(`${INDENT}${files[0]} and ${files[1]}: ${Math.round(likeness * 100)}% alike`),
    ...(whole
      ? lines.map((line) => indent + paintOf(line)(line))
      : table(
          style,
          lines.map((text) => [{ text, paint: paintOf(text), clip: 'end' }]),
          { indent },
        )),
  ];
}

function changedLines(diff: string): string[] {
  return diff.split('\n').filter((line) => /^[+-]\s*\S/.test(line));
}

function showAdoption(style: Style, { originals, kept, backup, report, targets }: Adoption): string[] {
  const count = plural(originals.length, 'original');
  const lines =
    originals.length === 0
      ? []
      : [
          `${count} ${backup ? 'taken over' : 'would be taken over'} unchanged, for ${targets.join(', ')}: ${someOf(style, originals)}`,
        ];
  const staying = [...groupBy(kept, ({ reason }) => reason)].map(
    ([reason, same]) =>
      `Not taken over, because ${reason}: ${someOf(style, unique(same.map(({ file, part }) => (part ? `${file} (${part})` : file))))}`,
  );
  return paragraphs(
    section(
      style,
      'Adoption',
      [...lines, ...staying].map((line) => INDENT + printable(line)),
    ),
    report ? showReport(style, report) : [],
  );
}

function showClosing(style: Style, { applied, dryRun, components, output, backup, adoption }: Import): string[] {
  if (!applied) return [dryRun ? 'A dry run: nothing was written.' : 'Nothing was written, because of --strict.'];
  if (adoption && !adoption.report) return ['There was nothing to take over, so no plugin was written.'];
  if (components.length === 0 && !adoption)
    return ['There was nothing that other tools could use, so no plugin was written.'];
  const folder = style.path(output);
  if (adoption) return [`From now on, edit ${folder}/ and run "plugport update".`];
  return [
    ...(backup ? [`What was in ${folder}/ is now in ${style.path(backup)}`] : []),
    `Wrote ${plural(components.length, 'component')} to ${folder}/, and changed nothing else.`,
    'To make it the one source of these tools, run this again with --adopt.',
  ];
}
