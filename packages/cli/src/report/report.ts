import { SOURCE_CODES } from '@plugport/core';
import type { Report, Result } from '@plugport/engine';
import { groupBy, printable, unique } from '@plugport/utils';
import { byCause, type Sighting } from './causes.ts';
import { showFindings, sightingOf } from './findings.ts';
import { paragraphs, type Style, section } from './style.ts';
import { showClosing, showUpToDate } from './summary.ts';
import { table } from './table.ts';
import { showTarget, type TargetResults } from './target.ts';

/** The report of a run that writes: for each target where things went, the counts, the losses and the next steps. */
export function showReport(style: Style, report: Report): string[] {
  const isRerun =
    report.results.length > 0 && report.results.every(({ previous, action }) => previous && action === 'install');
  return isRerun ? showUpkeep(style, report) : showResults(style, report, report.results, true);
}

/** The same for a run that keeps installs up to date. It passes over those that were. */
export function showUpkeep(style: Style, report: Report): string[] {
  const news = report.results.filter((result) => style.verbose || isRefused(report) || hasNews(result));
  if (news.length === 0 && report.results.length > 0) return showUpToDate(style, report);
  return showResults(
    style,
    report,
    news,
    style.verbose || (unique(news.map(({ target }) => target)).length === 1 && news.some(({ previous }) => !previous)),
  );
}

function showResults(style: Style, report: Report, results: Result[], withCounts: boolean): string[] {
  const groups = [
    ...groupBy(results, ({ target, folder, action }) => `${target} ${folder} ${action}`).values(),
  ] as TargetResults[];
  const targets = unique(results.map(({ target }) => target));
  const several = unique(results.map(({ plugin }) => plugin)).length > 1;
  const found = new Map(groups.map((group) => [group, sightingsIn(style, group, several, isRefused(report))]));
  const all = [...found.values()].flat();
  const ofSource = all.filter(({ code }) => code in SOURCE_CODES);
  const shared = sharedAmong(
    style,
    all.filter(({ code }) => !(code in SOURCE_CODES)),
  );
  const ownOf = (group: TargetResults): Sighting[] =>
    found.get(group)?.filter((each) => !(each.code in SOURCE_CODES) && !shared.has(each)) ?? [];
  return paragraphs(
    showDetected(style, report),
    section(style, 'In the source', showFindings(style, ofSource)),
    ...groups.map((group) => showTarget(style, report, group, { findings: ownOf(group), withCounts })),
    section(style, 'In several tools', showFindings(style, [...shared], targets)),
    report.notices.map(printable),
    showClosing(style, report, results, all),
  );
}

/** Under `--strict`, the old findings are the reason. */
function isRefused({ exitCode, applied }: Report): boolean {
  return exitCode === 1 && !applied;
}

function hasNews({ previous, source, pluginVersion, changes, conflicts, error, findings }: Result): boolean {
  const moved = previous?.pluginVersion !== pluginVersion || previous?.source.location.kind !== source.location.kind;
  const isNew = findings.some(({ known, level }) => !known && level !== 'detail');
  return moved || isNew || changes.length > 0 || conflicts.length > 0 || error !== undefined;
}

function sightingsIn({ verbose }: Style, group: TargetResults, several: boolean, withKnown: boolean): Sighting[] {
  return group.flatMap(({ findings, target, plugin, error }) =>
    findings
      .filter(
        ({ level, code }) => code !== 'conflict' && (verbose || level !== 'detail') && (!error || code in SOURCE_CODES),
      )
      .filter(({ known }) => verbose || withKnown || !known)
      .map((finding) => sightingOf(finding, target, several ? plugin : undefined)),
  );
}

/** The findings whose cause shows in more than one tool. */
function sharedAmong({ verbose }: Style, sightings: Sighting[]): Set<Sighting> {
  const isShared = (same: Sighting[]): boolean => same.some(({ target }) => target !== same[0]?.target);
  return new Set(byCause(sightings, verbose).filter(isShared).flat());
}

function showDetected(style: Style, { detected = [] }: Report): string[] {
  return section(
    style,
    'Tools found',
    table(
      style,
      detected.map(({ target, reason }) => [target, reason]),
      { indent: '  ' },
    ),
  );
}
