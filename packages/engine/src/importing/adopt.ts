import { dirname, resolve } from 'node:path';
import { type AdoptionRecord, isLoss, type Plugin, type Site, type Target } from '@plugport/core';
import { type Store, saveOriginals, siteOf, viewDisk } from '@plugport/installer';
import { AGENTS, type Origin, toPlugin } from '@plugport/readers';
import { canonical, isInside, PlugportError, unique, uniqueBy } from '@plugport/utils';
import { variantNote } from '../adopted/hidden-edits.ts';
import { placesLoadedBy } from '../adopted/served.ts';
import type { Report } from '../apply/report.ts';
import { runBatches } from '../apply/run.ts';
import type { SourcedPlugin } from '../load/model.ts';
import { reopenSource } from '../load/reopen.ts';
import type { Adoption } from '../operations/import.ts';
import { folderOverride, type Session } from '../session/session.ts';
import { TARGETS } from '../targets.ts';
import { NOT_REPRODUCED } from './capture.ts';
import { copiesToSkip } from './copies.ts';
import { importedFile } from './describe.ts';
import { isInTool, type Listed, leaveUnmanaged, listOriginals } from './list-originals.ts';
import { isIgnored } from './output-folder.ts';
import type { ReadPlugin } from './read.ts';

/** Works out which originals can be taken over, by trying it: making them again must change no byte. It writes nothing. */
export async function planAdoption(
  session: Session,
  store: Store,
  output: string,
  { setup, manifest, families, origins }: ReadPlugin,
  originalsOnly = false,
): Promise<{ record: AdoptionRecord; hasLosses: boolean }> {
  const { root } = setup;
  const plugin = toPlugin({ root: store.machine.cwd, families, manifest, findings: [] }, TARGETS);
  const disk = viewDisk();
  const siteFor = (target: Target): Site => siteOf(store, disk, folderOverride(session, target, store.scope));
  const inUse = TARGETS.filter(({ id }) => origins.some(({ tool }) => tool === id));
  const keeper = keeperAmong(inUse, root, siteFor);
  const listed = listOriginals({ root, plugin, keeper, siteOf: siteFor }, families);
  const standIn =
    !inUse.some((target) => target === keeper) && listed.some(({ original }) => original.tool === AGENTS)
      ? keeper
      : undefined;
  const record: AdoptionRecord = {
    root,
    scope: store.scope,
    targets: TARGETS.filter((target) => target === standIn || inUse.includes(target)).map(({ id }) => id),
    standIn: standIn?.id,
    skip: undefined,
    originals: listed.map(({ original }) => original),
    variants: (plugin.variants ?? []).map((variant) => variantNote(plugin, variant)),
  };

  // Where two targets share a file, only the first shows a change to it, so the other's shows in the next trial.
  for (;;) {
    const source = { location: { kind: 'folder', path: output } } as const;
    const sourced = { plugin: { ...plugin, adopted: { ...record } }, source, remote: false };
    const trial = await installFor(session, store, sourced, record, { dryRun: true });
    failOnError(trial);
    leaveWhatWouldChange(root, plugin, listed, trial);
    record.originals = listed.map(({ original }) => original);
    const skip = copiesToSkip(
      { listed, inUse, siteOf: siteFor, originalsOnly, isIgnored: (path) => isIgnored(setup, path) },
      record,
      trial,
    );
    const hasLosses = trial.results.some(({ findings }) =>
      findings.some((each) => each.code !== 'conflict' && isLoss(each)),
    );
    if (canonical(skip ?? {}) === canonical(record.skip ?? {})) return { record, hasLosses };
    record.skip = skip;
  }
}

/** `.agents/skills` is kept by its own tool if that is in use, or else by one that is and reads it. */
function keeperAmong(inUse: Target[], root: string, siteFor: (target: Target) => Site): Target {
  const owner = TARGETS.find(({ reader }) => reader.keepsAgentsFile) as Target;
  const reads = (target: Target): boolean =>
    placesLoadedBy(target, siteFor(target)).skills?.includes(resolve(root, '.agents', 'skills')) ?? false;
  return inUse.includes(owner) ? owner : (inUse.find(reads) ?? owner);
}

function leaveWhatWouldChange(root: string, plugin: Plugin, listed: Listed[], { results }: Report): void {
  const troubles = results.flatMap(({ changes, conflicts }) => [...changes, ...conflicts]);
  const concerns = (
    { original: { file, at, filesExcept }, keys }: Listed,
    { path, components = [] }: (typeof troubles)[0],
  ): boolean => {
    const own = resolve(root, file);
    if (at) return path === own && components.some((key) => keys.includes(key));
    return path === own || (filesExcept !== undefined && isInside(dirname(own), path));
  };
  for (const each of listed.filter(({ original }) => !original.follows && !original.unmanaged))
    if (troubles.some((trouble) => concerns(each, trouble))) leaveUnmanaged(plugin, each, NOT_REPRODUCED);
}

/** What a report says of an adoption. `origins` are all that were read. */
export function describeAdoption(record: AdoptionRecord | undefined, origins: Origin[]): Adoption {
  const { targets = [], originals = [] } = record ?? {};
  const kept = origins.flatMap((origin) =>
    origin.stays && isInTool(origin) ? { ...importedFile(origin), reason: origin.stays } : [],
  );
  return {
    targets,
    originals: unique(originals.filter(({ unmanaged }) => !unmanaged).map(({ file }) => file)),
    kept: uniqueBy(kept, ({ file, part }) => `${file} ${part}`),
  };
}

/** Installs the plugin, which is on disk by now. That is one transaction, in which the lock claims the originals. */
export async function adopt(
  session: Session,
  store: Store,
  output: string,
  record: AdoptionRecord,
): Promise<Pick<Adoption, 'backup' | 'report'>> {
  const sourced = await reopenSource(session, { location: { kind: 'folder', path: output } }, true);
  const written = record.originals.filter(({ unmanaged, follows }) => !unmanaged && !follows);
  const backup = saveOriginals(
    store,
    unique(written.map(({ file, filesExcept }) => resolve(record.root, filesExcept ? dirname(file) : file))),
  );
  return { backup, report: await installFor(session, store, sourced, record, {}) };
}

function installFor(
  session: Session,
  store: Store,
  sourced: SourcedPlugin,
  { targets, standIn, skip }: AdoptionRecord,
  how: Session['options'],
): Promise<Report> {
  // --force and --strict were about the plugin's folder and the import.
  const own = {
    ...session,
    notices: [],
    options: { ...session.options, force: false, strict: false, diff: false, ...how },
  };
  const requests = TARGETS.filter(({ id }) => targets.includes(id)).map((target) => ({
    sourced,
    target,
    dir: folderOverride(session, target, store.scope),
    given: { only: target.id === standIn ? ['skills'] : undefined, skip: skip?.[target.id] },
  }));
  return runBatches(own, 'convert', [{ store, requests }]);
}

function failOnError({ results }: Report): void {
  const { kind, message, ...details } = results.find(({ error }) => error)?.error ?? {};
  if (kind && message)
    throw new PlugportError(kind, message, { ...details, hint: 'Mend it, then run this again. Nothing was written.' });
}
