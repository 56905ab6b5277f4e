import { asList, unique } from '@plugport/utils';
import { seesPrompts } from '../convert/session/needs.ts';
import { carriesOwnHooks } from '../convert/session/own-hooks.ts';
import { claudeName } from '../convert/session/prompts.ts';
import { bridgedShells } from '../convert/session/shells.ts';
import { report } from '../findings.ts';
import type { Conversion } from '../model/conversion.ts';
import { keyOf } from '../model/kinds.ts';
import type { Invocable, Prompt } from '../model/plugin.ts';
import type { PromptStyle } from '../model/target.ts';
import { writtenPath } from '../places.ts';
import { type Mark, PATH_MARKS } from './marks.ts';
import { scanBody } from './scan.ts';
import { wrapShells } from './shells.ts';
import { replaceMarks, spellNeutral, spellReference } from './spell.ts';
import { spellVariable } from './variables.ts';

/** A prompt's body for this client: references, variables, arguments and shell commands, in its style or as instructions. */
export function renderBody(c: Conversion, prompt: Prompt, style: PromptStyle = {}, neutral = false): string {
  const scanned = scanBody(c.whole, prompt);
  const protect = style.protect ?? ((text: string): string => text);
  const hasShells = scanned.marks.some(({ type }) => type === 'shell-open');
  const wrappers = hasShells ? wrapShells(c, prompt as Invocable, style) : undefined;
  const typed = typedMark(c, prompt, style, scanned.marks);
  if (scanned.marks.length === 0 && !typed && !style.protect && !style.dropsArguments && !prompt.fields.capabilities)
    return scanned.text;
  const standIns = new Map<string, string>();
  const folders = new Set<string>();

  const spell = (mark: Mark): string | undefined => {
    if (mark.type === 'shell-open' || mark.type === 'shell-close') {
      return wrappers?.get(mark.shell)?.[mark.type === 'shell-open' ? 0 : 1];
    }
    if (mark.type === 'arguments' || mark.type === 'argument') {
      const native = mark.type === 'arguments' ? style.all : style.position?.(mark.index);
      if (native) return native;
      const label = mark.type === 'arguments' ? '<arguments>' : `<${mark.name ?? `argument ${mark.index + 1}`}>`;
      standIns.set(label, mark.type === 'arguments' ? 'all of that text' : `word ${mark.index + 1} of it`);
      return label;
    }
    if (mark.type === 'literal') return protect(mark.text);
    const spelled = spellVariable(c, prompt, mark) ?? (neutral ? spellNeutral(c, mark) : spellReference(c, mark));
    const folder = spelled && PATH_MARKS.includes(mark.type) && /^\.\w+\//.exec(spelled)?.[0];
    if (folder) folders.add(`\`${folder}\``);
    return spelled === undefined ? undefined : protect(spelled);
  };
  const body = replaceMarks(scanned, spell, protect);

  if (standIns.size > 0) report(c, prompt, 'arguments-reworded', 'placeholders are explained to the model');
  const before = [
    typed,
    standIns.size > 0 && explainArguments(standIns, style),
    folders.size > 0 && `Paths in ${[...folders].join(' and ')} start at the project's root.`,
  ];
  const after = [
    protect(listCapabilities(prompt)),
    protect(pointToCommands(c, prompt, scanned.marks)),
    passArguments(prompt, scanned.marks, style),
  ];
  const [head, tail] = [before, after].map((notes) => notes.filter(Boolean).join('\n\n'));
  return head || tail ? `${head && `${head}\n\n`}${body.trimEnd()}${tail && `\n\n${tail}`}` : body;
}

function explainArguments(standIns: Map<string, string>, style: PromptStyle): string {
  const given = style.all
    ? `The user's arguments are: ${style.all}\n`
    : 'The user may have given arguments with this request. ';
  const meanings = [...standIns].map(([label, meaning]) => `\`${label}\` stands for ${meaning}`);
  return `${given}Below, ${meanings.join(', ')}.`;
}

/** Makes up for clients that drop unused arguments, or that pour them into the last placeholder. */
function passArguments(prompt: Prompt, marks: Mark[], style: PromptStyle): string | undefined {
  if (prompt.kind !== 'commands') return undefined;
  const highest = marks.reduce((most, mark) => (mark.type === 'argument' ? Math.max(most, mark.index) : most), -1);
  if (highest >= 0)
    return style.lastTakesRest ? `Further arguments, if any: ${style.position?.(highest + 1)}` : undefined;
  return style.dropsArguments && !marks.some(({ type }) => type === 'arguments') ? style.all : undefined;
}

/** In Claude Code the model can start a command, and plugins chain their commands that way. */
function pointToCommands(c: Conversion, prompt: Prompt, marks: Mark[]): string {
  const { typedCommands, commandFile } = c.target.prose;
  if (!typedCommands || !c.layout.commands || prompt.kind === 'rules') return '';
  const chains = marks.some((mark) => {
    const named = mark.type === 'invoke' && mark.component !== prompt && mark.component;
    return named && named.kind === 'commands' && named.modelInvocable && c.names.has(keyOf(named));
  });
  if (!chains) return '';
  report(c, prompt, 'form-changed', 'the model cannot start the commands that it names, and is told to read them');
  const file = `${writtenPath(c.site, c.layout.commands)}/<name>${commandFile}`;
  return `Where this text has you run a \`/<name>\` command yourself, read \`${file}\` and follow it.`;
}

function listCapabilities({ fields }: Prompt): string {
  const items = unique(
    asList(fields.capabilities).map((item) => `- ${typeof item === 'string' ? item : JSON.stringify(item)}`),
  );
  return items.length > 0 ? `## Capabilities\n\n${items.join('\n')}` : '';
}

/**
 * The lines with which Claude Code tells its model what was typed. Where hooks get only a command's filled-in text, they
 * start that text, for the plugins whose bridge has to know.
 */
function typedMark(c: Conversion, prompt: Prompt, style: PromptStyle, marks: Mark[]): string | undefined {
  const when = c.target.hooks.session?.marks;
  if (!when || !style.all || !(prompt as Invocable).userInvocable) return undefined;
  if (when !== 'always' && !marks.some(({ type }) => type === 'argument' || type === 'arguments')) return undefined;
  if (!seesPrompts(c) && !carriesOwnHooks(c, prompt) && !bridgedShells(c).has(prompt as Invocable)) return undefined;
  return `<command-name>/${claudeName(c.whole, prompt)}</command-name>\n<command-args>${style.all}</command-args>`;
}
