import { readFileSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { type Options, type Plugin, selectComponents } from '@plugport/core';
import type { Install, Store } from '@plugport/installer';
import { splitShell } from '@plugport/runtime';
import { hasCrlf, isInside, relativePath, uniqueBy, unlessThrown } from '@plugport/utils';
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

interface Call {
  word: string;
  /** The program that is given the script. Absent when the script is the program. */
  runner?: string;
}

const PROJECT_FOLDER = /^\$(?:CLAUDE_PROJECT_DIR|\{CLAUDE_PROJECT_DIR(?::-[^}]*)?\})\//;
const SHELL = /^(?:(?:ba|z|k|da|fi)?sh|source|\.)$/;
const RUNNER = /^(?:node|python[\d.]*|ruby|perl|bun)$/;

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
  const broken = callsOf(selectComponents(plugin, options)).flatMap((call): BrokenScript | [] => {
    const path = resolve(root, call.word.replace(PROJECT_FOLDER, ''));
    const fault = isInside(root, path) ? faultOf(call, path, relativePath(root, path), machine.platform) : undefined;
    return fault ? { path, ...fault } : [];
  });
  return uniqueBy(broken, ({ path }) => path);
}

function callsOf({ hooks, mcp }: Plugin): Call[] {
  const commands = [
    ...hooks.flatMap(({ command = '', args }) => (args ? [[command, ...args]] : simpleCommands(command))),
    ...mcp.flatMap((server) => (server.transport === 'stdio' ? [[server.command, ...server.args]] : [])),
  ];
  return commands.flatMap(([program = '', ...args]): Call | [] => {
    const runner = basename(program);
    const script = args.find((arg) => !arg.startsWith('-'));
    if (SHELL.test(runner) || RUNNER.test(runner)) return script ? { word: script, runner } : [];
    return program.includes('/') ? { word: program } : [];
  });
}

/** Each command of a shell line as its words, up to the first that moves to another folder or tests for something. */
function simpleCommands(line: string): string[][] {
  const commands = splitShell(line).commands.map((words) =>
    words.slice(words.findIndex((word) => !/^\w+=/.test(word))),
  );
  const stays = (words: string[]): boolean =>
    words[0] === 'cd' && PROJECT_FOLDER.test(`${words[1]}/`) && !words[1]?.includes('/');
  const end = commands.findIndex((words) => /^(?:cd|test|if|\[\[?)$/.test(words[0] ?? '') && !stays(words));
  return end === -1 ? commands : commands.slice(0, end);
}

function faultOf(
  { word, runner }: Call,
  path: string,
  name: string,
  platform: string,
): Omit<BrokenScript, 'path'> | undefined {
  const script = readScript(path);
  if (!script) {
    const isExpected = PROJECT_FOLDER.test(word) && !/[$*]|node_modules|venv/.test(name);
    return isExpected
      ? { reason: 'is not there', fix: `Check that ${name} is committed, and not ignored.` }
      : undefined;
  }
  // Git Bash takes CRLF, and Windows has no execute bits.
  if (platform === 'win32') return undefined;
  const needsLf = runner === undefined || SHELL.test(runner);
  if (needsLf && hasCrlf(script.bytes)) {
    const fix = `Add "${name} text eol=lf" to .gitattributes, then delete the file and check it out again.`;
    return { reason: 'has CRLF line ends', fix };
  }
  if (runner !== undefined || (script.mode & 0o100) !== 0) return undefined;
  return { reason: 'is not executable', fix: `Run "chmod +x ${name}", and commit that.` };
}

function readScript(path: string): { bytes: Buffer; mode: number } | undefined {
  return unlessThrown(() => {
    const stats = statSync(path);
    return { mode: stats.mode, bytes: stats.isFile() && stats.size < 1 << 22 ? readFileSync(path) : Buffer.alloc(0) };
  });
}
