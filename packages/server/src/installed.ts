import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { realPathInside, toLf, toPosix, uniqueBy } from '@plugport/utils';
import type { Content, InstalledIndex, Unit } from './model.ts';

/** What on-demand installs have put in `folder`, as far as the lists of one shelf name it. */
export function readInstalled(folder: string, shelf: string, warn: (message: string) => void): Content {
  const readAt = Date.now();
  const lists = join(folder, 'lists', shelf);
  const watched = new Set([lists].filter(existsSync));
  const attempt = <T>(path: string, read: () => T[]): T[] => {
    try {
      return read();
    } catch (error) {
      warn(`${path} is left out: ${(error as Error).message}. "plugport install" puts it back.`);
      return [];
    }
  };
  const readText = (path: string): string => {
    const text = toLf(readInside(folder, path).toString());
    watched.add(path);
    return text;
  };
  const names = attempt(lists, () => readdirSync(lists).filter((name) => name.endsWith('.json')));
  const units = names.sort().flatMap((name) =>
    attempt(join(lists, name), () => {
      const { plugin, units } = JSON.parse(readText(join(lists, name))) as InstalledIndex;
      return units.flatMap((unit) => attempt(unit.name, () => [unitOf(folder, plugin, unit, readText)]));
    }),
  );
  return { units: uniqueBy(units, (unit) => unit.folder ?? ''), manifests: [], watched: [...watched], readAt };
}

function unitOf(
  root: string,
  plugin: string,
  unit: InstalledIndex['units'][number],
  readText: (path: string) => string,
): Unit {
  const folder = join(root, 'skills', plugin, unit.folder);
  return {
    kind: unit.kind,
    name: unit.name,
    aliases: [`${plugin}:${unit.folder}`],
    source: plugin,
    description: String(unit.description),
    triggers: [],
    body: readText(join(folder, 'SKILL.md')).replace(/^---\n.*?\n---\n+/s, ''),
    path: `${unit.folder}/SKILL.md`,
    folder: toPosix(folder),
    files: unit.files.map((path) => ({
      path,
      get bytes() {
        return readInside(root, join(folder, path));
      },
    })),
  };
}

/** A clone's files are untrusted: a path or a link among them could lead anywhere. */
function readInside(folder: string, path: string): Buffer {
  const real = realPathInside(folder, path);
  if (!real || !statSync(real).isFile()) throw new Error('it is not a file of the install');
  return readFileSync(real);
}
