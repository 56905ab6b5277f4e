import { SCOPES, type Scope, type Target } from '@plugport/core';
import { NoSuchName } from '@plugport/sources';
import { compact, PlugportError } from '@plugport/utils';
import type { Report } from '../apply/report.ts';
import { runBatches } from '../apply/run.ts';
import { findRestorable, restore } from '../checkout/restore.ts';
import { addDependencies } from '../choose/dependencies.ts';
import { type Chosen, projectPlugins } from '../choose/project-plugins.ts';
import { type Batch, newRequests } from '../choose/requests.ts';
import { chooseScopes } from '../choose/scope.ts';
import { checkTargets, chooseTargets } from '../choose/targets.ts';
import { obtainConsent } from '../consent/consent.ts';
import { noteRisks, vetBatches } from '../gate/index.ts';
import { findInstalled, isInstalledName } from '../installed/find.ts';
import type { SourcedPlugin } from '../load/model.ts';
import { reopenSource } from '../load/reopen.ts';
import { checkOptions, type GivenOptions } from '../session/given-options.ts';
import { checkOutput, openSession, type Session, storeFor } from '../session/session.ts';
import { type ConvertOptions, loadPlugins } from './convert.ts';

export interface InstallOptions extends Omit<ConvertOptions, 'source' | 'from'> {
  /** A folder, `owner/repo`, a git URL, `plugin@marketplace` or a name, which may be that of an installed plugin. Without it and without `to`, the lock is restored. */
  source?: string;
  /** A list that `freeze` wrote, in place of a source. */
  file?: string;
}

/** Installs from any source, with its dependencies, or restores what the lock pins. */
export async function install(options: InstallOptions = {}): Promise<Report> {
  const session = openSession(options);
  checkOptions(options);
  if (options.file !== undefined)
    return (await import('../freezing/thaw.ts')).installList(session, options.file, options);
  const locked = options.source === undefined && !options.to?.length ? findRestorable(session) : undefined;
  if (locked) {
    const restored = [await restore(session, locked, options)];
    noteRisks(session, await vetBatches(session, restored));
    return runBatches(session, 'install', restored);
  }

  checkTargets(session, options.to);
  const named = await openNamed(session, options);
  const plugins = named.chosen.flatMap((each) => each.plugins);
  const targets = await chooseTargets(session, options.to, plugins);
  checkOutput(session, targets);
  const batches = await batchesFor(session, named, targets, options);
  await obtainConsent(session, batches);
  const report = await runBatches(session, 'install', batches);
  return { ...report, exitCode: report.exitCode || (named.missed?.exitCode ?? 0) };
}

interface Named {
  chosen: Chosen[];
  /** Where they are installed already. */
  scope?: Scope;
  /** Why an entry of `--plugin all` could not be fetched. The others are installed all the same. */
  missed?: PlugportError;
}

/** Fetches and parses the plugins of a source. A name that is no source, but is installed, adds tools to that plugin. */
async function openNamed(session: Session, options: InstallOptions): Promise<Named> {
  const ofProject = options.source === undefined ? await projectPlugins(session, options) : [];
  if (ofProject.length > 0) return { chosen: ofProject, scope: 'workspace' };
  const source = options.source ?? '.';
  try {
    const { plugins, unread } = await loadPlugins(session, { ...options, source });
    const missed = unread.find(({ error }) => error.kind === 'unreachable')?.error;
    return { chosen: [{ plugins, given: options }], missed };
  } catch (error) {
    const installed = error instanceof PlugportError && (await reopenInstalled(session, source));
    if (!installed) {
      const listed =
        error instanceof NoSuchName && (await (await import('../load/marketplaces.ts')).openByName(session, source));
      if (!listed) throw error;
      return { chosen: [{ plugins: [listed], given: options }] };
    }
    return {
      chosen: [{ plugins: [installed.sourced], given: { ...installed.inherited, ...compact(options) } }],
      scope: installed.scope,
    };
  }
}

/** The requests of each scope that some target goes to, with the plugins' dependencies. */
async function batchesFor(
  session: Session,
  named: Named,
  targets: Target[],
  options: InstallOptions,
): Promise<Batch[]> {
  const scopeOf = await chooseScopes(session, targets, named.scope);
  const forDependencies = { ...options, only: options.only?.filter(isKind) };
  const batches: Batch[] = [];
  for (const scope of SCOPES) {
    const here = targets.filter((target) => scopeOf(target) === scope);
    if (here.length === 0) continue;
    const store = storeFor(session, scope, here);
    const requests = named.chosen.flatMap(({ plugins, given }) => newRequests(session, store, plugins, here, given));
    batches.push({ store, isUpdate: true, requests: await addDependencies(session, store, requests, forDependencies) });
  }
  return batches;
}

function isKind(pattern: string): boolean {
  return !pattern.includes('/');
}

/** An installed plugin as the source of one more install: at the same pin, in the same scope, with the same components. */
async function reopenInstalled(
  session: Session,
  name: string,
): Promise<{ sourced: SourcedPlugin; scope: Scope; inherited: GivenOptions } | undefined> {
  // Its scope need not be the one that the new install is for.
  const anywhere = { ...session, options: { ...session.options, scope: undefined } };
  const looking = [session, anywhere].find((each) => isInstalledName(each, name));
  const found = looking && findInstalled(looking, { plugin: name }).find(({ installs }) => installs.length > 0);
  const [install] = found?.installs ?? [];
  if (!found || !install) return undefined;
  const { only, skip, instructions, disabled } = install.options;
  return {
    sourced: { ...(await reopenSource(session, install.source, false, install.plugin)), isFromLock: true },
    scope: found.store.scope,
    inherited: { only, skip, instructions, disabled },
  };
}
