import { FIDELITIES } from '@plugport/core';
import { countByKind, describeOptions, findTarget, type Report, type Result } from '@plugport/engine/writing';
import { collect, plural, printable, unique } from '@plugport/utils';
import type { Sighting } from './causes.ts';
import { countChanges, listChanges, listConflicts, summarisePlaces } from './changes.ts';
import { showError } from './error.ts';
import { showFindings } from './findings.ts';
import { countCell, pinOf, type Style } from './style.ts';
import { type Cell, heading, table } from './table.ts';

/** What a run did for one tool's folder. */
export type TargetResults = [Result, ...Result[]];

type ReportedChange = Result['changes'][number];

const MOST_LISTED = 12;

/** One tool's part of a report. `findings` are those that no other tool shares. */
export function showTarget(
  style: Style,
  report: Report,
  group: TargetResults,
  { findings, withCounts }: { findings: Sighting[]; withCounts: boolean },
): string[] {
  const [{ error, target, action }] = group;
  const title = titleOf(style, group);
  if (error)
    return [
      title,
      ...showError(style, error).map((line) => `  ${line}`),
      `  Nothing was changed for ${findTarget(target).label}.`,
    ];

  const head = [title, ...showMoves(group), ...showChanges(style, report, group)];
  const conflicts = listConflicts(
    style,
    group.flatMap((result) => result.conflicts),
  );
  if (action === 'remove') return [...head, ...conflicts];

  const options = unique(group.map((result) => describeOptions(result.options))).filter(Boolean);
  return [
    ...head,
    ...(options.length === 1 && withCounts ? [`  ${style.dim(`with ${options[0]}`)}`] : []),
    ...(withCounts ? showCounts(style, group) : []),
    ...showFindings(style, findings),
    ...conflicts,
    ...nextSteps(report, group).map((step) => `  ${style.green('next')} ${printable(step)}`),
  ];
}

function titleOf(style: Style, group: TargetResults): string {
  const [{ plugin, pluginVersion, target, action, scope }] = group;
  const subject = group.length > 1 ? plural(group.length, 'plugin') : [plugin, pluginVersion].filter(Boolean).join(' ');
  return `${style.bold(`${subject} ${action === 'remove' ? 'from' : 'for'} ${findTarget(target).label}`)} ${style.dim(`(${scope})`)}`;
}

function showMoves(group: TargetResults): string[] {
  const stateOf = (version: string | undefined, from: Result['source']): string =>
    [version, pinOf(from.entryLocation ?? from.location)].filter(Boolean).join(' at ');
  return group.flatMap(({ plugin, pluginVersion, source, previous }) => {
    const [before, after] = [
      previous && stateOf(previous.pluginVersion, previous.source),
      stateOf(pluginVersion, source),
    ];
    return before && before !== after
      ? printable(`  ${group.length > 1 ? `${plugin}: ` : ''}${before} -> ${after}`)
      : [];
  });
}

/** Files are listed for a dry run, and for a change to an install. */
function showChanges(style: Style, { applied, exitCode }: Report, group: TargetResults): string[] {
  const [{ folder, action }] = group;
  const changes = collect(group, (result) => result.changes);
  const summary = `  ${summarisePlaces(style, folder, changes)}: ${countChanges(changes, applied)}`;
  const isUpdate = action === 'install' && group.every(({ previous }) => previous);
  if (style.verbose || (!applied && exitCode === 0)) return [summary, ...listChanges(style, changes)];
  if (!isUpdate) return [summary];
  if (changes.length <= MOST_LISTED) return [summary, ...listChanges(style, changes)];
  return [
    summary,
    ...listChanges(style, changes.slice(0, MOST_LISTED - 1)),
    `  and ${changes.length - MOST_LISTED + 1} more`,
  ];
}

function showCounts(style: Style, group: Result[]): string[] {
  const rows = Object.entries(countByKind(collect(group, ({ components }) => components))).map(
    ([kind, counts]): Cell[] => [kind, ...FIDELITIES.map((fidelity) => countCell(style, fidelity, counts[fidelity]))],
  );
  return rows.length > 0
    ? table(style, [heading(style, '', ...FIDELITIES), ...rows], { indent: '  ', rightFrom: 1 })
    : [];
}

/** New text in a prompt or in instructions needs no approval. A new component, a changed config or a changed script may. */
function mayNeedSteps({ action, part, path }: ReportedChange): boolean {
  return action === 'create' || (part !== undefined && !path.endsWith('.md')) || path.endsWith('.json');
}

/** Every gate and variable, but one example of how to start something. */
function nextSteps({ applied, command }: Report, group: Result[]): string[] {
  const changes = collect(group, (result) => result.changes).filter(mayNeedSteps);
  const steps = unique(group.flatMap((result) => result.nextSteps));
  const isExample = (step: string): boolean => step.startsWith('Start a new');
  const gates = steps.filter((step) => !isExample(step));
  if (!applied || changes.length === 0) return [];
  // What is left after `disable` needs a step only where its entry in a config was rewritten.
  if (command === 'disable') return changes.some(({ action, part }) => part && action !== 'remove') ? gates : [];
  return [...gates, ...steps.filter(isExample).slice(0, 1)];
}
