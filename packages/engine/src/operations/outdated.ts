import type { GitLocation, Scope, Source } from '@plugport/core';
import type { Install } from '@plugport/installer';
import { type Commit, commitsBetween, highestTag, isRange, isVersion, listTags } from '@plugport/sources';
import { compact, groupBy, PlugportError, unique } from '@plugport/utils';
import { bySource, findInstalled, type InstallFilter } from '../installed/find.ts';
import { hasOwnChanges } from '../installed/newer.ts';
import type { SourcedPlugin } from '../load/model.ts';
import { reopenSource } from '../load/reopen.ts';
import { type CommandDocument, documentHead } from '../session/document.ts';
import type { BaseOptions } from '../session/options.ts';
import { openSession, type Session } from '../session/session.ts';

export interface OutdatedOptions extends BaseOptions, InstallFilter {}

/** The exit code is 3 if a source could not be asked, and else 0. */
export interface Outdated extends CommandDocument<'outdated'> {
  /** How many plugins were compared with their source. */
  checked: number;
  plugins: OutdatedPlugin[];
  notices: string[];
}

export interface OutdatedPlugin {
  plugin: string;
  scope: Scope;
  targets: string[];
  current: Release;
  /** What `update` would move it to. */
  wanted?: Release;
  /** The highest tag, where the source names a lower one or a range that ends before it. */
  latest?: Release;
  /** Those that touch the plugin's folder, the newest first, up to `wanted` or else `latest`. */
  commits?: Commit[];
}

export interface Release {
  source: Source;
  pluginVersion?: string;
  tag?: string;
}

/** The commits to ask a repository for. */
interface Span {
  url: string;
  from: string;
  to: string;
  folder: string;
}

/** Which plugins have changed at their source, and how. It writes nothing. */
export async function outdated(options: OutdatedOptions = {}): Promise<Outdated> {
  const session = openSession(options);
  const document: Outdated = { ...documentHead('outdated', 0), checked: 0, plugins: [], notices: session.notices };
  const spans: (Span & { plugin: OutdatedPlugin })[] = [];
  const unasked =
    (what: string) =>
    (error: unknown): undefined => {
      if (!(error instanceof PlugportError)) throw error;
      session.notices.push(`${what} is not known: ${error.message}.`);
    };
  for (const { store, installs } of findInstalled(session, options)) {
    for (const same of bySource(installs.filter(({ uninstalled }) => !uninstalled))) {
      const [install] = same;
      if (install.source.location.kind === 'personal' && store.scope === 'workspace') continue;
      const found = await compareWithSource(session, install).catch(unasked(`The state of ${install.plugin}`));
      if (!found) document.exitCode = 3;
      else document.checked++;
      if (!found?.wanted && !found?.latest) continue;
      const { span, ...releases } = found;
      const plugin = {
        plugin: install.plugin,
        scope: store.scope,
        targets: unique(same.map(({ target }) => target)),
        ...releases,
      };
      document.plugins.push(plugin);
      if (span) spans.push({ ...span, plugin });
    }
  }
  // A marketplace's history is fetched once for all its plugins.
  for (const same of groupBy(spans, ({ url, from, to }) => `${url} ${from} ${to}`).values()) {
    const [span] = same as [Span & { plugin: OutdatedPlugin }];
    const lists = await commitsBetween(
      session.sources,
      span,
      same.map(({ folder }) => folder),
    ).catch(unasked(`The history of ${span.url}`));
    for (const [index, { plugin }] of same.entries()) plugin.commits = lists?.[index];
  }
  return document;
}

async function compareWithSource(
  session: Session,
  install: Install,
): Promise<Pick<OutdatedPlugin, 'current' | 'wanted' | 'latest'> & { span?: Span }> {
  const { source, plugin, version } = install;
  const newest = await reopenSource(session, source, true, plugin);
  const wanted = (await hasOwnChanges(session, install, newest)) ? newest : undefined;
  const latest = await beyondRef(session, install, newest);
  const [from, to] = [source, (wanted ?? latest)?.source].map(repositoryOf);
  const hasSpan = from && to && from.url === to.url;
  const tags = hasSpan ? await listTags(session.sources, from.url) : new Map<string, string>();
  const releaseOf = (of: Source, pluginVersion: string | undefined): Release => {
    const own = [...tags].filter(([, commit]) => commit === repositoryOf(of)?.commit).map(([tag]) => tag);
    return compact({ source: of, pluginVersion, tag: highestTag(own, '*') ?? own[0] });
  };
  return {
    current: releaseOf(source, version),
    wanted: wanted && releaseOf(wanted.source, wanted.plugin.version),
    latest: latest && releaseOf(latest.source, latest.plugin.version),
    span: hasSpan
      ? { url: from.url, from: from.commit, to: to.commit, folder: (wanted ?? latest)?.subfolder ?? '' }
      : undefined,
  };
}

/** The plugin at its repository's highest tag, if a tag or a range holds it back from that, and it differs there. */
async function beyondRef(
  session: Session,
  install: Install,
  newest: SourcedPlugin,
): Promise<SourcedPlugin | undefined> {
  const { location } = newest.source;
  if (location.kind !== 'git' || !location.ref || !(isRange(location.ref) || isVersion(location.ref))) return undefined;
  const tags = await listTags(session.sources, location.url);
  const ref = highestTag(tags.keys(), isVersion(location.ref) ? `>${location.ref}` : '*');
  if (!ref || tags.get(ref) === location.commit) return undefined;
  const latest = await reopenSource(
    session,
    { ...newest.source, location: { ...location, ref } },
    true,
    install.plugin,
  );
  return (await hasOwnChanges(session, install, latest)) ? latest : undefined;
}

function repositoryOf(source: Source | undefined): GitLocation | undefined {
  const location = source?.entryLocation ?? source?.location;
  return location?.kind === 'git' ? location : undefined;
}
