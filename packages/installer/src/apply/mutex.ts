import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { entriesIn, isRunning, PlugportError } from '@plugport/utils';
import type { Store } from '../store.ts';
import { removeFile } from './files.ts';

const PATIENCE_MS = 120_000;
// By then the number belongs to some other process.
const STALE_MS = 10 * 60_000;

/**
 * A mutex between processes: runs `work` while no other run works on this scope.
 * Each contender leaves a ticket of its own and goes ahead only if it
 * sees no other living one, so clearing a dead run's ticket can never take a living run's away.
 */
export async function withMutex<T>({ lockFile, scope }: Store, work: () => T): Promise<T> {
  const folder = dirname(lockFile);
  const prefix = `${basename(lockFile)}.busy-`;
  const ticket = join(folder, `${prefix}${process.pid}-${Math.random().toString(36).slice(2)}`);
  for (const start = Date.now(); ; await sleep(10 + Math.random() * 60)) {
    let rival: string | undefined;
    try {
      mkdirSync(folder, { recursive: true, mode: scope === 'global' ? 0o700 : 0o777 });
      writeFileSync(ticket, '');
      const tickets = readdirSync(folder).filter((name) => name.startsWith(prefix) && name !== basename(ticket));
      rival = tickets.filter((name) => isHeld(join(folder, name), Number.parseInt(name.slice(prefix.length), 10)))[0];
      if (rival === undefined) return work();
    } finally {
      removeFile(ticket);
    }
    if (Date.now() - start > PATIENCE_MS) {
      throw new PlugportError('input', 'another run is still at work here', {
        file: join(folder, rival),
        hint: 'Wait for it, or delete this file if there is none.',
      });
    }
  }
}

function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

export function hasTickets({ lockFile }: Store): boolean {
  return entriesIn(dirname(lockFile))?.some(({ name }) => name.startsWith(`${basename(lockFile)}.busy-`)) ?? false;
}

/** Removes the ticket of a run that is gone. */
function isHeld(ticket: string, pid: number): boolean {
  const age = Date.now() - (statSync(ticket, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  if (age < STALE_MS && isRunning(pid)) return true;
  removeFile(ticket);
  return false;
}
