import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { makeExecutable, textIn, unlessThrown } from '../system.ts';
import { namesIn } from './folder.ts';
import type { HandlerResult } from './run-handler.ts';

/** Whether a hook may have failed because a checkout lost the execute bits of the plugin's scripts. */
export function wasRefused({ code, stderr }: HandlerResult): boolean {
  return code === 126 || (code === undefined && stderr.includes('EACCES'));
}

/** Lets each script below a folder be run by those who can read it. Links are not followed. */
export function makeScriptsExecutable(folder: string): void {
  for (const name of namesIn(folder).filter((each) => each !== 'node_modules')) {
    const path = join(folder, name);
    const stats = unlessThrown(() => lstatSync(path));
    if (stats?.isDirectory()) makeScriptsExecutable(path);
    else if (stats?.isFile() && textIn(path).startsWith('#!')) makeExecutable(path);
  }
}
