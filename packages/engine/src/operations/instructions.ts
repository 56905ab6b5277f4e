import type { RepositoryLocation, Target } from '@plugport/core';
import { type Install, openStore, readLock } from '@plugport/installer';
import { compact, nonEmpty, PlugportError, realFolder, unique } from '@plugport/utils';
import { agentsFile } from '../agents-file.ts';
import type { Report } from '../apply/report.ts';
import { runBatches } from '../apply/run.ts';
import { newRequests } from '../choose/requests.ts';
import { chooseTargets, findTarget } from '../choose/targets.ts';
import { FACTS_NAME } from '../load/project-facts.ts';
import type { WriteOptions } from '../session/options.ts';
import { absolute, openSession, type Session } from '../session/session.ts';
import { TARGETS } from '../targets.ts';

/** A choice that is left out stays as the lock remembers it. */
export interface InstructionsOptions
  extends Pick<WriteOptions, 'machine' | 'ui' | 'dryRun' | 'diff' | 'strict' | 'force'> {
  /** By default, the working folder. */
  folder?: string;
  /** Target ids. By default, a block in `AGENTS.md`. */
  to?: string[];
  /** `nested` adds scoped rules by topic. By default as `agentrc.config.json` says, or else `flat`. */
  strategy?: 'flat' | 'nested';
  /** A scoped rule for every area, for none, or for these too. */
  areas?: boolean | string[];
}

export interface Instructions extends Report {
  /** What was worked out. A rule without globs is always on. */
  rules: { id: string; globs: string[]; text: string }[];
}

/** Writes what a repository's files prove: its commands, its package managers and its generated files. */
export async function instructions(options: InstructionsOptions = {}): Promise<Instructions> {
  if (![undefined, 'flat', 'nested'].includes(options.strategy))
    throw new PlugportError('usage', `--strategy does not take ${options.strategy}`, {
      hint: 'It takes flat, nested.',
    });
  const { clientsWithout, derivePlugin } = await import('@plugport/readiness');
  const session = openSession(options);
  const store = openStore(session.machine, 'workspace', realFolder(absolute(session.machine, options.folder ?? '.')));
  const earlier = readLock(store).lock.installs.filter(({ plugin }) => plugin === FACTS_NAME);
  const location = locationOf(store.root, earlier, options);
  const { plugin, notices } = derivePlugin(FACTS_NAME, location, Array.isArray(options.areas) ? options.areas : []);
  const targets = await targetsOf(session, earlier, options.to);
  session.notices.push(...notices);

  const [first] = plugin.rules;
  if (!first) session.notices.push('No command, lock file or generated file was found, so there is nothing to write.');
  const sourced = { plugin, source: { location }, remote: false };
  const requests = first || earlier.length > 0 ? newRequests(session, store, [sourced], targets, {}) : [];
  const report = await runBatches(session, 'instructions', requests.length > 0 ? [{ store, requests }] : []);

  const isPlain =
    report.applied &&
    report.exitCode === 0 &&
    first?.paths.length === 0 &&
    targets.every((each) => each === agentsFile);
  const missed = isPlain ? clientsWithout(store.root, TARGETS, first.body.trim()) : [];
  if (missed.length > 0 && missed.length < TARGETS.length)
    report.notices.push(`AGENTS.md is not loaded here by ${missed.join(', ')}. To add them: --to ${missed.join(',')}`);
  return { ...report, rules: plugin.rules.map(({ id, paths, body }) => ({ id, globs: paths, text: body })) };
}

function locationOf(path: string, earlier: Install[], { strategy, areas }: InstructionsOptions): RepositoryLocation {
  const [before] = earlier.flatMap(({ source: { location } }) => (location.kind === 'repository' ? location : []));
  const known = before?.areas ?? [];
  const named = known === 'all' ? known : nonEmpty(unique([...known, ...(Array.isArray(areas) ? areas : [])]).sort());
  return compact({
    kind: 'repository',
    path,
    strategy: strategy ?? before?.strategy,
    areas: typeof areas === 'boolean' ? (areas ? 'all' : undefined) : named,
  });
}

/** Those that have the instructions already stay in step. */
async function targetsOf(session: Session, earlier: Install[], to: string[] = []): Promise<Target[]> {
  const named = to.length > 0 ? await chooseTargets(session, to, []) : [];
  return nonEmpty(unique([...named, ...earlier.map(({ target }) => findTarget(target))])) ?? [agentsFile];
}
