import { isAbsolute, resolve } from 'node:path';
import { type Location, type Options, type SharedHook, type Source, slugOf } from '@plugport/core';
import {
  below,
  compact,
  expandHome,
  isPlainPath,
  isRecord,
  mapValues,
  PlugportError,
  parseJson,
  unique,
  unlessBadInput,
} from '@plugport/utils';
import type { Store } from '../store.ts';
import { type Claim, type FileClaim, type Install, LOCK_VERSION, type Lock } from './model.ts';

/** A lock is committed, so anyone may have written it: every value is checked before it is used. */
export function parseLock(store: Store, text: string): Lock {
  const lock = record(parseJson(text).value, 'the lock');
  if (typeof lock.lockVersion === 'number' && lock.lockVersion > LOCK_VERSION) {
    throw new PlugportError('input', `the lock has version ${lock.lockVersion}, from a newer plugport`, {
      hint: 'Upgrade plugport.',
    });
  }
  if (lock.lockVersion !== LOCK_VERSION) fail('lockVersion');
  return {
    installs: list(lock.installs, 'installs', (install) => toInstall(store, record(install, 'an install'))),
    created: list(lock.created, 'created', (path) => toPath(store, path)),
    keptFolders: list(lock.keptFolders, 'keptFolders', (path) => toPath(store, path)),
    keptPlaces: list(lock.keptPlaces, 'keptPlaces', (item) => {
      const { file, at, space } = record(item, 'keptPlaces');
      return { file: toPath(store, file), at: texts(at, 'at'), space: optional(space, 'space', /^[ \t\r\n]*$/) };
    }),
  };
}

/** Those of some old copies of the lock that can be read, each once. */
export function parseLocks(store: Store, texts: readonly (string | undefined)[]): Lock[] {
  return unique(texts).flatMap((each) => (each && unlessBadInput(() => parseLock(store, each))) || []);
}

function toInstall(store: Store, install: Record<string, unknown>): Install {
  const plugin = text(install.plugin, 'plugin');
  if (slugOf(plugin) !== plugin) fail('plugin');
  const whole = (type: 'file' | 'link', value: unknown): FileClaim[] =>
    Object.entries(record(value ?? {}, `${type}s`)).map(([path, hash]) => ({
      type,
      path: toPath(store, path),
      hash: text(hash, 'hash'),
    }));
  const parts = (value: unknown, rest: (part: Record<string, unknown>) => object): Claim[] =>
    list(value, 'entries and blocks', (item) => {
      const part = record(item, 'entries and blocks');
      return { path: toPath(store, part.file), hash: text(part.hash, 'hash'), ...rest(part) } as Claim;
    });
  return {
    plugin,
    target: text(install.target, 'target'),
    dir: store.scope === 'global' ? toPath(store, install.dir) : undefined,
    version: optional(install.version, 'version'),
    source: toSource(store, record(install.source, 'source')),
    sourceHash: optional(install.sourceHash, 'sourceHash'),
    options: toOptions(record(install.options ?? {}, 'options')),
    approved: optional(install.approved, 'approved'),
    dependencies: texts(install.dependencies, 'dependencies'),
    blockFiles: list(install.blockFiles, 'blockFiles', (path) => toPath(store, path)),
    names: mapValues(record(install.names ?? {}, 'names'), (name) =>
      text(name, 'a name', /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,63}$/u),
    ),
    uninstalled: install.uninstalled === true || undefined,
    claims: [
      ...withDetails(store, whole('file', install.files), install),
      ...whole('link', install.links),
      ...parts(install.entries, ({ at, marker, hook, original }) => ({
        isOriginal: original === true || undefined,
        type: 'entry',
        at: texts(at, 'at'),
        marker: optional(marker, 'marker', /./),
        hook: hook === undefined ? undefined : toSharedHook(record(hook, 'hook')),
      })),
      ...parts(install.blocks, ({ id, shape }) => ({
        type: 'block',
        id: text(id, 'id', /^[\w:-]+$/),
        shape: optional(shape, 'shape'),
      })),
    ],
  };
}

/** The event and the digest become words of a shell command. */
function toSharedHook(hook: Record<string, unknown>): SharedHook {
  const { timeout } = hook;
  return compact({
    event: text(hook.event, "a hook's event", /^[A-Za-z]+$/),
    tools: optional(hook.tools, "a hook's tools"),
    timeout: typeof timeout === 'number' && timeout > 0 ? timeout : fail("a hook's timeout"),
    digest: text(hook.digest, "a hook's digest", /^[0-9a-f]{8}$/),
    guards: hook.guards === true || undefined,
    changesCommands: hook.changesCommands === true || undefined,
    wholeContext: hook.wholeContext === true || undefined,
  });
}

