import { type Fields, fileNamed, hooks, type Input, type Item, leave, PROJECT } from '@plugport/readers';
import { asText, PlugportError } from '@plugport/utils';
import { MANAGERS } from '../known.ts';
import type { Context } from '../model.ts';

const CLAUDE_EVENTS = `SessionStart SessionEnd Setup UserPromptSubmit UserPromptExpansion PreToolUse PostToolUse
  PostToolUseFailure PostToolBatch PermissionRequest PermissionDenied Stop StopFailure SubagentStart SubagentStop PreCompact
  PostCompact Notification MessageDisplay InstructionsLoaded ConfigChange CwdChanged FileChanged DirectoryAdded WorktreeCreate
  WorktreeRemove TaskCreated TaskCompleted TeammateIdle Elicitation ElicitationResult`.split(/\s+/);

const OTHER_NAMES = new Map([
  ['beforesubmitprompt', 'UserPromptSubmit'],
  ['userpromptsubmitted', 'UserPromptSubmit'],
  ['agentstop', 'Stop'],
]);

/** How a hook's command starts a path from the project's root. */
export const IN_PROJECT = `"\${${PROJECT}}"`;

export function claudeEvent(written: string): string | undefined {
  const name = written.toLowerCase();
  return OTHER_NAMES.get(name) ?? CLAUDE_EVENTS.find((event) => event.toLowerCase() === name);
}

/** One event's hooks, as a manager writes them for Claude Code. `at` is where the list stands, and ends with the event. */
export function hooksIn(
  context: Context,
  input: Input,
  list: unknown,
  at: string[],
  reshape: (handler: Fields) => Fields,
): Item[] {
  const written = at.at(-1) ?? '';
  if (!Array.isArray(list)) throw new PlugportError('input', `the hooks of ${written} are not a list`);
  const event = claudeEvent(written);
  if (!event) {
    nameHook(input, written, `Claude's format has no ${written} event, so that hook is not imported`);
    return [];
  }
  const speaksClaude = context.tools.find(({ isSourceFormat }) => isSourceFormat);
  const items = hooks({ speaksClaude, reshape }).read({ hooks: { [event]: list } }, input);
  for (const { origins, fields } of items) {
    origins[0].at = [...at, ...(origins[0].at ?? []).slice(2)];
    nameScripts(context, input, asText((fields.handler as Fields).command) ?? '');
  }
  return items;
}

export function nameHook(input: Input, event: string, message: string): void {
  leave(input, 'hook-kept', message, { component: `hooks/${input.tool}:${event}` });
}

/** Hooks go on running the project's own scripts, so whoever removes the manager's folder has to know of them. */
function nameScripts({ id, reading }: Context, input: Input, command: string): void {
  const folder = MANAGERS.find((manager) => manager.id === id)?.folders[0];
  const paths = (command.match(/[\w./-]+/g) ?? []).map((word) => word.replace(/^\.?\//, ''));
  for (const path of paths.filter((each) => each.startsWith(`${folder}/`))) {
    const entry = fileNamed(input, '', path);
    if (!entry || reading.seen.has(path)) continue;
    reading.seen.add(path);
    leave({ ...input, entry }, 'not-imported', 'an imported hook runs it from here, so keep it');
  }
}
