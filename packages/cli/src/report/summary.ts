import { isDisabled, isLoss } from '@plugport/core';
import type { Report, Result } from '@plugport/engine';
import { collect, groupBy, plural, printable, unique } from '@plugport/utils';
import type { Sighting } from './causes.ts';
import { byCause } from './causes.ts';
import { countChanges } from './changes.ts';
import { sightingOf } from './findings.ts';
import { type Style, someOf } from './style.ts';

/** All that a run with nothing to do says. */
export function showUpToDate(style: Style, { results, notices }: Report): string[] {
  const lines = [`Already up to date: ${extentOf(results)}.`, ...showKnown(style, results), ...showDisabled(results)];
  return [...lines, ...notices.map(printable)];
}

/** Counts the losses that an earlier run has listed. */
function showKnown(style: Style, results: Result[]): string[] {
  const known = results.flatMap(({ findings, plugin, target }) =>
    findings.filter((each) => each.known && isLoss(each)).map((each) => sightingOf(each, target, plugin)),
  );
  const causes = style.verbose ? [] : byCause(known, false);
  const guards = causes.filter(([{ level }]) => level === 'guard').length;
  if (causes.length === 0) return [];
  return [
    style.dim(
      `As before: ${plural(causes.length, 'warning')}${guards > 0 ? `, ${guards} of them UNGUARDED` : ''}. --verbose lists them.`,
    ),
  ];
}

function showDisabled(results: Result[]): string[] {
  const off = results.filter(({ action, options }) => action === 'install' && options.disabled);
  return [
    ...groupBy(
      off,
      ({ plugin, options }) => `${plugin}${isDisabled(options) ? '' : ` (${options.disabled?.join(', ')})`}`,
    ),
  ].map(([what, [first]]) => printable(`Disabled: ${what}. "plugport enable ${first?.plugin}" puts it back.`));
}

/** What to do next, and last what the run came to. `told` and `shown` are the results and findings that the report listed. */
export function showClosing(style: Style, report: Report, told: Result[], shown: Sighting[]): string[] {
  const { results, dryRun, applied, exitCode, command, notices } = report;
  const changes = collect(results, (result) => result.changes);
  const backups = unique(collect(changes, ({ backup, part }) => (backup && !part ? style.path(backup) : undefined)));
  const conflicts = results.flatMap((result) => result.conflicts).filter(({ forceable }) => forceable);
  // What an uninstall left is the user's, and there is no longer anything to compare it with.
  const isComparable = command !== 'uninstall' || !applied;
  const known = applied || exitCode === 0 ? showKnown(style, results) : [];
  const lines = [
    results.length === 0 && notices.length === 0 && 'Nothing is installed.',
    backups.length > 0 && `Your versions are saved in ${someOf(style, backups)}`,
    conflicts.length > 0 &&
      command !== 'uninstall' &&
      'To replace what conflicts, add --force. It makes a backup first.',
    isComparable && conflicts.some(({ diff }) => diff === undefined) && '--diff shows what differs.',
    !style.verbose &&
      known.length === 0 &&
      shown.some(({ fidelity }) => fidelity !== 'exact') &&
      style.dim('--verbose lists every finding, with what to do about it.'),
    ...known,
    ...showDisabled(told),
    needsSummary(report) && summaryOf(style, report, told),
    !applied && exitCode === 1 && style.red('--strict allows no loss and no conflict, so nothing was written.'),
    dryRun && 'This was a dry run: nothing was written.',
  ];
  return lines.filter((line) => typeof line === 'string');
}

function needsSummary({ results, command }: Report): boolean {
  const isUpkeep = command === 'sync' || command === 'update';
  return unique(results.map(({ target }) => target)).length > (isUpkeep ? 0 : 1);
}

function summaryOf(style: Style, { results: all, applied }: Report, results: Result[]): string {
  const toolsWith = (test: (result: Result) => boolean): number =>
    unique(results.filter(test).map(({ target }) => target)).length;
  const conflicts = unique(
    results.flatMap((result) => result.conflicts.map(({ path, part }) => `${path} ${part}`)),
  ).length;
  const failed = toolsWith(({ error }) => error !== undefined);
  const unguarded = toolsWith(({ findings }) => findings.some(({ level, known }) => level === 'guard' && !known));
  const parts = [
    countChanges(
      collect(results, ({ changes }) => changes),
      applied,
    ),
    conflicts > 0 && style.yellow(plural(conflicts, 'conflict')),
    unguarded > 0 && style.red(`${plural(unguarded, 'tool')} unguarded`),
    failed > 0 && style.red(`${plural(failed, 'tool')} failed`),
  ];
  const rest = results.length < all.length ? ' The rest is up to date.' : '';
  return `${style.bold('Summary:')} ${extentOf(results)}, ${parts.filter(Boolean).join(', ')}.${rest}`;
}

/** `tide in 3 tools` */
function extentOf(results: Result[]): string {
  const some = (names: string[], noun: string): string =>
    names.length === 1 ? printable(names.join()) : plural(names.length, noun);
  return `${some(unique(results.map(({ plugin }) => plugin)), 'plugin')} in ${some(unique(results.map(({ target }) => target)), 'tool')}`;
}
