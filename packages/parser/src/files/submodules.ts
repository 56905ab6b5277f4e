import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isInside, relativePath } from '@plugport/utils';
import { LIMITS } from './limits.ts';
import type { Reader } from './reader.ts';

/** Reports each submodule that the reader looked into and found empty. */
export function noteSubmodules(reader: Reader): void {
  for (const file of submodulesOf(reader))
    reader.findings.push({ code: 'content-missing', file, message: 'it is a submodule whose files are not here' });
}

/** The paths of those submodules. */
export function submodulesOf({ root, dirents }: Reader): string[] {
  return [...dirents]
    .filter(([folder, names]) => names.size === 0 && isInside(root, folder) && isSubmodule(folder))
    .map(([folder]) => relativePath(root, folder) || '.');
}

function isSubmodule(folder: string): boolean {
  for (let above = dirname(folder); above !== dirname(above); above = dirname(above)) {
    const file = join(above, '.gitmodules');
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isFile() && stats.size <= LIMITS.textBytes) {
      const paths = [...readFileSync(file, 'utf8').matchAll(/^[ \t]*path[ \t]*=(.*)/gm)];
      return paths.some(([, path = '']) => path.trim().replaceAll('"', '') === relativePath(above, folder));
    }
    if (existsSync(join(above, '.git'))) break;
  }
  return false;
}