/** `shapes` has a word for each file, in order. If files were added or taken out by hand, it says nothing. */
function withDetails(store: Store, files: FileClaim[], install: Record<string, unknown>): FileClaim[] {
  const shapes = optional(install.shapes, 'shapes')?.split(' ');
  const executable = new Set(list(install.executable, 'executable', (path) => toPath(store, path)));
  const originals = new Set(list(install.originals, 'originals', (path) => toPath(store, path)));
  for (const [index, file] of files.entries()) {
    if (originals.has(file.path)) file.isOriginal = true;
    if (shapes?.length === files.length && shapes[index] !== '-') file.shape = shapes[index];
    if (executable.has(file.path)) file.executable = true;
  }
  return files;
}

function toSource(store: Store, source: Record<string, unknown>): Source {
  const entryLocation = source.entryLocation === undefined ? undefined : toLocation(store, source.entryLocation);
  return compact({
    location: toLocation(store, source.location),
    entry: optional(source.entry, 'entry'),
    entryLocation,
  });
}

function toLocation({ root, machine }: Store, value: unknown): Location {
  const { kind, path, url, ref, commit, range, registry, version, ...rest } = record(value, 'location');
  if (kind === 'folder' || kind === 'personal')
    return compact({
      kind,
      path: resolve(root, expandHome(text(path, 'path'), machine.home)),
      from: rest.from === undefined ? undefined : texts(rest.from, 'from'),
    });
  if (kind === 'repository') {
    const strategy = optional(rest.strategy, 'strategy', /^(?:flat|nested)$/) as 'flat' | 'nested' | undefined;
    const areas = rest.areas === 'all' || rest.areas === undefined ? rest.areas : texts(rest.areas, 'areas');
    return compact({ kind, path: resolve(root, expandHome(text(path, 'path'), machine.home)), strategy, areas });
  }
  if (kind === 'git') {
    const pinned = text(commit, 'commit', /^[0-9a-f]{40,64}$/);
    return compact({
      kind,
      url: text(url, 'url'),
      ref: optional(ref, 'ref'),
      path: optional(path, 'path'),
      commit: pinned,
    });
  }
  if (kind === 'url') {
    const sha256 = text(rest.sha256, 'sha256', /^[0-9a-f]{64}$/);
    return compact({ kind, url: text(url, 'url'), sha256, path: optional(path, 'path') });
  }
  if (kind !== 'npm') fail('kind');
  const pinned = text(version, 'version', /^\d[\w.+-]*$/);
  return compact({
    kind,
    package: text(rest.package, 'package'),
    range: optional(range, 'range'),
    registry: optional(registry, 'registry'),
    version: pinned,
  });
}

function toOptions({
  only,
  skip,
  disabled,
  models,
  instructions,
  onDemand,
  copy,
  rolledOut,
  flags,
}: Record<string, unknown>): Options {
  const map = (value: unknown, what: string): Record<string, string> | undefined =>
    value === undefined ? undefined : mapValues(record(value, what), (item) => text(item, what));
  return compact({
    only: only === undefined ? undefined : texts(only, 'only'),
    skip: skip === undefined ? undefined : texts(skip, 'skip'),
    disabled: disabled === undefined ? undefined : texts(disabled, 'disabled'),
    models: map(models, 'models'),
    instructions: instructions === true || undefined,
    onDemand: onDemand === true || undefined,
    copy: copy === true || undefined,
    rolledOut: rolledOut === true || undefined,
    flags: map(flags, 'flags'),
  });
}

function toPath({ scope, root }: Store, value: unknown): string {
  const path = text(value, 'a path');
  if (scope === 'workspace' && isPlainPath(path)) return below(root, path);
  if (scope === 'global' && path.startsWith('~/') && (path === '~/' || isPlainPath(path.slice(2))))
    return resolve(root, path.slice(2));
  if (scope === 'global' && isAbsolute(path) && isPlainPath(path.slice(path.indexOf('/') + 1))) return resolve(path);
  throw new PlugportError('input', `the lock names ${path}, which lies outside its scope`);
}

function record(value: unknown, what: string): Record<string, unknown> {
  return isRecord(value) ? value : fail(what);
}

function list<T>(value: unknown, what: string, read: (item: unknown) => T): T[] {
  return value === undefined ? [] : Array.isArray(value) ? value.map(read) : fail(what);
}

function texts(value: unknown, what: string): string[] {
  return list(value, what, (item) => text(item, what));
}

function text(value: unknown, what: string, shape?: RegExp): string {
  return typeof value === 'string' && (shape?.test(value) ?? true) ? value : fail(what);
}

function optional(value: unknown, what: string, shape?: RegExp): string | undefined {
  return value === undefined ? undefined : text(value, what, shape);
}

function fail(what: string): never {
  throw new PlugportError('input', `the lock is damaged: ${what} is missing or not valid`);
}
