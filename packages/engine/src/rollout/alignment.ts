import { existsSync } from 'node:fs';
import { isLoss, type Location, type Source } from '@plugport/core';
import { claimKey, type Install, installKey, readLock, type Store } from '@plugport/installer';
import type { Alignment, PluginChange, Repository } from '@plugport/rollout';
import { canonical, groupBy, hashOf, relativePath, unique, uniqueBy } from '@plugport/utils';
import type { Report, Result } from '../apply/report.ts';
import { idOf, type Request } from '../choose/requests.ts';
import { describeCommands } from '../consent/lines.ts';
import type { Standard } from './standard.ts';
import { vetRolledOut } from './vet.ts';

interface Aligned {
  standard: Standard;
  repository: Repository;
  store: Store;
  requests: Request[];
  before: Install[];
  report: Report;
  notes: string[];
}

/** A run's report, in the words that a rollout needs. */
export function alignmentOf({ standard, repository, store, requests, before, report, notes }: Aligned): Alignment {
  const { results } = report;
  const { installs } = readLock(store).lock;
  const [had, has] = [outlines(store, before), outlines(store, installs)];
  const scripts = installs.flatMap(({ claims }) => claims.filter((claim) => claim.type === 'file' && claim.executable));
  const isChanged = (result: Result): boolean =>
    result.changes.length > 0 || had.get(installKey(result)) !== has.get(installKey(result));
  const changed = results.filter(isChanged);
  const changedKeys = new Set(changed.map(installKey));
  const conflicts = results
    .flatMap((result) => result.conflicts)
    .map(({ path, part, reason }) => ({ path: relativePath(store.root, path) + (part ? ` (${part})` : ''), reason }));
  const moving = requests.filter(({ sourced, target }) =>
    changedKeys.has(installKey({ plugin: idOf(sourced), target: target.id })),
  );
  const commands = moving.flatMap(({ sourced, target }) => describeCommands(sourced.plugin, target, {}));
  const installed = before.find(({ options }) => options.rolledOut);
  return {
    wroteFiles: results.some(({ changes }) => changes.length > 0),
    executable: unique(
      scripts.filter(({ path }) => existsSync(path)).map(({ path }) => relativePath(store.root, path)),
    ),
    lock: { path: relativePath(store.root, store.lockFile), changed: canonical([...had]) !== canonical([...has]) },
    content: hashOf(canonical([...has])),
    source: standard.label,
    version: installed && versionOf(installed.source.location),
    wanted: requests[0] ? versionOf(requests[0].sourced.source.location) : 'none',
    plugins: pluginChanges(changed),
    losses: results.flatMap(lossesOf),
    conflicts: uniqueBy(conflicts, ({ path }) => path),
    commands: unique(commands),
    risks: unique(moving.flatMap(({ sourced, target }) => vetRolledOut(repository, sourced, target))),
    notes,
  };
}

/** What the lock says of each rolled-out install, without the pin, which moves with every commit to the standard. */
function outlines({ root }: Store, installs: Install[]): Map<string, string> {
  const entries = installs
    .filter(({ options }) => options.rolledOut)
    .map((install): [string, string] => {
      const { version, source, options, claims, dependencies } = install;
      const written = claims.map(
        (claim) => `${claimKey({ ...claim, path: relativePath(root, claim.path) })} ${claim.hash}`,
      );
      return [installKey(install), canonical([version, unpinned(source), options, dependencies ?? [], written.sort()])];
    });
  return new Map(entries.sort());
}

function unpinned({ location, entry }: Source): unknown {
  return [{ ...location, commit: '', sha256: '' }, entry];
}

function versionOf(location: Location): string {
  if (location.kind === 'git')
    return location.ref ? `${location.ref} (${location.commit.slice(0, 7)})` : location.commit.slice(0, 7);
  return location.kind === 'npm' ? location.version : location.kind === 'url' ? location.sha256.slice(0, 7) : 'local';
}

function pluginChanges(results: Result[]): PluginChange[] {
  const actionOf = ({ action, previous }: Result): PluginChange['action'] =>
    action === 'remove' ? 'remove' : previous ? 'update' : 'add';
  return [...groupBy(results, (result) => `${actionOf(result)} ${result.plugin}`).values()].map((same) => {
    const [first] = same as [Result];
    const { plugin, pluginVersion } = first;
    return { plugin, action: actionOf(first), targets: same.map(({ target }) => target), pluginVersion };
  });
}

function lossesOf({ plugin, target, findings }: Result): Alignment['losses'] {
  return findings
    .filter(
      (finding) =>
        finding.code !== 'conflict' && (isLoss(finding) || ['guard', 'warning', 'error'].includes(finding.level)),
    )
    .map(({ component, message, level }) => ({ target, plugin, component, message, isGuard: level === 'guard' }));
}
