import { findProgram } from '@plugport/runtime';

/** The PATH of a program that is started from the desktop. On Windows it is the same as in a terminal. */
export const DESKTOP_PATH: Record<string, string> = { darwin: '/usr/bin:/bin', linux: '/usr/local/bin:/usr/bin:/bin' };

export function isOnDesktopPath(name: string, platform: string): boolean {
  const PATH = DESKTOP_PATH[platform];
  return PATH === undefined || findProgram(name, { platform, env: { PATH } }) !== undefined;
}
