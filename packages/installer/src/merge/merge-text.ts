import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { askGit } from '@plugport/utils';
import type { Sides } from '../git/versions.ts';
import type { Store } from '../store.ts';

/** Merges two texts as git does, with markers where both changed the same lines. Returns nothing if git cannot be asked. */
export function mergeText({ machine }: Store, { ours = '', theirs = '', base }: Sides): string | undefined {
  if (ours === theirs || theirs === base) return ours;
  if (ours === base) return theirs;
  // Without a base, an addition cannot be told from a removal, and keeping the lines loses nothing.
  if (base === undefined && holdsLines(ours, theirs)) return ours;
  if (base === undefined && holdsLines(theirs, ours)) return theirs;

  const folder = mkdtempSync(join(tmpdir(), 'plugport-merge-'));
  try {
    const versions = { ours, base: base ?? '', theirs };
    for (const [name, text] of Object.entries(versions)) writeFileSync(join(folder, name), text, { mode: 0o600 });
    const result = askGit(['merge-file', '--stdout', ...Object.keys(versions)], { cwd: folder, env: machine.env });
    // The status is the number of conflicts.
    return (result.status ?? 128) < 128 ? result.stdout : undefined;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Whether `whole` has all the lines of `part`, in order. A member that is no longer the last has gained a comma. */
function holdsLines(whole: string, part: string): boolean {
  const linesOf = (text: string): string[] => text.split(/,?\n/).filter(Boolean);
  const wanted = linesOf(part);
  let found = 0;
  for (const line of linesOf(whole)) if (line === wanted[found]) found++;
  return found === wanted.length;
}
