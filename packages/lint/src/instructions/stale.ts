import { type Finding, fixedFolderOf } from '@plugport/core';
import { uniqueBy } from '@plugport/utils';
import { matchesSomething } from './globs.ts';
import { type Mention, mentionsIn } from './mentions.ts';
import type { CommandCheck, Tree } from './model.ts';
import type { PathCheck } from './paths.ts';

const IS_EXAMPLE = /\b(?:e\.g|eg|examples?|for instance|such as|like|say|imagine|suppose|hypothetical|ex:)(?!\w)/i;
const IS_GONE =
  /\b(?:removed|deleted|renamed|moved|no longer|lived|until \d+|(?:was|were) (?:\w+ )?(?:in|at|under|called)|gone|formerly|previously|used to|deprecated|legacy|old|instead of|rather than|there is no|there's no|(?:does|do)(?: not|n't) (?:exist|have)|if (?:\w+ ){0,3}(?:exists?|present|available)|optional|planned)\b/i;
const IS_ELSEWHERE =
  /\bupstream\b|\b(?:that|its|their|other|another|(?:the|a) (?!same|whole|entire|current)\S+) repo(?:sitory)?\b(?! root)/i;
const IS_MADE =
  /\b(?:creat\w+|generat\w+|scaffold\w*|produc\w+|emit\w*|outputs?|writ(?:es?|ten)|sav\w+|new|branch\w*|becomes?)\b|(?:\badd(?: (?:an?|the))?|->|\u2192)\W*$/i;
const IS_RULED_OUT = /\b(?:not|no|never|don't|avoid)\b(?: (?:use|run|call))?\W*$/i;
const MAKES_FILES =
  /^(?:mkdir|touch|cp|mv|rm|ln|git|gh|curl|wget|docker|tar|echo|kubectl|helm)\b|\b(?:new|create|init|generate|add|install|get)\b/;

/** The paths and commands in an instruction file that are certainly not there. Whatever may be an example is let pass. */
export function staleReferences(tree: Tree, file: string, checkPath: PathCheck, checkCommand: CommandCheck): Finding[] {
  const found = mentionsIn(tree.text(file)).flatMap((mention): Finding[] => {
    const { kind, line, before, after } = mention;
    if (/^\W{0,3}(?:->|=>|\u2192)\s*`[^`]*\//.test(after)) return [];
    const isQuoted = kind === 'code' || kind === 'shell';
    if (/^\W*examples?\b/i.test(before) || IS_ELSEWHERE.test(`${before} ${after}`)) return [];
    if (isQuoted && (IS_EXAMPLE.test(before) || IS_GONE.test(`${before} ${after}`) || IS_RULED_OUT.test(before)))
      return [];
    const commands = isQuoted ? commandsOf(mention.text) : [];
    const tasks = commands.flatMap((command) => {
      const why = checkCommand(command);
      return why ? { code: 'stale-command' as const, message: `\`${command}\`: ${why}`, file, line } : [];
    });
    const paths = pathsOf(mention, commands).flatMap((path) => {
      const why = checkPath(path, file, kind);
      return why
        ? { code: path.includes('*') ? ('stale-glob' as const) : ('stale-path' as const), message: why, file, line }
        : [];
    });
    return [...tasks, ...paths];
  });
  return uniqueBy(found, ({ line, message }) => `${line} ${message}`);
}

/** A rule that can never apply, and a glob that starts in a folder that is gone. One more extension in a list is no fault. */
export function staleGlobs(tree: Tree, file: string, globs: string[]): Finding[] {
  const folder = /^(.*?)\/\./.exec(file)?.[1] ?? '';
  const idle = globs.filter(
    (glob) => !matchesSomething(tree, glob) && !(folder && matchesSomething(tree, glob, folder)),
  );
  const isGone = (glob: string): boolean =>
    fixedFolderOf(glob) !== '' && tree.realPath(fixedFolderOf(glob)) === undefined;
  const lines = tree.text(file).split('\n', 200);
  return idle
    .filter((glob) => idle.length === globs.length || isGone(glob))
    .map((glob) => {
      const line =
        Math.max(
          lines.findIndex((each) => each.includes(glob)),
          0,
        ) + 1;
      return { code: 'stale-glob', message: `${glob} matches no file`, file, line };
    });
}

function commandsOf(text: string): string[] {
  if (/^(?:#|\/\/)/.test(text)) return [];
  return text
    .replace(/\s#.*/, '')
    .split(/&&|\|\||[;|](?= )/)
    .map((command) => command.trim());
}

function pathsOf({ kind, text, before, after }: Mention, commands: string[]): string[] {
  if (kind === 'link' || kind === 'import') return [text];
  if (kind === 'code' && !text.includes(' '))
    return IS_MADE.test(before) || /^\W*(?:\w+ ){0,3}(?:generated|created|written|branch)/.test(after) ? [] : [text];
  // A fence without a language may as well hold a drawn tree, or prose.
  return commands
    .filter((command) => /^(?:[a-z][\w-]* |\.\/)/.test(command) && !MAKES_FILES.test(command))
    .flatMap((command) =>
      command.replace(/(?:>|\s-o\b|\s--out[\w-]*|\s--?(?:dest|log|report|save)[\w-]*).*/, '').split(/\s+/),
    )
    .map((word) => word.replace(/^(["'])(.*)\1$/, '$2'));
}
