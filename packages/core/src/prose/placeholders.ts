import type { Invocable } from '../model/plugin.ts';
import { type Fences, isCode } from './fences.ts';
import type { Lookup } from './lookup.ts';
import { type Injection, isInCodeSpan, type Mark, textBefore } from './marks.ts';

const VARIABLE =
  /\$\\?\{(?:CLAUDE_(PLUGIN_ROOT|PLUGIN_DATA|SKILL_DIR|PROJECT_DIR|SESSION_ID|EFFORT)|user_config\.(\w{1,100}))\}/g;
const ARGUMENT = /(\\)?\$(?:ARGUMENTS\[(\d{1,2})\]|(\d)(?![\w]|[.,]\d)|([A-Za-z_]\w{0,60}))/g;
const INJECTION = /!(?<!\S!)`([^`\n]{1,4000})`/g;
// `$5/month`, `$1-2M`, `$5 per seat`
const PRICE =
  /^(?:\/(?:mo|month|yr|year|day|hr|hour|user|seat)\b|[-\u2013]\$?\d|\+| (?:per|a month|each|million|billion|USD)\b)/;
const IN_AWK = /\b(?:g?awk|perl|sed)\b[^'"]{0,40}(?:'[^']{0,40}'\s{1,3})?'[^']*$/;

/** The variables that Claude Code fills into a prompt. One that is written `$\{NAME}` is plain text. */
export function findVariables(text: string, { moved, onlySkillsRun }: Lookup): Mark[] {
  if (!text.includes('${') && !text.includes('$\\{')) return [];
  return [...text.matchAll(VARIABLE)].map((match) => {
    const [found, name, key = ''] = match;
    const range = { start: match.index, end: match.index + found.length };
    if (found.includes('\\')) return { type: 'literal', text: found.replace('\\', ''), ...range };
    const [path = '', folder = ''] =
      /^\/(skills\/[\w:-]{1,200})(?![\w:-]|\.\w)/.exec(text.slice(range.end, range.end + 220)) ?? [];
    const skill = name === 'PLUGIN_ROOT' && onlySkillsRun ? moved.get(folder) : undefined;
    if (name && skill?.kind === 'skills' && skill.file.startsWith(`${folder}/`))
      return { type: 'variable', name, skill, ...range, end: range.end + path.length };
    return name ? { type: 'variable', name, ...range } : { type: 'option', key, ...range };
  });
}

/** A command's or skill's arguments and shell commands. A `$1` that is a price, an awk field or sample code is neither. */
export function findPlaceholders(prompt: Invocable, fences: Fences): Mark[] {
  const { body } = prompt;
  const injections = findInjections(prompt, fences);
  const marks = injections.flatMap(({ shell, start, end }): Mark[] => [
    { type: 'shell-open', shell, start, end: shell.from },
    { type: 'shell-close', shell, start: shell.to, end },
  ]);
  const declared = prompt.argumentHint !== undefined || prompt.argumentNames.length > 0;
  const takesArguments = prompt.kind === 'commands' || declared || body.includes('$ARGUMENTS');
  const numbered: (Mark & { index: number; sample: boolean })[] = [];
  for (const match of body.includes('$') ? body.matchAll(ARGUMENT) : []) {
    const [found, escaped, bracketed, digit, word = ''] = match;
    const range = { start: match.index, end: match.index + found.length };
    const named = prompt.argumentNames.indexOf(word);
    if (word && word !== 'ARGUMENTS' && named === -1) continue;
    if (escaped) marks.push({ type: 'literal', text: found.slice(1), ...range });
    else if (word === 'ARGUMENTS') marks.push({ type: 'arguments', ...range });
    else if (word) marks.push({ type: 'argument', index: named, name: word, ...range });
    else if (bracketed) marks.push({ type: 'argument', index: Number(bracketed), ...range });
    else if (
      takesArguments &&
      !PRICE.test(body.slice(range.end, range.end + 12)) &&
      !IN_AWK.test(textBefore(body, range.start, 200))
    ) {
      const fence = fences.at(range.start);
      numbered.push({ type: 'argument', index: Number(digit), sample: isCode(fence) && fence?.info !== '!', ...range });
    }
  }
  // In sample code a number counts only if the prose uses it too, or a hint says that arguments come.
  const inProse = new Set(numbered.filter(({ sample }) => !sample).map(({ index }) => index));
  const hinted = prompt.argumentHint?.match(/[<[]/g)?.length ?? 0;
  const isReached = (index: number): boolean =>
    index <= Math.max(1, hinted) || (inProse.has(index - 1) && isReached(index - 1));
  const scriptless = declared && !body.includes('$ARGUMENTS');
  return marks.concat(numbered.filter(({ index }) => isReached(index) && (inProse.has(index) || scriptless)));
}

function findInjections({ body, kind }: Invocable, fences: Fences): { shell: Injection; start: number; end: number }[] {
  const fenced = (body.includes('```!') ? fences.all() : [])
    .filter(({ info, start, from, to }) => info === '!' && from < to && !/\s!/.test(body.slice(start, from)))
    .map(({ start, end, from, to }) => ({
      shell: { command: body.slice(from, to), from, to, fenced: true },
      start,
      end,
    }));
  const inline = [...(body.includes('!`') ? body.matchAll(INJECTION) : [])]
    .filter(({ index }) => {
      const fence = fences.at(index);
      // A skill's fenced text shows the syntax; a command's frames the output.
      return !isInCodeSpan(body, index) && (!fence || (kind === 'commands' && fence.info !== '!'));
    })
    .map(({ 0: found, 1: command = '', index }) => ({
      shell: { command, from: index + 2, to: index + found.length - 1, fenced: false },
      start: index,
      end: index + found.length,
    }));
  return [...fenced, ...inline];
}
