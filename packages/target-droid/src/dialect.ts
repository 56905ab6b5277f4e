import {
  blockReason,
  claudeReply,
  type Dialect,
  type Outcome,
  readPayload,
  serve,
  textOf,
} from '@plugport/runtime/bridge';
import { TOOLS } from './tools.ts';

const SHOW_MESSAGES = ['PostToolUse', 'Stop'];

/**
 * Droid heeds only the first `permissionDecision` among all hooks, so an approval hides a later denial.
 * The bridge therefore gives none, and blocks by exit 2, which counts whatever the others say.
 */
export const dialect: Dialect = {
  read(payload, event, spec) {
    const call = readPayload(payload, event, spec, TOOLS);
    call.fields.permission_mode = payload.permission_mode === 'spec' ? 'plan' : 'default';
    return call;
  },

  reply(given, event, call) {
    const outcome = event === 'UserPromptSubmit' ? withOutputInPrompt(given, textOf(call?.fields.prompt)) : given;
    // Droid takes `ask` and runs the tool all the same.
    const reason = blockReason(outcome, { rewrite: true });
    const fields = {
      ...claudeReply(outcome, event, { updatedInput: reason ? undefined : outcome.updatedInput }),
      ...(outcome.halt && { continue: false, stopReason: outcome.halt }),
    };
    // `{}` would reach the model as context.
    const stdout = Object.values(fields).some((value) => value !== undefined) ? fields : '';
    if (reason) return { stdout, stderr: reason, code: 2 };
    // At the other events a message is only logged. Exit 1 shows it, and blocks nothing.
    const hidden = event === 'PreToolUse' || (!SHOW_MESSAGES.includes(event) && !outcome.context);
    return outcome.message && hidden ? { stdout, stderr: outcome.message, code: 1 } : { stdout };
  },
};

/** Droid keeps only the first hook's context, and a command must not lose its output to another plugin's. */
function withOutputInPrompt(outcome: Outcome, prompt: string): Outcome {
  const { context, shellOutput } = outcome;
  if (!shellOutput) return outcome;
  const updatedInput = { prompt: `${prompt}\n\n<system-notification>\n${shellOutput}\n</system-notification>` };
  return { ...outcome, context: context.slice(0, -shellOutput.length).trimEnd(), updatedInput };
}

export const main = serve(dialect);
