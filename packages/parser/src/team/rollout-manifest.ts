import { readText } from '../files/contents.ts';
import { attempt } from '../files/faults.ts';
import type { Entry, Reader } from '../files/reader.ts';

/** A rollout's list of repositories is no part of the plugin beside it: each would get the list, and each edit of it. */
export function isRolloutManifest(reader: Reader, entry: Entry): boolean {
  if (!/^repos\.ya?ml$/.test(entry.path)) return false;
  const text = attempt(reader, { file: entry.path }, () => readText(reader, entry)) ?? '';
  return /(?:^|")repositories"?:/m.test(text) && /(?:^|[\s{,"])to"?:/.test(text);
}
