import { PlugportError, parseJson, unique, unlessBadInput } from '@plugport/utils';
import type { Store } from '../store.ts';
import { LOCK_VERSION, type Lock } from './model.ts';
import { parseVersion1 } from './parse-v1.ts';
import { parseVersion2 } from './parse-v2.ts';
import { fail, record } from './values.ts';

/** Reads a lock of any version up to this plugport's. */
export function parseLock(store: Store, text: string): Lock {
  const lock = record(parseJson(text).value, 'the lock');
  if (typeof lock.lockVersion === 'number' && lock.lockVersion > LOCK_VERSION) {
    throw new PlugportError('input', `the lock has version ${lock.lockVersion}, from a newer plugport`, {
      hint: 'Upgrade plugport.',
    });
  }
  if (lock.lockVersion === 1) return parseVersion1(store, lock);
  return lock.lockVersion === 2 ? parseVersion2(store, lock) : fail('lockVersion');
}

/** Those of some old copies of the lock that can be read, each once. */
export function parseLocks(store: Store, texts: readonly (string | undefined)[]): Lock[] {
  return unique(texts).flatMap((each) => (each && unlessBadInput(() => parseLock(store, each))) || []);
}
