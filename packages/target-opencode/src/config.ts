import { join } from 'node:path';
import type { Conversion } from '@plugport/core';
import { valueAt } from '@plugport/utils';

/** The values that this scope's config files hold at `path`. */
export function configuredValues(c: Conversion, path: string[]): unknown[] {
  return Object.keys(c.layout.configs).flatMap((file) => [valueAt(c.site.disk.readConfig(file), path)]);
}

/**
 * The config for an entry at `path`. OpenCode merges all of them key by key, so it is the one that has that key
 * already: a second `docs` server would blend with the user's, and a second global `instructions` would replace theirs.
 */
export function configFor(c: Conversion, path: string[]): string {
  const existing = Object.keys(c.layout.configs).filter((file) => c.site.disk.exists(file));
  return (
    existing.find((file) => valueAt(c.site.disk.readConfig(file), path) !== undefined) ??
    existing.find((file) => file.endsWith('.jsonc')) ??
    existing[0] ??
    join(c.layout.base, `${c.target.id}.json`)
  );
}
