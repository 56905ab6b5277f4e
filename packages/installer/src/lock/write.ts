// docs/lock.md describes the file, and why its lines are laid out as they are.
import type { Location } from '@plugport/core';
import {
  canonical,
  collect,
  compact,
  compareText,
  groupBy,
  isInside,
  nonEmpty,
  relativePath,
  toPosix,
} from '@plugport/utils';
import { componentSlotsOf, MANY_SLOTS, withSpacers } from '../merge/slots.ts';
import type { Store } from '../store.ts';
import {
  emptyLock,
  type Install,
  installKey,
  isSharedHook,
  isWhole,
  LOCK_VERSION,
  type Lock,
  type LockMemory,
} from './model.ts';
import { REST } from './spelling.ts';
import { formatGroups } from './write-groups.ts';

type Fields = Record<string, unknown>;

/** Sorted and free of times, so that the same installs always give the same bytes. */
export function formatLock(store: Store, lock: Lock): string {
  const plugins = [...groupBy(lock.installs, ({ plugin }) => plugin)];
  const items = withSpacers(plugins, ([name]) => name, store.scope === 'workspace' ? MANY_SLOTS : 0).map((item) =>
    typeof item === 'number' ? String(item) : formatPlugin(store, item[1], lock),
  );
  const unclaimed = memoryFields(store, splitMemory(lock, lock.installs).others);
  const lines = [`"lockVersion": ${LOCK_VERSION}`, ...fieldLines(unclaimed), `"plugins": [\n${items.join(',\n')}\n]`];
  // Thousands of lines would each pay for more levels of indentation.
  return `{\n${lines.join(',\n')}\n}\n`;
}

/** Relative to the project; at global scope, from `~/` where it can be. */
export function lockPath({ scope, root }: Store, path: string): string {
  if (scope === 'workspace') return relativePath(root, path) || '.';
  return isInside(root, path) ? `~/${relativePath(root, path)}` : toPosix(path);
}

/** The same text for equal installs, whichever other plugins share their hook entries. */
export function spellInstall(store: Store, install: Install): string {
  const claims = install.claims.map((claim) => (isSharedHook(claim) ? { ...claim, hash: '' } : claim));
  return formatPlugin(store, [{ ...install, claims }], emptyLock());
}

function formatPlugin(store: Store, same: Install[], memory: LockMemory): string {
  const spell = (path: string): string => lockPath(store, path);
  const installs = byLabel(same);
  const records = [...installs.values()].map((install) => fieldsOf(store, install));
  const common = commonFields(records);
  const targets = [...installs].map(([label, { dir }], index) => {
    const differences = { dir: dir && spell(dir), ...differencesOf(records[index] as Fields, common) };
    return `"${label}": ${canonical(differences)}`;
  });
  const groups = formatGroups(installs, { spell, created: new Set(memory.created) });
  const components = [...groups.keys()].filter((group) => group !== REST);
  // The rest comes last, so that no new component adds a comma to another one's line.
  const items = [...withSpacers(components, (group) => group, componentSlotsOf(store, same)), REST].map((item) =>
    typeof item === 'number' ? String(item) : nest(`{${JSON.stringify(item)}: {`, groups.get(item) ?? [], '}}', 2),
  );
  const lines = [
    ...fieldLines({ plugin: same[0]?.plugin, ...common }),
    `"targets": ${nest('{', targets, '}', 1)}`,
    // That a file is of our making is said on the lines of its claims.
    ...fieldLines(memoryFields(store, { ...splitMemory(memory, same).theirs, created: [] })),
    `"components": ${nest('[', items, ']', 1)}`,
  ];
  return nest('{', lines, '}', 0);
}

/** A target's label is its id. Where it has several folders, the later ones are `codex#2` and so on. */
function byLabel(installs: Install[]): Map<string, Install> {
  const sorted = installs.toSorted((a, b) => compareText(installKey(a), installKey(b)));
  const labelled = collect([...groupBy(sorted, ({ target }) => target)], ([target, same]) =>
    same.map((install, index) => ({ label: index === 0 ? target : `${target}#${index + 1}`, install })),
  );
  return new Map(labelled.map(({ label, install }) => [label, install]));
}

function fieldsOf(store: Store, install: Install): Fields {
  const spell = (path: string): string => lockPath(store, path);
  const locate = (location: Location): Location => {
    if (location.kind === 'personal')
      return { ...location, path: lockPath({ ...store, scope: 'global', root: store.machine.home }, location.path) };
    return location.kind === 'folder' || location.kind === 'repository'
      ? { ...location, path: spell(location.path) }
      : location;
  };
  const { location, entry, entryLocation } = install.source;
  return {
    version: install.version,
    source: { location: locate(location), entry, entryLocation: entryLocation && locate(entryLocation) },
    sourceHash: install.sourceDigests ? undefined : install.sourceHash,
    options: nonEmpty(compact(install.options)),
    approved: install.approved,
    dependencies: nonEmpty(install.dependencies ?? []),
    blockFiles: nonEmpty(install.blockFiles?.map(spell).sort() ?? []),
    uninstalled: install.uninstalled,
  };
}

/** For each field, the value that most targets have. */
function commonFields(records: Fields[]): Fields {
  const commonest = (field: string): unknown => {
    const alike = groupBy(records, (record) => canonical(record[field]));
    return [...alike.values()].reduce((most, each) => (each.length > most.length ? each : most))[0]?.[field];
  };
  return Object.fromEntries(Object.keys(records[0] ?? {}).map((field) => [field, commonest(field)]));
}

/** `null` takes a common field away. */
function differencesOf(record: Fields, common: Fields): Fields {
  const differing = Object.keys(record).filter((field) => canonical(record[field]) !== canonical(common[field]));
  return Object.fromEntries(differing.map((field) => [field, record[field] ?? null]));
}

/** What of the lock's memory concerns the claims of these installs, and what does not. */
function splitMemory(memory: LockMemory, installs: Install[]): Record<'theirs' | 'others', LockMemory> {
  const claims = collect(installs, (install) => install.claims);
  const shared = new Set(collect(claims, (claim) => (isWhole(claim) ? undefined : claim.path)));
  const holdsClaim = (folder: string): boolean => claims.some(({ path }) => isInside(folder, path));
  const pick = (isTheirs: boolean): LockMemory => ({
    created: memory.created.filter((path) => shared.has(path) === isTheirs),
    keptFolders: memory.keptFolders.filter((folder) => holdsClaim(folder) === isTheirs),
    keptPlaces: memory.keptPlaces.filter(({ file }) => shared.has(file) === isTheirs),
  });
  return { theirs: pick(true), others: pick(false) };
}

function memoryFields(store: Store, { created, keptFolders, keptPlaces }: LockMemory): Fields {
  const spell = (path: string): string => lockPath(store, path);
  const places = keptPlaces.map(({ file, at, space }) => ({ file: spell(file), at, space }));
  return {
    created: nonEmpty(created.map(spell).sort()),
    keptFolders: nonEmpty(keptFolders.map(spell).sort()),
    keptPlaces: nonEmpty(places.sort((a, b) => compareText(canonical(a), canonical(b)))),
  };
}

function fieldLines(fields: Fields): string[] {
  return Object.entries(compact(fields)).map(([field, value]) => `"${field}": ${canonical(value)}`);
}

/** A list or an object with each item on a line of its own. */
function nest(open: string, items: readonly string[], close: string, depth: number): string {
  const indent = '\t'.repeat(depth);
  return `${open}${items.map((item) => `\n${indent}\t${item}`).join(',')}\n${indent}${close}`;
}
