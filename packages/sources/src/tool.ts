import { existsSync, mkdtempSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cached, fsExtra, PlugportError, pruneFolders, removeScratch, retryWhileBusy, withFile } from '@plugport/utils';
import type { SourceContext } from './context.ts';

export function unreachable(label: string, reason: string, Failure = PlugportError): PlugportError {
  const lines = reason
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  return new Failure('unreachable', `cannot fetch ${label}: ${lines.slice(0, 3).join(' ')}`, {
    hint: 'Check the address, your access to it and the network. Nothing was changed.',
  });
}

/** Fetches something once a run, with the progress indicator on. */
export function fetchOnce<T>(context: SourceContext, key: string, label: string, fetch: () => Promise<T>): Promise<T> {
  return cached(context.fetched, key, async () => {
    if (context.offline)
      throw new PlugportError('input', `${label} is not a local source`, { hint: 'Use "plugport install" for it.' });
    context.onFetch?.(label);
    try {
      return await fetch();
    } finally {
      context.onFetch?.();
    }
  }) as Promise<T>;
}

/** `fill` works in a scratch folder and names the subfolder to keep. It enters the cache in one step, or leaves no trace. */
export async function fillCache(
  context: SourceContext,
  folder: string,
  fill: (scratch: string) => Promise<{ name: string; content: string }>,
): Promise<string> {
  const { ensureDirSync, moveSync } = fsExtra();
  const scratch = withFile(folder, () => {
    ensureDirSync(folder, 0o700);
    return mkdtempSync(join(folder, '.fetch-'));
  });
  try {
    const { name, content } = await fill(scratch);
    try {
      retryWhileBusy(() => moveSync(content, join(folder, name)));
    } catch (error) {
      // Another run may have fetched the same meanwhile.
      if (!existsSync(join(folder, name))) throw error;
    }
    return name;
  } finally {
    removeScratch(scratch);
    pruneFolders([dirname(scratch)], context.machine.home, []);
  }
}
