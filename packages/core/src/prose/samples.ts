import type { Invocable, Prompt } from '../model/plugin.ts';
import type { Fences } from './fences.ts';
import type { Lookup } from './lookup.ts';
import { isInCodeSpan, type Mark } from './marks.ts';

const ADVISES = /\b(?:[Uu]se|[Uu]sing) `?\$\{CLAUDE_PLUGIN_ROOT\}(?![/"])/;
const SYNTAX = /\$ARGUMENTS|!`|\$\{CLAUDE_PLUGIN_ROOT\}/;

/** Whether a prompt teaches how to write plugins: it advises on their variables, or shows a whole prompt as a sample. */
export function teachesPlugins({ body }: Prompt, fences: Fences): boolean {
  if (!SYNTAX.test(body)) return false;
  const isSample = (code: string): boolean =>
    code.startsWith('---\n') && code.includes('\ndescription:') && SYNTAX.test(code);
  return (
    ADVISES.test(body) ||
    (body.includes('\ndescription:') && fences.all().some(({ from, to }) => isSample(body.slice(from, to))))
  );
}

/** In such a prompt, a placeholder or variable is the subject of the text unless something shows that it is in use. */
export function withoutSamples(prompt: Prompt, marks: Mark[], fences: Fences, { files }: Lookup): Mark[] {
  if (marks.length === 0 || !teachesPlugins(prompt, fences)) return marks;
  const { body, kind, argumentHint } = prompt as Invocable;
  return marks.filter((mark) => {
    if (mark.type === 'literal' || (mark.type === 'variable' && mark.skill)) return true;
    if (mark.type === 'variable')
      return files.has(/^\/([\w./-]{0,300}\w)/.exec(body.slice(mark.end, mark.end + 302))?.[1] ?? '');
    const start = 'shell' in mark ? mark.shell.from - 2 : mark.start;
    return (kind === 'commands' || argumentHint !== undefined) && !fences.at(start) && !isInCodeSpan(body, start);
  });
}
