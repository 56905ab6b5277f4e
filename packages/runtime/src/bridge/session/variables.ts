import { delimiter } from 'node:path';
import { FORMER_VALUES, type HookCall, hookEnvironment, loaderOf, quoted, runHandler } from '../index.ts';

/** How long the plugins' files may take to load. */
export const RESOLVE_SECONDS = 10;

const OF_THE_SHELL = ['_', 'PWD', 'OLDPWD', 'SHLVL'];
const LIST = 'for name in $(compgen -e); do printf "%s=%s\\0" "$name" "${!name}"; done';

/** Has a shell load the plugins' files, and returns each variable that they changed with its final value. */
export async function resolveVariables({ sessionId, cwd }: HookCall): Promise<Record<string, string>> {
  const env = hookEnvironment();
  const command = `${LIST}; printf '\\0'; . ${quoted(loaderOf(sessionId))} >/dev/null; ${LIST}`;
  const handler = { event: 'SessionStart', command, shell: 'bash', timeout: RESOLVE_SECONDS };
  const { stdout, stderr } = await runHandler(handler, { input: '', cwd, env, deadline: Number.POSITIVE_INFINITY });
  const [before, after] = stdout.split('\0\0').map(readList);
  if (!before || !after?.size) throw new Error(`what was written to CLAUDE_ENV_FILE does not load: ${stderr.trim()}`);

  const changed = [...after].filter(([name, value]) => value !== before.get(name) && !OF_THE_SHELL.includes(name));
  const variables = Object.fromEntries(changed);
  // On Windows the shell spells PATH in a way that no other program reads.
  if (process.platform === 'win32') delete variables.PATH;
  // Clients that start their hooks with these values must still find Node and the shell.
  if (variables.PATH !== undefined) {
    const folders = [variables.PATH, env.PATH ?? ''].flatMap((list) => list.split(delimiter));
    variables.PATH = [...new Set(folders.filter(Boolean))].join(delimiter);
  }
  const former = Object.fromEntries(Object.keys(variables).map((name) => [name, env[name] ?? '']));
  return { ...variables, [FORMER_VALUES]: JSON.stringify(former) };
}

function readList(list: string): Map<string, string> {
  const pairs = list.split('\0').filter((pair) => pair.includes('='));
  return new Map(pairs.map((pair) => [pair.slice(0, pair.indexOf('=')), pair.slice(pair.indexOf('=') + 1)]));
}
