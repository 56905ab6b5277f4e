import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describeLocation, type GitLocation, type Machine } from '@plugport/core';
import { hasManifest, readMarketplace } from '@plugport/parser';
import { type Access, type Manifest, type Repository, readCheckout, remoteOf } from '@plugport/rollout';
import { BadRef } from '@plugport/sources';
import { compact, isInside, relativePath, unique } from '@plugport/utils';
import type { Offer } from '../load/model.ts';
import { openLocation, openSource } from '../load/offer.ts';
import type { Interaction } from '../session/options.ts';
import { openSession, type Session } from '../session/session.ts';
import { checkEntry } from './entries.ts';

/** The source of a rollout, fetched once for each ref that the manifest names. */
export interface Standard {
  label: string;
  session: Session;
  offerFor(repository: Repository): Offer;
  notices: string[];
}

interface Setting {
  machine: Machine;
  ui?: Interaction;
  access: Access;
  scratch: string;
  manifest: Manifest;
  /** The manifest's folder. */
  folder: string;
}

type Opener = { label: string; notices: string[]; open(session: Session, ref?: string): Promise<Offer> };

/** Every entry of the manifest is checked against it here, before any repository is touched. */
export async function openStandard(setting: Setting): Promise<Standard> {
  const { machine, ui, access, scratch, manifest, folder } = setting;
  const local = resolve(folder, manifest.source ?? '.');
  const isCheckout = existsSync(local) && !existsSync(join(local, 'objects'));
  const { label, notices, open } = isCheckout
    ? await ofCheckout(setting, realpathSync.native(local))
    : await ofAddress(setting, local);

  // What is fetched goes with the scratch folder.
  const env = { ...access.env(), ...(machine.env.XDG_CACHE_HOME && { XDG_CACHE_HOME: join(scratch, 'cache') }) };
  const session = openSession({
    machine: { ...machine, home: scratch, cwd: scratch, env },
    ui: { progress: ui?.progress },
  });
  const offers = new Map<string | undefined, Offer>();
  for (const repository of manifest.repositories) {
    const { ref } = repository;
    if (!offers.has(ref)) offers.set(ref, loadingOnce(await open(session, ref).catch(atRef(repository))));
    await checkEntry(session, offers.get(ref) as Offer, repository);
  }
  return {
    label,
    session,
    offerFor: ({ ref }) => offers.get(ref) as Offer,
    notices: unique([...notices, ...session.notices]),
  };
}

async function ofCheckout({ access, manifest }: Setting, folder: string): Promise<Opener> {
  const needsHead = manifest.repositories.some(({ ref }) => ref === undefined);
  const { top, url, commit, notices } = await readCheckout(access, folder, manifest.host, needsHead);
  const root = manifest.source === undefined ? sourceAbove(folder, top) : folder;
  const location: GitLocation = compact({ kind: 'git', url, path: relativePath(top, root) || undefined, commit });
  return {
    label: describeLocation(location),
    notices,
    open: (session, ref) => openLocation(session, { ...location, ref }, ref !== undefined),
  };
}

/** A manifest may lie in a folder of its own, below the plugins. */
function sourceAbove(folder: string, top: string): string {
  if (!isInside(top, dirname(folder))) return folder;
  return hasManifest(folder) || readMarketplace(folder) ? folder : sourceAbove(dirname(folder), top);
}

/** `owner/name` is on the manifest's own host. */
async function ofAddress({ access, manifest }: Setting, local: string): Promise<Opener> {
  const { source = '', origin, host } = manifest;
  const [given = '', fragment = ''] = source.split(/#(.*)/s);
  const spelled = existsSync(local) ? local : /^[\w-]+\/[\w.-]+$/.test(given) ? `${origin}/${given}` : given;
  const remote = remoteOf(spelled, host);
  await access.signIn(remote?.host);
  const isPage = /\/(?:tree|blob)\/|\.json$/.test(spelled);
  const address = remote?.host && !isPage ? remote.url : spelled;
  const [ownRef, ...path] = fragment.split(':');
  const at = (ref = ownRef): string => `${address}#${[ref, ...path].join(':')}`.replace(/#$/, '');
  return {
    label: at('').replace(/(?<=^https?:\/\/)[^/]*@/, ''),
    notices: [],
    async open(session, ref) {
      if (ref && /^npm:|\.json$/.test(address)) throw new BadRef('input', 'only a git source has refs');
      return openSource(session, at(ref));
    },
  };
}

function atRef({ ref, fault }: Repository): (error: unknown) => never {
  return (error) => {
    throw ref !== undefined && error instanceof BadRef
      ? fault(ref, error.message, 'Check the ref. Nothing was pushed.')
      : error;
  };
}

/** Hundreds of repositories ask for the same few plugins. */
function loadingOnce(offer: Offer): Offer {
  for (const offered of offer.plugins) {
    const { load } = offered;
    let loaded: ReturnType<typeof load> | undefined;
    offered.load = () => {
      loaded ??= load();
      return loaded;
    };
  }
  return offer;
}
