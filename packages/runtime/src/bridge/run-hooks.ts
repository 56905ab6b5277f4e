import { combine } from './answers.ts';
import { isFeedback, noteFeedback } from './feedback.ts';
import { firstTime, forget } from './memory.ts';
import { bridgeFailure } from './no-verdict.ts';
import { withoutPrelude } from './prelude.ts';
import { runScripts } from './run-scripts.ts';
import type { BridgeSpec, HookCall, HookRun, Outcome } from './types.ts';

/** Does for one plugin and one event what Claude Code would. It never fails: a crash is an outcome, and a guard's is a denial. */
export async function runHooks(
  spec: BridgeSpec,
  call: HookCall,
  scriptDir: string,
  deadline = Number.POSITIVE_INFINITY,
): Promise<Outcome> {
  const { event } = call;
  try {
    if (event === 'UserPromptSubmit' && spec.echoesFeedback && isFeedback(spec.plugin, call)) return combine([], event);
    const run = { spec, call: withoutPrelude(spec, call), scriptDir, deadline };
    return await (event === 'Stop' ? runStop(run) : runEvent(run));
  } catch (error) {
    return bridgeFailure(spec, event, error);
  }
}

function runEvent(run: HookRun): Promise<Outcome> {
  return run.spec.around?.(run, runScripts) ?? runScripts(run);
}

/** Scripts end their loop by `stop_hook_active`. Where the client does not send it, the last answer is remembered. */
async function runStop({ spec, call, ...rest }: HookRun): Promise<Outcome> {
  const memory = `${call.sessionId}-stop`;
  const told = call.fields.stop_hook_active;
  const fields = { ...call.fields, stop_hook_active: told ?? !firstTime(spec.plugin, memory, 'kept-going') };
  const outcome = await runEvent({ ...rest, spec, call: { ...call, fields } });
  if (told === undefined && outcome.decision !== 'deny') forget(spec.plugin, memory);
  if (spec.echoesFeedback) noteFeedback(spec.plugin, call, outcome);
  return outcome;
}
