import type { Machine } from '@plugport/core';
import { type Install, installKey, readLock } from '@plugport/installer';
import { assess } from '@plugport/readiness';
import { type Alignment, type Engine, pickStacks, type Repository } from '@plugport/rollout';
import { placeOfLocation } from '@plugport/sources';
import { PlugportError, relativePath } from '@plugport/utils';
import { agentsFile } from '../agents-file.ts';
import { runBatches } from '../apply/run.ts';
import { idOf, newRequests, type Request } from '../choose/requests.ts';
import { openSession, storeFor } from '../session/session.ts';
import { TARGETS } from '../targets.ts';
import { alignmentOf } from './alignment.ts';
import { pluginsFor, targetsFor } from './entries.ts';
import type { Standard } from './standard.ts';
import { vetRolledOut, withAllowance } from './vet.ts';

/** What a rollout may ask of the engine. */
export function engineFor(standard: Standard, machine: Machine, options: { force?: boolean; output?: string }): Engine {
  // Without the user's home and variables the output is the same on any machine, and no note or backup stays behind.
  const { PATH, Path, SystemRoot } = machine.env;
  const inClone = (cwd: string, home: string): Machine => ({
    cwd,
    home,
    env: { PATH, Path, SystemRoot },
    platform: machine.platform,
  });
  const levelOf = async (folder: string): Promise<number> =>
    (await assess({ folder, machine: inClone(folder, folder), clients: [...TARGETS, agentsFile] })).achievedLevel;
  return {
    align: (repository, clone, home) =>
      align(standard, repository, inClone(clone, home), options.force).catch(within(clone)),
    // A fault in a repository's readiness settings costs it its level, and nothing else.
    levelOf: options.output === undefined ? undefined : (folder) => levelOf(folder).catch(() => undefined),
  };
}

async function align(
  standard: Standard,
  repository: Repository,
  machine: Machine,
  force?: boolean,
): Promise<Alignment> {
  const session = openSession({ machine }, true);
  session.options.force = force;
  const store = storeFor(session, 'workspace');
  const offer = standard.offerFor(repository);
  const found = repository.auto
    ? pickStacks(
        store.root,
        offer.plugins.map(({ name }) => name),
      )
    : undefined;
  const plugins = await pluginsFor(standard.session, offer, repository, found?.stacks);
  const asked = newRequests(session, store, plugins, targetsFor(repository), { rolledOut: true, disabled: [] });
  for (const { sourced, target } of asked) vetRolledOut(repository, sourced, target);
  const requests = asked.map(withAllowance);
  const before = readLock(store).lock.installs;
  checkNames(requests, before);

  const report = await runBatches(session, 'rollout', [{ store, requests, removals: unwanted(requests, before) }]);
  const { error } = report.results.find((result) => result.error) ?? {};
  if (error) throw new PlugportError(error.kind, error.message, error);
  const notes =
    found?.stacks.length === 0
      ? [`No stack fits what it is made with (${found.facts.join(', ') || 'nothing known'}).`]
      : [];
  return alignmentOf({ standard, repository, store, requests, before, report, notes });
}

/** What earlier rollouts brought and this one does not ask for, unless one of the repository's own plugins needs it. */
function unwanted(requests: Request[], installs: Install[]): Install[] {
  const wanted = new Set(
    requests.map(({ sourced, target }) => installKey({ plugin: idOf(sourced), target: target.id })),
  );
  const kept = new Set(installs.filter((install) => !install.options.rolledOut || wanted.has(installKey(install))));
  for (const user of kept) {
    const needed = wanted.has(installKey(user)) ? [] : (user.dependencies ?? []);
    for (const install of installs)
      if (install.target === user.target && needed.includes(install.plugin)) kept.add(install);
  }
  return installs.filter((install) => !kept.has(install));
}

/** A name has one source in a project, so ours would replace the repository's own plugin. */
function checkNames(requests: Request[], installs: Install[]): void {
  for (const { sourced } of requests) {
    const same = installs.filter(({ plugin }) => plugin === idOf(sourced));
    const isOurs = ({ options, source }: Install): boolean =>
      options.rolledOut === true || placeOfLocation(source.location) === placeOfLocation(sourced.source.location);
    if (same.length > 0 && !same.some(isOurs))
      throw new PlugportError(
        'input',
        `it has a plugin of its own called ${idOf(sourced)}; uninstall or rename that one`,
      );
  }
}

/** A path in a scratch folder means nothing to the user. */
function within(clone: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof PlugportError)) throw error;
    const { file, line } = error.details;
    const place = file ? `${relativePath(clone, file)}${line ? `:${line}` : ''}: ` : '';
    throw new PlugportError(error.kind, place + error.message.replaceAll(`${clone}/`, ''), { file });
  };
}
