import { isLoss, shownPath } from '@plugport/core';
import { type Original, retire, type Store } from '@plugport/installer';
import { type Family, type Fields, toPlugin } from '@plugport/readers';
import { nonEmpty, PlugportError, relativePath, uniqueBy } from '@plugport/utils';
import type { Report } from '../apply/report.ts';
import { runBatches } from '../apply/run.ts';
import type { SourcedPlugin } from '../load/model.ts';
import { withOverlaps } from '../load/other-tools.ts';
import { reopenSource } from '../load/reopen.ts';
import type { Adoption } from '../operations/import.ts';
import { folderOverride, type Session } from '../session/session.ts';
import { TARGETS } from '../targets.ts';
import { type AdoptingTarget, adoptingTargets, describeStandIns, originalsIn } from './adopting-targets.ts';
import { importedFile } from './describe.ts';
import { keepWhatMustStay } from './keep.ts';
import { originalsOf } from './originals.ts';

export interface AdoptionPlan {
  adoption: Adoption;
  adopting: AdoptingTarget[];
  originals: Original[];
  hasLosses: boolean;
  notices: string[];
}

/** Works out which originals can be handed over, by trying the conversion. It writes nothing. */
export async function planAdoption(
  session: Session,
  store: Store,
  families: Family[],
  output: string,
  manifest: Fields,
): Promise<AdoptionPlan> {
  const found = originalsIn(families, store.scope);
  const plugin = toPlugin({ root: store.machine.cwd, families, manifest, findings: [] }, TARGETS);
  const sourced: SourcedPlugin = { plugin, source: { location: { kind: 'folder', path: output } }, remote: false };
  const trial = await convertFor(session, store, sourced, adoptingTargets(found), { dryRun: true });
  failOnError(trial);
  keepWhatMustStay(store, found, trial);

  const adopting = adoptingTargets(found);
  const going = found.filter(({ origin }) => !origin.stays).map(({ origin }) => origin);
  const originals = originalsOf(store, going);
  const kept = found.flatMap(({ origin }) => (origin.stays ? { ...importedFile(origin), reason: origin.stays } : []));
  const adoption = {
    targets: adopting.map(({ target }) => target.id),
    originals: originals.map(({ path }) => relativePath(store.root, path)),
    kept: uniqueBy(kept, ({ file, part }) => `${file} ${part}`),
  };
  const hasLosses = trial.results.some(({ findings }) =>
    findings.some((each) => each.code !== 'conflict' && isLoss(each)),
  );
  return { adoption, adopting, originals, hasLosses, notices: describeStandIns(adopting) };
}

/** Takes the originals out, and installs the plugin, which is on disk by now, in their place. */
export async function adopt(
  session: Session,
  store: Store,
  { adoption, adopting, originals }: AdoptionPlan,
  output: string,
): Promise<Adoption> {
  const sourced = await reopenSource(session, { location: { kind: 'folder', path: output } }, true);
  const backup = retire(store, originals);
  try {
    const report = await convertFor(session, store, sourced, adopting, {});
    const keptBy = ({ id }: { id: string }): string[] => adopting.find(({ target }) => target.id === id)?.kept ?? [];
    return { ...adoption, backup, report: withOverlaps(report, store, keptBy) };
  } catch (error) {
    if (!(error instanceof PlugportError)) throw error;
    const [plugin, saved] = [output, backup].map((path) => shownPath(store.machine, path));
    const hint = `The originals are in ${saved}. To finish, run "plugport convert ${plugin} --to ${adoption.targets.join(',')} --scope ${store.scope}".`;
    throw new PlugportError(error.kind, error.message, { ...error.details, hint });
  }
}

function convertFor(
  session: Session,
  store: Store,
  sourced: SourcedPlugin,
  adopting: AdoptingTarget[],
  how: Session['options'],
): Promise<Report> {
  // --force and --strict were about the plugin's folder and the import.
  const own = {
    ...session,
    notices: [],
    options: { ...session.options, force: false, strict: false, diff: false, ...how },
  };
  const requests = adopting.map(({ target, only, skip }) => ({
    sourced,
    target,
    dir: folderOverride(session, target, store.scope),
    given: { only, skip: nonEmpty(skip) },
  }));
  return runBatches(own, 'convert', [{ store, requests }]);
}

function failOnError({ results }: Report): void {
  const { kind, message, ...details } = results.find(({ error }) => error)?.error ?? {};
  if (kind && message)
    throw new PlugportError(kind, message, { ...details, hint: 'Mend it, then run this again. Nothing was written.' });
}
