import { combine } from './answers.ts';
import { joinText, textOf } from './fields.ts';
import { fitContexts } from './long-context.ts';
import type { Fields, Outcome } from './types.ts';

/** The outcomes of all plugins as one, by the rules for one plugin's scripts. */
export function combinePlugins(outcomes: Outcome[], event: string, sessionId: string, contextLimit?: number): Outcome {
  // A client may carry the output of a prompt's commands apart from the rest, and takes it from the end.
  const shellOutput = joinText(outcomes.map((each) => each.shellOutput ?? ''));
  const contexts = outcomes.map(({ context, shellOutput: own = '' }) =>
    context.slice(0, context.length - own.length).trimEnd(),
  );
  const context = joinText(fitContexts([...contexts, shellOutput], sessionId, contextLimit));
  const combined = combine(outcomes, event);
  return {
    ...combined,
    context,
    shellOutput: context.endsWith(shellOutput) ? shellOutput : undefined,
    updatedInput: combined.updatedInput && changedInput(outcomes),
  };
}

/** A plugin that only loads its variables must not undo what another plugin's script changed, nor lose its line by that. */
function changedInput(outcomes: Outcome[]): Fields | undefined {
  const loading = outcomes.findLast(({ prelude }) => prelude);
  const changed = outcomes.findLast(({ updatedInput, prelude }) => updatedInput && !prelude)?.updatedInput;
  if (!changed || !loading?.prelude) return changed ?? loading?.updatedInput;
  const command = textOf(changed.command);
  return command.startsWith(loading.prelude) ? changed : { ...changed, command: loading.prelude + command };
}
