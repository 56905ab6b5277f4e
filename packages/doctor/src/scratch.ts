import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Machine } from '@plugport/core';
import { unlessThrown } from '@plugport/utils';

const OF_THE_SYSTEM =
  /^(?:PATH|LANG|ComSpec|OS|PATHEXT|Program(?:Files.*|W6432|Data)|System(?:Root|Drive)|windir|CLAUDE_CODE_GIT_BASH_PATH)$/i;

/** Version managers' shims find the real program by these, which by default are below the real home folder. */
const MANAGERS = { VOLTA_HOME: '.volta', ASDF_DATA_DIR: '.asdf', MISE_DATA_DIR: '.local/share/mise' };

/** Runs `work` with a folder that is deleted afterwards, also when the user interrupts it. */
export async function inScratchFolder<T>(env: Machine['env'], work: (folder: string) => Promise<T>): Promise<T> {
  const folder = realpathSync.native(mkdtempSync(join(env.TMPDIR || tmpdir(), 'plugport-doctor-')));
  const remove = (): void => unlessThrown(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  process.on('exit', remove);
  try {
    return await work(folder);
  } finally {
    process.off('exit', remove);
    remove();
  }
}

/** An environment with a home folder below `folder`. Of the user's own it has what finds programs, and no key or setting. */
export function scratchEnvironment(
  { env, home: realHome, platform }: Machine,
  folder: string,
): NodeJS.ProcessEnv & { HOME: string } {
  const home = join(folder, 'home');
  mkdirSync(home, { recursive: true });
  const data = (name: string): string => join(home, 'AppData', name);
  return {
    ...Object.fromEntries(Object.entries(env).filter(([name]) => OF_THE_SYSTEM.test(name))),
    ...Object.fromEntries(Object.entries(MANAGERS).map(([name, usual]) => [name, env[name] ?? join(realHome, usual)])),
    ...(platform === 'win32'
      ? { USERPROFILE: home, APPDATA: data('Roaming'), LOCALAPPDATA: data('Local'), TEMP: folder, TMP: folder }
      : { SHELL: '/bin/bash' }),
    HOME: home,
    TMPDIR: folder,
    GIT_CONFIG_NOSYSTEM: '1',
    NO_COLOR: '1',
  };
}
