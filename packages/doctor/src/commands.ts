// Which programs and scripts a hook or a server runs, as far as its command line tells.
import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { type Env, splitShell } from '@plugport/runtime';
import { hasCrlf, unlessThrown } from '@plugport/utils';

/** A word that could not be worked out keeps a `$`. */
export interface Call {
  program: string;
  /** The file that the program is given to run. */
  script?: string;
}

export type ScriptFault = 'is not there' | 'has CRLF line ends' | 'is not executable';

export const SHELL = /^(?:(?:ba|z|k|da|fi)?sh|source|\.)$/;
const RUNNER = /^(?:node|python[\d.]*|ruby|perl|bun)$/;
const BUILT_IN =
  /^(?:[:{}!]|echo|printf|exit|true|false|set|unset|read|eval|trap|shift|return|local|wait|umask|ulimit|pwd|kill|mkdir)$/;
/** What follows one of these may not run, or runs somewhere else. */
const UNCERTAIN = /^(?:cd|test|\[\[?|for|while|until|case|command|which|type|hash)$/;
const ASSIGNMENT = /^(\w+)=(.*)$/s;
const VARIABLE = /\$(?:(\w+)|\{(\w+)(?::?([-?])([^}]*))?\})/g;
const LARGEST_SCRIPT = 1 << 22;

/** The calls that a shell line makes whatever happens. */
export function callsInLine(line: string, given: Env): Call[] {
  const variables = { ...given };
  const calls: Call[] = [];
  let depth = 0;
  for (const written of splitShell(withoutSubstitutions(line)).commands) {
    const words = written.map((word) => expand(word, variables));
    const [first = ''] = words;
    depth += Number(first === 'if' || words[1] === 'if') - Number(first === 'fi');
    const staysInProject = first === 'cd' && words[1] === variables.CLAUDE_PROJECT_DIR;
    if (depth > 0 || first === 'fi' || staysInProject) continue;
    if (UNCERTAIN.test(first)) break;
    const start = words.findIndex((word) => !ASSIGNMENT.test(word) && !/^(?:export|exec|env)$/.test(word));
    for (const word of start === -1 ? words : []) {
      const [, name, value] = ASSIGNMENT.exec(word) ?? [];
      if (name) variables[name] = value;
    }
    if (start !== -1 && !BUILT_IN.test(words[start] ?? '')) calls.push(...callsOfWords(words.slice(start), variables));
  }
  return calls;
}

/** The same for a command that runs without a shell. */
export function callsOfWords([program = '', ...args]: string[], variables: Env): Call[] {
  const name = basename(program);
  if (SHELL.test(name) && /^-\w*c$/.test(args[0] ?? '')) return [{ program }, ...callsInLine(args[1] ?? '', variables)];
  const at = args.findIndex((arg) => !arg.startsWith('-'));
  // After a flag, the word may be code or that flag's value.
  const plainFlag = SHELL.test(name) ? /^-[eux]+$/ : /^-[uB]$/;
  const isScript = (SHELL.test(name) || RUNNER.test(name)) && args.slice(0, at).every((flag) => plainFlag.test(flag));
  return [{ program, script: isScript ? args[at] : undefined }];
}

/** Why a script cannot run. `runner` is the program that is given it, and is absent when the script is the program. */
export function faultOfScript(path: string, runner: string | undefined, platform: string): ScriptFault | undefined {
  const script = readScript(path);
  if (!script) return runner && !SHELL.test(basename(runner)) && readScript(`${path}.js`) ? undefined : 'is not there';
  // Git Bash takes CRLF, and Windows has no execute bits.
  if (platform === 'win32') return undefined;
  if ((runner === undefined || SHELL.test(basename(runner))) && hasCrlf(script.bytes)) return 'has CRLF line ends';
  return runner === undefined && (script.mode & 0o100) === 0 ? 'is not executable' : undefined;
}

/** A file too large for a script counts as empty. */
export function readScript(path: string): { bytes: Buffer; mode: number } | undefined {
  return unlessThrown(() => {
    const stats = statSync(path);
    return {
      mode: stats.mode,
      bytes: stats.isFile() && stats.size < LARGEST_SCRIPT ? readFileSync(path) : Buffer.alloc(0),
    };
  });
}

function expand(word: string, variables: Env): string {
  return word
    .replace(/^~(?=\/)/, () => variables.HOME ?? '$HOME')
    .replace(
      VARIABLE,
      (whole, bare, braced, sign, fallback) => variables[bare ?? braced] || (sign === '-' ? fallback : whole),
    );
}

function withoutSubstitutions(line: string): string {
  let rest = line.replace(/`[^`]*`/g, '$?');
  for (let depth = 0; depth < 10 && rest.includes('$('); depth++) rest = rest.replace(/\$\([^()]*\)/g, '$?');
  return rest;
}
