import { readdirSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { expandBraces, globPattern, type Machine } from '@plugport/core';
import { isKnowledgeFile } from '@plugport/parser';
import { toPosix, unique } from '@plugport/utils';
import { absolute } from '../session/session.ts';

/** The manifests that globs name, and the folders in which another could appear. */
export function findSubManifests(machine: Machine, globs: string[]): { files: string[]; folders: string[] } {
  const folders = new Set<string>();
  const namesIn = (folder: string): { name: string; isDirectory(): boolean }[] => {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
    folders.add(folder);
    const visible = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !/^\.|^node_modules$/.test(name));
    return visible.sort((a, b) => (a.name < b.name ? -1 : 1));
  };
  const expand = (from: string, [part, ...rest]: string[]): string[] => {
    if (part === undefined) return [from];
    if (!/[*?[]/.test(part)) return expand(join(from, part), rest);
    if (part === '**') {
      const inner = namesIn(from).filter((entry) => entry.isDirectory());
      return [...expand(from, rest), ...inner.flatMap(({ name }) => expand(join(from, name), [part, ...rest]))];
    }
    const pattern = new RegExp(globPattern(part));
    return namesIn(from).flatMap(({ name }) => (pattern.test(name) ? expand(join(from, name), rest) : []));
  };
  const paths = globs.flatMap(expandBraces).flatMap((glob) => {
    // The working folder's own name is no glob.
    const start = /^(?:[\\/~]|[a-z]:)/i.test(glob) ? parse(absolute(machine, glob)).root : undefined;
    const rest = start === undefined ? glob : absolute(machine, glob).slice(start.length);
    return expand(start ?? machine.cwd, toPosix(rest).split('/'));
  });
  return { files: unique(paths).filter(isKnowledgeFile), folders: [...folders] };
}
