// Quoting keeps a user's arguments from the shell's parser. But arithmetic, `${…}`, `[[ ]]` and many programs read their
// words as code all the same. So the bridge fills arguments in only where they are known to stay text.
import { type ShellTemplate, scanShell, splitShell } from '@plugport/runtime';

/** What stands for one word of arguments, for any number of them, and for one of Claude's path variables. */
const [ONE, MANY, PATH] = ['\u{e000}', '\u{e001}', '\u{e002}'];
const ARGUMENT = /[\u{e000}\u{e001}]/u;

const KEYWORDS = ['if', 'then', 'elif', 'else', 'fi', '!'];
/** No word makes these run anything. */
const TEXT_PROGRAMS =
  'basename cat cut date diff dirname du echo exit false file grep head ls nl pwd realpath stat tail tr true uniq wc which';
const GIT_READERS =
  'blame branch describe diff log ls-files ls-tree merge-base rev-list rev-parse shortlog show status tag';
const INTERPRETERS = /^(?:bash|sh|node|bun|python3?|ruby)$/;
const SCRIPT = /\.(?:sh|bash|[cm]?[jt]s|py|rb)$/;
const COMPARISONS = ['=', '==', '!=', '-eq', '-ne', '-lt', '-le', '-gt', '-ge'];

/** Whether no arguments can make this line run anything that its author did not write. */
export function keepsArgumentsAsText(template: ShellTemplate): boolean {
  const line = template
    .map((part) => {
      if (typeof part === 'string') return part;
      if (part.variable) return PATH;
      return part.argument === undefined && !part.quote ? MANY : ONE;
    })
    .join('');
  if (!ARGUMENT.test(line)) return true;
  const { commands, writes } = splitShell(line);
  // Every command counts, since one may hand the arguments to the next, as `echo $0 | sh` does.
  return hasPlainSyntax(line) && !writes && commands.every((words) => takesText(withoutKeywords(words)));
}

/** Words, quotes, pipes and lists, with no substitution, bracket, here-document or comment. */
function hasPlainSyntax(line: string): boolean {
  return [...scanShell(line)].every(({ at, text, kind, quote }) => {
    if (kind === 'comment' || (kind === 'escape' && ARGUMENT.test(text))) return false;
    if (quote === "'" || kind !== 'character') return true;
    if (text === '$') return /^\$(?:[A-Za-z_?]|\{\w+\}|\s|$)/.test(line.slice(at, at + 100)) || line[at + 1] === quote;
    return text !== '`' && (quote !== '' || !'()<'.includes(text));
  });
}

function withoutKeywords(words: string[]): string[] {
  const start = words.findIndex((word) => !KEYWORDS.includes(word));
  return start === -1 ? ['true'] : words.slice(start);
}

function takesText([name = '', ...args]: string[]): boolean {
  const isLiteral = (word = ''): boolean => word !== '' && !ARGUMENT.test(word) && !word.includes('$');
  const isScript = (word = ''): boolean =>
    isLiteral(word) && !word.startsWith('-') && (SCRIPT.test(word) || word.startsWith(`${PATH}/`));
  const eachArgument = (isSafe: (before: string, after: string) => boolean): boolean =>
    args.every(
      (word, at) => !ARGUMENT.test(word) || (!word.includes(MANY) && isSafe(args[at - 1] ?? '', args[at + 1] ?? '')),
    );
  const [first = '', second = ''] = args;

  if (TEXT_PROGRAMS.split(' ').includes(name)) return true;
  if (INTERPRETERS.test(name)) return isScript(first);
  switch (name) {
    case 'printf':
      return isLiteral(first) && !first.startsWith('-');
    case 'sort':
      return args.every(isLiteral);
    case 'jq':
      return isLiteral(args.find((word) => !/^-\w+$/.test(word)));
    case 'git':
      return GIT_READERS.split(' ').includes(first);
    case 'gh':
      return /^(?:pr|issue|run|release|repo)$/.test(first) && /^(?:view|list|diff|checks|status)$/.test(second);
    // `-v` evaluates the index in a name such as `a[$(…)]`.
    case 'test':
    case '[':
      return (
        eachArgument(
          (before, after) => /^-[a-uw-z]$/.test(before) || [before, after].some((word) => COMPARISONS.includes(word)),
        ) &&
        !args.includes('-v') &&
        !args.some((word) => /^-[ao]$/.test(word))
      );
    case 'find':
      return (
        eachArgument((before) => /^-i?(?:name|path)$/.test(before)) && !args.some((word) => /^-(?:exec|ok)/.test(word))
      );
    case 'rg':
      return eachArgument((before) => before === '-e' || before === '--');
    default:
      return !name.includes('=') && isScript(name);
  }
}
