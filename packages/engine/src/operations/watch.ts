import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { componentsOf } from '@plugport/core';
import { pinOf } from '@plugport/sources';
import { createChangeTest, PlugportError, unique } from '@plugport/utils';
import type { Report } from '../apply/report.ts';
import { bySource, findInstalled, rereadPinned } from '../installed/find.ts';
import { watchedPaths } from '../load/watched.ts';
import { openSession } from '../session/session.ts';
import { type SyncOptions, sync } from './sync.ts';
import { type UpdateOptions, update } from './update.ts';

export type WatchOptions = (({ command: 'sync' } & SyncOptions) | ({ command: 'update' } & UpdateOptions)) & {
  /** Told of the first run, and of each later one that changed something or met a conflict. */
  onReport(report: Report): unknown;
  /** Told of a later run that failed, as over a file that is half written. The watch goes on. */
  onError?(error: PlugportError): unknown;
  /** Ends the watch. */
  signal?: AbortSignal;
};

const LOOK_EVERY_MS = 300;

/** Runs `sync` or `update`, and again whenever a local source changes. After the first run it fetches nothing. */
export async function watch(options: WatchOptions): Promise<void> {
  const { onReport, onError, signal } = options;
  if (options.dryRun || options.diff)
    throw new PlugportError('usage', '--watch writes, so it takes no dry run', { hint: 'Give one of them.' });
  const run = (localOnly: boolean): Promise<Report> =>
    options.command === 'sync' ? sync(options) : update({ ...options, localOnly });
  const hasChanged = createChangeTest();
  let readAt = Date.now();
  if (options.command === 'update' && (await localPaths(options, [])).length === 0)
    throw new PlugportError('usage', 'nothing here comes from a local source, so there is nothing to watch', {
      hint: '"plugport outdated" asks the remote ones.',
    });
  let last = await run(false);
  let paths = await localPaths(options, []);
  await onReport(last);

  while (await sleep(LOOK_EVERY_MS, true, { signal }).catch(() => false)) {
    if (!hasChanged(paths, readAt)) continue;
    readAt = Date.now();
    try {
      const report = await run(true);
      if (report.results.some(({ changes }) => changes.length > 0) || troubleIn(report) !== troubleIn(last))
        await onReport(report);
      last = report;
      paths = await localPaths(options, paths);
    } catch (error) {
      if (!(error instanceof PlugportError)) throw error;
      await onError?.(error);
    }
  }
}

/** A source that cannot be read just now keeps the paths that it had `before`. */
async function localPaths(options: WatchOptions, before: string[]): Promise<string[]> {
  const session = openSession(options);
  const filter = options.command === 'update' ? options : {};
  const paths: string[] = [];
  for (const [install] of bySource(findInstalled(session, filter).flatMap(({ installs }) => installs))) {
    const { location, entryLocation } = install.source;
    if (pinOf(entryLocation ?? location) || (options.command === 'sync' && location.kind !== 'personal')) continue;
    const plugin = (await rereadPinned(session, install))?.plugin;
    const read = plugin
      ? [...componentsOf(plugin).map(({ file }) => file), ...plugin.files.map(({ path }) => path)].map((path) =>
          join(plugin.root, path),
        )
      : [];
    paths.push(...(plugin ? watchedPaths(plugin) : before), ...read, ...read.map(dirname));
  }
  // Claude Code keeps its servers and its list of plugins outside what a set-up is read from.
  const { claudeHome } = session.sources;
  const ofClaude = [
    claudeHome,
    `${claudeHome}.json`,
    ...['.claude.json', 'settings.json', 'plugins/installed_plugins.json'].map((name) => join(claudeHome, name)),
  ];
  return unique([...paths, ...(options.command === 'sync' ? ofClaude : [])]).filter((path) => existsSync(path));
}

function troubleIn({ results }: Report): string {
  return JSON.stringify(
    results.flatMap(({ conflicts, error, findings }) =>
      [...conflicts, error ?? [], ...findings.map(({ message }) => message)].flat(),
    ),
  );
}
