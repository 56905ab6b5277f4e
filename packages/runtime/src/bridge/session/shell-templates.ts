import { coversTool, fitsCommand, isWholeTool, onlyReads, type PermissionRule, quoted, splitShell } from '../index.ts';
import type { Gap, ShellTemplate } from './types.ts';

const ARGUMENT = /(?:"[^"]*"|(?<!\w)'[^']*'|\S)+/g;
const HARMLESS_PROGRAMS = ['whoami', 'uname', 'which', 'basename', 'dirname', 'tr', 'test', '[', 'true', 'false'];
const GIT_READERS = 'status diff log show blame describe rev-parse rev-list ls-files ls-tree merge-base shortlog';
const GIT_LISTINGS =
  /^(?:(?:branch|tag|remote)(?: (?:-[arvl]+|--(?:show-current|all|list|remotes|verbose|sort=\S+)))*|stash list|worktree list|remote get-url \S+|config --get \S+)$/;

/** A `` !`command` `` with its gaps filled. Every value is quoted, so the user's arguments stay text. */
export function fillCommand(template: ShellTemplate, args: string, lookUp: (variable: string) => string): string {
  const words = (args.match(ARGUMENT) ?? []).map((word) => word.replace(/"([^"]*)"|(?<!\w)'([^']*)'/g, '$1$2'));
  const fill = ({ variable, argument, quote }: Gap): string => {
    const all = quote ? [args] : words;
    const values = argument === undefined ? all : words.slice(argument, argument + 1);
    return quote + (variable ? [lookUp(variable)] : values).map(quoted).join(' ') + quote;
  };
  return template.map((part) => (typeof part === 'string' ? part : fill(part))).join('');
}

/** What stands for a variable while a line is held against rules, which name it too. */
export function standIn(variable: string): string {
  return `@${variable}@`;
}

/** Claude's test: each command of the line is in `allowed-tools`, or only looks at the project. */
export function isPermitted(line: string, allowed: readonly PermissionRule[]): boolean {
  const rules = allowed.filter(({ tool }) => coversTool(tool, 'Bash'));
  if (rules.some(isWholeTool)) return true;
  const { commands, dynamic, writes } = splitShell(line);
  const listed = (words: string[]): boolean => rules.some((rule) => fitsCommand(rule, words));
  return !dynamic && !writes && commands.every((words) => listed(words) || onlyLooks(words));
}

/** Whether a command changes nothing, and names nothing outside the working folder. */
function onlyLooks(words: string[]): boolean {
  const [name = '', ...args] = words;
  if (name === 'cd' || args.some((arg) => /(?:^|[={,]|^-\w+)(?:[/~]|\.\.(?:\/|$))|\/\.\.(?:\/|$)/.test(arg)))
    return false;
  if (name === 'git') return gitOnlyLooks(args);
  if (name === 'date') return args.every((arg) => /^(?:\+|-u$|-I)/.test(arg));
  if (name === 'sort' || name === 'uniq') return args.every((arg) => /^-[cdfhnruV]+$/.test(arg));
  return HARMLESS_PROGRAMS.includes(name) || onlyReads(words);
}

function gitOnlyLooks([action = '', ...args]: string[]): boolean {
  if (GIT_LISTINGS.test([action, ...args].join(' '))) return true;
  // Git takes any start of a long option, and braces could spell one.
  return GIT_READERS.split(' ').includes(action) && !args.some((arg) => /^--(?:ou|ext|no-index)|\{.*,/.test(arg));
}
