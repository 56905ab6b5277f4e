import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Plugin, promptsOf } from '@plugport/core';
import { below, isInside } from '@plugport/utils';

/** Each file that was read, and each folder in which a new one would count. All of them exist. */
export function watchedPaths(plugin: Plugin): string[] {
  const { root, skills, knowledge, findings } = plugin;
  const read = [
    ...promptsOf(plugin).map(({ file }) => below(root, file)),
    ...skills.flatMap(({ dir, files }) => files.map(({ path }) => below(dir, path))),
  ];
  const home = knowledge ? dirname(below(root, knowledge.file)) : root;
  const possible = [
    ...plugin.sourcePaths,
    join(root, '.claude-plugin', 'plugin.json'),
    ...findings.flatMap(({ file }) => (file ? join(root, file) : [])),
    ...(knowledge?.units ?? []).flatMap(({ content, path }) => (content === 'url' ? [] : join(home, path))),
  ];
  const paths = new Set([root]);
  const add = (path: string): void => {
    for (let each = path; isInside(root, each) && !paths.has(each); each = dirname(each)) paths.add(each);
  };
  for (const path of [...read, ...(knowledge?.files ?? []).map((file) => below(home, file.path))]) add(path);
  for (const path of possible) add(paths.has(path) ? path : nearestPresent(path));
  return [...paths];
}

function nearestPresent(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestPresent(dirname(path));
}
