import type { Names, Options, SharedHook, Source } from '@plugport/core';
import { collect, type EmptyPlace } from '@plugport/utils';

export const LOCK_VERSION = 2;

/** A lock in memory, with absolute paths. docs/lock.md describes the file. */
export interface Lock extends LockMemory {
  installs: Install[];
  /** Installs as other locks had them, whose output may still be in this checkout. Never written to the lock. */
  earlier?: Install[];
}

/** What it takes to leave the user's files as they were. */
export interface LockMemory {
  /** Shared files that we made, and may delete once our part of them is gone. */
  created: string[];
  /** Folders that were there, empty, before us. */
  keptFolders: string[];
  /** Containers in shared configs that were there, empty, before us. */
  keptPlaces: (EmptyPlace & { file: string })[];
}

export interface InstallId {
  plugin: string;
  target: string;
  /** At global scope, the tool's folder. */
  dir?: string;
}

export interface InstallRecord extends InstallId {
  version?: string;
  source: Source;
  /** A digest of what the source held. The first release wrote none. */
  sourceHash?: string;
  /** For a local source, a short digest for each component, which the lock holds in place of `sourceHash`. */
  sourceDigests?: Record<string, string>;
  options: Options;
  /** A digest of the hooks and server commands that the user agreed to. */
  approved?: string;
  dependencies?: string[];
  /** The instruction files that held the plugin's always-on rules, for any target, when this install was planned. */
  blockFiles?: string[];
  names: Names;
  /** It was uninstalled, and is listed only for what was edited and so stayed. */
  uninstalled?: boolean;
}

export interface Install extends InstallRecord {
  claims: Claim[];
}

/** Something that we wrote. Several installs may claim the same thing; it goes with the last of them. */
export type Claim = FileClaim | PartClaim;

export type PartClaim = EntryClaim | BlockClaim;

interface Claimed {
  /** The key of the one component that it carries, under which the lock lists it. Version 1 has none. */
  component?: string;
}

interface Divisible extends Claimed {
  /** Where it holds several components. `hash` is then that of the sections, and not of the text. */
  sections?: Section[];
  /** In a planned claim with sections, the hash that it would have without them. Never written to the lock. */
  wholeHash?: string;
}

/** One component's share of a file or a block. */
export interface Section extends Claimed {
  hash: string;
  /** In a block: its digest that outlasts a formatter, and its number of characters. */
  shape?: string;
  length?: number;
}

export interface FileClaim extends Divisible {
  type: 'file' | 'link';
  path: string;
  /** For a link, its target. */
  hash: string;
  /** A digest that outlasts a formatter. */
  shape?: string;
  executable?: boolean;
  /** An adoption took it over from the team, which gets it back on uninstall. */
  isOriginal?: boolean;
}

export interface EntryClaim extends Claimed {
  type: 'entry';
  path: string;
  at: string[];
  marker?: string;
  /** For the entry that calls the bridge: what this install needs of it. `hash` is that of the entry for all its plugins. */
  hook?: SharedHook;
  isOriginal?: boolean;
  hash: string;
}

export interface BlockClaim extends Divisible {
  type: 'block';
  path: string;
  id: string;
  hash: string;
  shape?: string;
}

export function emptyLock(): Lock {
  return { installs: [], created: [], keptFolders: [], keptPlaces: [] };
}

export function installKey({ plugin, target, dir = '' }: InstallId): string {
  return `${plugin}\0${target}\0${dir}`;
}

/** Whether it is read from a folder on this machine, with nothing to pin. */
export function isLocalSource({ location, entryLocation }: Source): boolean {
  return !entryLocation && ['folder', 'personal', 'repository'].includes(location.kind);
}

/** The hash of all of a planned claim's text. */
export function wholeHashOf(claim: Claim): string {
  return (claim.type !== 'entry' && claim.wholeHash) || claim.hash;
}

export function claimKey(claim: Claim): string {
  if (claim.type === 'entry') return `${claim.path}\0${JSON.stringify([claim.at, claim.marker])}`;
  return claim.type === 'block' ? `${claim.path}\0${claim.id}` : claim.path;
}

export function isWhole(claim: Claim): claim is FileClaim {
  return claim.type === 'file' || claim.type === 'link';
}

export function isOriginal(claim: Claim): boolean {
  return claim.type !== 'block' && claim.isOriginal === true;
}

export function isSharedHook(claim: Claim): claim is EntryClaim & { hook: SharedHook } {
  return claim.type === 'entry' && claim.hook !== undefined;
}

/** `claim` with the hash of `latest`, which is another install's claim on the same thing. */
export function renewed(claim: Claim, latest: Claim): Claim {
  return isSharedHook(claim) ? { ...claim, hash: latest.hash } : latest;
}

/** Whether finding it shows that we were here. A plain value, such as a config's version, is anybody's. */
export function isTelling(claim: Claim): boolean {
  return claim.type !== 'entry' || claim.marker !== undefined || claim.at.length > 1;
}

/** The lock's claims, then those of earlier locks. */
export function knownClaims({ installs, earlier = [] }: Lock): Claim[] {
  return collect([...installs, ...earlier], ({ claims }) => claims);
}
