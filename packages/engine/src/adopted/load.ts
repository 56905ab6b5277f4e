// What every command needs of adoptions. The rest is loaded only for a plugin that has a record.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from '@plugport/core';

export const RECORD_FILE = '.claude-plugin/adopted.json';

export function hasRecord(plugin: string): boolean {
  return existsSync(join(plugin, RECORD_FILE));
}

/** Gives a local plugin its adoption record, and says which of the edits to it do not reach a tool. */
export function withAdoption(plugin: Plugin, notices: string[]): Plugin {
  if (!hasRecord(plugin.root)) return plugin;
  const { readRecord, hiddenEdits } = adoptions();
  const adopted = readRecord(plugin.root);
  notices.push(...hiddenEdits(plugin, adopted).filter((notice) => !notices.includes(notice)));
  return { ...plugin, adopted };
}

export function adoptions(): typeof import('./index.ts') {
  return require('./index.ts');
}
