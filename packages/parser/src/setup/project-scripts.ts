import type { Hook, Plugin } from '@plugport/core';
import { readFiles } from '../components/skills.ts';
import { find, type Reader, walk } from '../files/reader.ts';

const OWN_FILE = /(?:("?)\$\{?CLAUDE_PROJECT_DIR\}?("?)\/|(?<![^\s"'=])(?:\.\/)?)(\.claude\/[\w./-]{1,300})/g;

/** The hooks of somebody else's project name scripts that the user's project does not have, so those come along. */
export function withOwnScripts(reader: Reader, project: Plugin): Plugin {
  let isNeeded = false;
  const moved = (text: string, inShell: boolean): string =>
    text.replace(OWN_FILE, (whole, open: string | undefined, close: string, path: string, offset: number) => {
      if (!find(reader, path)) return whole;
      isNeeded = true;
      const isQuoted = /["']/.test(text.charAt(offset - 1));
      if (inShell && !open && !isQuoted) return `"\${CLAUDE_PLUGIN_ROOT}"/${path}`;
      return `${open ?? ''}\${CLAUDE_PLUGIN_ROOT}${close ?? ''}/${path}`;
    });
  const hooks = project.hooks.map(
    (hook): Hook => ({
      ...hook,
      command: hook.command && moved(hook.command, hook.args === undefined),
      args: hook.args?.map((arg) => moved(arg, false)),
    }),
  );
  const [root, folder] = [find(reader, ''), find(reader, '.claude')];
  if (!isNeeded || !root || !folder) return project;
  const entries = walk(reader, folder, ({ name }) => !['settings.local.json', 'worktrees'].includes(name));
  return { ...project, hooks, files: readFiles(reader, root, entries) };
}
