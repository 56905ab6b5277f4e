// A lock is committed, so anyone may have written it: every value is checked before it is used.
import { isAbsolute, resolve } from 'node:path';
import { below, isPlainPath, isRecord, PlugportError } from '@plugport/utils';
import type { Store } from '../store.ts';

export function toPath({ scope, root }: Store, value: unknown): string {
  const path = text(value, 'a path');
  if (scope === 'workspace' && isPlainPath(path)) return below(root, path);
  if (scope === 'global' && path.startsWith('~/') && (path === '~/' || isPlainPath(path.slice(2))))
    return resolve(root, path.slice(2));
  if (scope === 'global' && isAbsolute(path) && isPlainPath(path.slice(path.indexOf('/') + 1))) return resolve(path);
  throw new PlugportError('input', `the lock names ${path}, which lies outside its scope`);
}

export function record(value: unknown, what: string): Record<string, unknown> {
  return isRecord(value) ? value : fail(what);
}

export function list<T>(value: unknown, what: string, read: (item: unknown) => T): T[] {
  return value === undefined ? [] : Array.isArray(value) ? value.map(read) : fail(what);
}

export function texts(value: unknown, what: string): string[] {
  return list(value, what, (item) => text(item, what));
}

export function text(value: unknown, what: string, shape?: RegExp): string {
  return typeof value === 'string' && (shape?.test(value) ?? true) ? value : fail(what);
}

export function optional(value: unknown, what: string, shape?: RegExp): string | undefined {
  return value === undefined ? undefined : text(value, what, shape);
}

export function fail(what: string): never {
  throw new PlugportError('input', `the lock is damaged: ${what} is missing or not valid`);
}
