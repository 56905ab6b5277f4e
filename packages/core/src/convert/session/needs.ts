import { matches } from '@plugport/runtime';
import { cached } from '@plugport/utils';
import type { Conversion } from '../../model/conversion.ts';
import { promptsOf } from '../../model/kinds.ts';
import type { Extra, Hook } from '../../model/plugin.ts';
import { hooksMention, runsPackage } from './mentions.ts';
import { skipsHooks } from './own-hooks.ts';

/** The events at which scripts look back over the conversation. */
const LOOKS_BACK = /Stop$|^(?:SessionEnd|PreCompact)$/;

/** Whether this hook is taken to read the transcript. A mention counts for the likely readers, or else for all. */
export function readsTranscript(c: Conversion, hook: Hook): boolean {
  if (LOOKS_BACK.test(hook.event)) return runsPackage(hook) || hooksMention(c, 'transcript_path');
  return hooksMention(c, 'transcript_path') && !allHooks(c).some(({ event }) => LOOKS_BACK.test(event));
}

export function writesEnvironment(c: Conversion, hook: Hook): boolean {
  if (hook.event !== 'SessionStart') return false;
  const canPassOn = ['variables', 'file'].includes(c.target.hooks.session?.shell ?? '');
  return hooksMention(c, 'CLAUDE_ENV_FILE') || (canPassOn && runsPackage(hook));
}

/** Whether this hook is about skills: by name, or as one for all tools whose script looks for them. */
export function watchesSkills(c: Conversion, { event, matcher, if: rule }: Hook): boolean {
  if (!event.includes('ToolUse') || !matches(matcher, 'Skill')) return false;
  if (rule !== undefined) return rule.startsWith('Skill');
  return !matches(matcher, 'Zq') || hooksMention(c, '"Skill"') || hooksMention(c, "'Skill'");
}

/** Whether this hook looks for the plugin's own commands in a prompt. */
export function watchesCommands(c: Conversion, { event }: Hook): boolean {
  const { name, commands } = c.whole;
  return (
    event === 'UserPromptSubmit' && [name, ...commands.map(({ id }) => id)].some((id) => hooksMention(c, `/${id}`))
  );
}

/** Whether this is a program of the plugin's `bin/` that the bridge puts on the shell's PATH. */
export function isCarriedProgram(c: Conversion, { id }: Extra): boolean {
  return id.startsWith('bin/') && c.target.hooks.session?.shell !== undefined && !skipsHooks(c.options);
}

export function setsEnvironment(c: Conversion): boolean {
  const { hooks, other } = c.plugin;
  return hooks.some((hook) => writesEnvironment(c, hook)) || other.some((extra) => isCarriedProgram(c, extra));
}

/** Whether a script may get to see what was typed, in a prompt or in the transcript. */
export function seesPrompts(c: Conversion): boolean {
  return allHooks(c).some((hook) => hook.event === 'UserPromptSubmit' || readsTranscript(c, hook));
}

const hooksOf = new WeakMap<Conversion['plugin'], Hook[]>();

function allHooks({ plugin }: Conversion): Hook[] {
  return cached(hooksOf, plugin, () => [...plugin.hooks, ...promptsOf(plugin).flatMap(({ hooks }) => hooks ?? [])]);
}
