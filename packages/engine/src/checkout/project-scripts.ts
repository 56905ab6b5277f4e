import { isAbsolute, resolve } from 'node:path';
import { type Options, type Plugin, selectComponents } from '@plugport/core';
import type { Call, ScriptFault } from '@plugport/doctor';
import type { Install, Store } from '@plugport/installer';
import { expandVariables } from '@plugport/runtime';
import { isInside, relativePath, toPosix, uniqueBy } from '@plugport/utils';
import { rereadPinned } from '../installed/find.ts';
import type { Session } from '../session/session.ts';

/** A script of the project's own that a hook or server runs where it is, and that cannot run in this checkout. */
export interface BrokenScript {
  path: string;
  /** A clause that follows the path. */
  reason: string;
  /** What to do, as a sentence. The file is the user's, so no run of plugport changes it. */
  fix: string;
}

const FIXES: Record<ScriptFault, (name: string) => string> = {
  'is not there': (name) => `Check that ${name} is committed, and not ignored.`,
  'has CRLF line ends': (name) =>
    `Add "${name} text eol=lf" to .gitattributes, then delete the file and check it out again.`,
  'is not executable': (name) => `Run "chmod +x ${name}", and commit that.`,
};

/** A converted project's hooks and servers call its scripts in place, where no file of ours can shield them from git. */
export async function checkProjectScripts(
  session: Session,
  store: Store,
  installs: Install[],
): Promise<Map<Install, BrokenScript[]>> {
  const own = installs.filter(
    ({ source: { location, entry } }) => location.kind === 'folder' && location.path === store.root && !entry,
  );
  const plugin = own[0] && (await rereadPinned(session, own[0]))?.plugin;
  if (plugin?.origin !== 'project') return new Map();
  return new Map(own.map((install) => [install, brokenScripts(store, plugin, install.options)]));
}

function brokenScripts({ root, machine }: Store, plugin: Plugin, options: Options): BrokenScript[] {
  const { callsInLine, callsOfWords, faultOfScript }: typeof import('@plugport/doctor') = require('@plugport/doctor');
  const { hooks, mcp } = selectComponents(plugin, options);
  const variables = { CLAUDE_PROJECT_DIR: toPosix(root) };
  const direct = (words: string[]): Call[] =>
    callsOfWords(
      words.map((word) => expandVariables(word, variables)),
      variables,
    );
  const calls = [
    ...hooks.flatMap(({ command = '', args }) => (args ? direct([command, ...args]) : callsInLine(command, variables))),
    ...mcp.flatMap((server) => (server.transport === 'stdio' ? direct([server.command, ...server.args]) : [])),
  ];
  const broken = calls.flatMap(({ program, script }): BrokenScript | [] => {
    const word = script ?? (program.includes('/') ? program : '');
    const path = resolve(root, word);
    const name = relativePath(root, path);
    const reason = word && isInside(root, path) && faultOfScript(path, script && program, machine.platform);
    // A relative path may be meant from another folder, and packages are not committed.
    const mayBeAbsent = !isAbsolute(word) || /[$*]|node_modules|venv/.test(name);
    return reason && !(reason === 'is not there' && mayBeAbsent) ? { path, reason, fix: FIXES[reason](name) } : [];
  });
  return uniqueBy(broken, ({ path }) => path);
}
