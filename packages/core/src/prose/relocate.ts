import { isAbsolute } from 'node:path';
import type { Conversion } from '../model/conversion.ts';
import type { Prompt } from '../model/plugin.ts';
import type { Mark } from './marks.ts';
import { scanBody, scanDescription } from './scan.ts';
import { replaceMarks, spellReference, spellReferences } from './spell.ts';
import { spellVariable } from './variables.ts';

/** A prompt for a client that speaks Claude's own language: only what names the plugin, or a place in it, changes. */
export function relocatePrompt(c: Conversion, prompt: Prompt): { description: string; body: string } {
  const isFilledIn = prompt.kind === 'commands' || prompt.kind === 'skills';
  const spell = (mark: Mark): string | undefined => {
    if (mark.type === 'literal') return isFilledIn ? undefined : mark.text;
    if (mark.type === 'option') return spellVariable(c, prompt, mark);
    if (mark.type !== 'variable') return spellReference(c, mark);
    const path = mark.name.startsWith('PLUGIN_') ? spellVariable(c, prompt, mark) : undefined;
    return path && isFilledIn && !isAbsolute(path) ? `\${CLAUDE_PROJECT_DIR}/${path}` : path;
  };
  return {
    description: spellReferences(c, scanDescription(c.whole, prompt)),
    body: replaceMarks(scanBody(c.whole, prompt), spell),
  };
}
