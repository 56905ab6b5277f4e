import path from 'node:path';

const OF_WINDOWS = /^(?:ComSpec|OS|PATHEXT|Program(?:Files.*|W6432|Data)|System(?:Root|Drive)|windir)$/i;

/** Every variable by which a program finds the user's folders, on any system. Windows does not go by HOME. */
export function homeVariables(home) {
  if (process.platform !== 'win32') return { HOME: home };
  const data = (name) => path.join(home, 'AppData', name);
  const drive = { HOMEDRIVE: home.slice(0, 2), HOMEPATH: home.slice(2) };
  return { HOME: home, USERPROFILE: home, ...drive, APPDATA: data('Roaming'), LOCALAPPDATA: data('Local') };
}

/** An environment with nothing of the person who runs the tests in it, but where Node and git are found. */
export function scratchEnvironment(home, temporary) {
  const common = { ...homeVariables(home), GIT_CONFIG_NOSYSTEM: '1', TMPDIR: temporary };
  if (process.platform !== 'win32') return { ...common, PATH: `${path.dirname(process.execPath)}:/usr/bin:/bin` };
  const system = Object.entries(process.env).filter(([name]) => OF_WINDOWS.test(name) || name === 'GIT_EXEC_PATH');
  return { ...Object.fromEntries(system), ...common, TEMP: temporary, TMP: temporary, PATH: process.env.PATH };
}
