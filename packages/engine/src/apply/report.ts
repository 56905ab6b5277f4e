import {
  CODES,
  type CodeInfo,
  type Fidelity,
  type Finding,
  fidelityOf,
  type Options,
  type Scope,
  type Source,
} from '@plugport/core';
import { type Change, type Conflict, diffOf, type GoalResult, type Store } from '@plugport/installer';
import { compact, type ErrorDetails, type ErrorKind, groupBy, own, type PlugportError, redact } from '@plugport/utils';
import type { Detection } from '../choose/targets.ts';
import type { PlannedGoal } from '../plan/goals.ts';
import type { CommandDocument } from '../session/document.ts';
import { findingKey } from './seen.ts';

/** What `convert`, `install`, `update`, `uninstall` and `sync` did, or would do. Paths are absolute. */
export interface Report extends CommandDocument {
  dryRun: boolean;
  /** False for a dry run, and when `--strict` refused. */
  applied: boolean;
  results: Result[];
  notices: string[];
  /** For `sync all`: the tools found, and why. */
  detected?: Detection[];
}

/** One plugin for one target. */
export interface Result {
  plugin: string;
  pluginVersion?: string;
  target: string;
  scope: Scope;
  /** The tool's folder. */
  folder: string;
  action: 'install' | 'remove';
  source: Source;
  options: Options;
  /** What was installed before. */
  previous?: { pluginVersion?: string; source: Source };
  components: ComponentResult[];
  /** By kind. */
  counts: Record<string, Record<Fidelity, number>>;
  findings: ReportedFinding[];
  changes: ReportedChange[];
  conflicts: ReportedConflict[];
  nextSteps: string[];
  /** Why the target was left untouched. */
  error?: ReportedError;
}

export interface ComponentResult {
  /** `skills/review` */
  key: string;
  kind: string;
  /** Its name in the client. */
  name?: string;
  fidelity: Fidelity;
}

export type ReportedFinding = Omit<Finding, 'isMinor'> &
  Pick<CodeInfo, 'level' | 'fidelity'> & {
    /** An earlier run told of it already. */
    known?: boolean;
  };

export type ReportedChange = Omit<Change, 'before' | 'after'> & { diff?: string; backup?: string };

export type ReportedConflict = Omit<Conflict, 'final' | 'before' | 'after'> & { forceable: boolean; diff?: string };

export interface ReportedError extends ErrorDetails {
  kind: ErrorKind;
  message: string;
}

export function resultOf(
  store: Store,
  { goal, changes, conflicts, error }: GoalResult,
  withDiffs: boolean,
  backups?: ReadonlyMap<string, string>,
): Result {
  const { record, planned, before, layout } = goal as PlannedGoal;
  const blocked = conflicts.flatMap(({ components = [], reason }) =>
    components.map((component): Finding => ({ code: 'conflict', component, message: `a file or entry ${reason}` })),
  );
  const findings = [...(planned?.findings ?? []), ...blocked];
  const components = componentResults(planned?.components ?? [], findings, record.names);
  return compact({
    plugin: record.plugin,
    pluginVersion: record.version,
    target: record.target,
    scope: store.scope,
    folder: layout.base,
    action: planned ? 'install' : 'remove',
    source: record.source,
    options: record.options,
    previous: before && { pluginVersion: before.version, source: before.source },
    components,
    counts: countByKind(components),
    findings: findings.map(reportedFinding),
    changes: changes.map((change) => {
      const { action, path, part, components: keys } = change;
      return {
        action,
        path,
        part,
        components: keys,
        diff: withDiffs ? diffOf(change) : undefined,
        backup: backups?.get(path),
      };
    }),
    conflicts: conflicts.map((conflict) => reportedConflict(conflict, withDiffs)),
    nextSteps: error ? [] : (planned?.nextSteps ?? []),
    error: error && reportedError(error),
  });
}

/**
 * Marks the findings that the user was `told` of by an earlier run. Where that is not known, as in a fresh clone, those
 * count that are about a component which this run left alone, unless something is missing or unguarded.
 */
export function withKnownFindings(result: Result, told: string[] | undefined): Result {
  if (!result.previous) return result;
  const changed = new Set(result.changes.flatMap(({ components = [] }) => components));
  const isKnown = (finding: ReportedFinding): boolean =>
    told?.includes(findingKey(finding)) ??
    !(changed.has(finding.component ?? '') || finding.level === 'guard' || finding.fidelity === 'skipped');
  return {
    ...result,
    findings: result.findings.map((finding) => (isKnown(finding) ? { ...finding, known: true } : finding)),
  };
}

function reportedConflict({ final, before, after, ...conflict }: Conflict, withDiff: boolean): ReportedConflict {
  const hasDiff = withDiff && (before ?? after) !== undefined;
  return { ...conflict, forceable: !final, ...(hasDiff && { diff: diffOf({ path: conflict.path, before, after }) }) };
}

export function componentResults(
  keys: string[],
  findings: Finding[],
  names: Readonly<Record<string, string>>,
): ComponentResult[] {
  const about = groupBy(findings, ({ component }) => component);
  return keys.map((key) => ({
    key,
    kind: key.slice(0, key.indexOf('/')),
    name: own(names, key),
    fidelity: fidelityOf(about.get(key) ?? []),
  }));
}

function countFidelities(components: readonly { fidelity: Fidelity }[]): Record<Fidelity, number> {
  const counts = { exact: 0, adapted: 0, degraded: 0, skipped: 0 };
  for (const { fidelity } of components) counts[fidelity]++;
  return counts;
}

export function countByKind(components: ComponentResult[]): Result['counts'] {
  return Object.fromEntries(
    [...groupBy(components, ({ kind }) => kind)].map(([kind, same]) => [kind, countFidelities(same)]),
  );
}

export function reportedFinding({ code, message, component, file, line, isMinor }: Finding): ReportedFinding {
  const { level, fidelity } = CODES[code];
  return { code, level: isMinor ? 'warning' : level, fidelity, message, component, file, line };
}

export function reportedError({ kind, message, details }: PlugportError): ReportedError {
  return compact({
    kind,
    message: redact(message),
    ...details,
    file: details.file && redact(details.file),
    hint: details.hint && redact(details.hint),
  });
}
