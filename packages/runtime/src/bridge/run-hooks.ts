import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { textIn, unlessThrown } from '../system.ts';
import { combine } from './answers.ts';
import { textOf } from './fields.ts';
import { conversationFolder, namesIn, openFolder } from './folder.ts';
import { firstTime, forget } from './memory.ts';
import { bridgeFailure } from './no-verdict.ts';
import { withoutPrelude } from './prelude.ts';
import { runScripts } from './run-scripts.ts';
import type { BridgeSpec, HookCall, HookRun, Outcome } from './types.ts';

/** Names a file to which each plugin's outcome is added as a line of JSON. `plugport doctor --try` reads it. */
export const TRACE_VARIABLE = 'PLUGPORT_TRACE';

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
    return traced(spec, await (event === 'Stop' ? runStop(run) : runEvent(run)));
  } catch (error) {
    return traced(spec, bridgeFailure(spec, event, error));
  }
}

function traced({ plugin }: BridgeSpec, outcome: Outcome): Outcome {
  const file = process.env[TRACE_VARIABLE];
  if (file) unlessThrown(() => appendFileSync(file, `${JSON.stringify({ plugin, ...outcome })}\n`));
  return outcome;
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

/** Leaves the reason of a Stop hook where every plugin finds it, until this plugin's next Stop. */
function noteFeedback(plugin: string, { sessionId }: HookCall, { decision, reason }: Outcome): void {
  const folder = join(conversationFolder(sessionId), 'feedback');
  try {
    for (const name of namesIn(folder)) if (name.startsWith(`${plugin}.`)) rmSync(join(folder, name), { force: true });
    if (decision !== 'deny') return;
    writeFileSync(join(openFolder(sessionId, 'feedback'), `${plugin}.${Date.now()}`), reason, { mode: 0o600 });
  } catch {
    // The agent must go on all the same.
  }
}

/** Whether a prompt is nothing but such reasons. Each counts once, so the user can still type the same words. */
function isFeedback(plugin: string, { sessionId, fields }: HookCall): boolean {
  const folder = join(conversationFolder(sessionId), 'feedback');
  const prompt = textOf(fields.prompt);
  const notes = namesIn(folder)
    .map((name) => ({ name, reason: textIn(join(folder, name)).trim() }))
    .filter(({ reason }) => reason && prompt.includes(reason))
    .sort((a, b) => b.reason.length - a.reason.length);
  const rest = notes.reduce((text, { reason }) => text.replace(reason, ''), prompt);
  return rest.trim() === '' && notes.filter(({ name }) => firstTime(plugin, sessionId, `feedback-${name}`)).length > 0;
}
