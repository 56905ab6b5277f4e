import {
  type Dialect,
  type Fields,
  fieldsOf,
  firstTime,
  type HookCall,
  type Outcome,
  serve,
  textOf,
} from '@plugport/runtime/bridge';
import { readCalls } from './calls.ts';

/** Antigravity ignores a hook that exits with anything but 0, so every answer is JSON. */
export const dialect: Dialect = {
  read(payload, event, spec) {
    const sessionId = textOf(payload.conversationId);
    // Hooks start in the plugin's folder.
    const cwd = textOf(Array.isArray(payload.workspacePaths) && payload.workspacePaths[0]) || process.cwd();
    const transcript_path = spec.session?.record && recordPath(textOf(payload.transcriptPath));
    const call = (fields: Fields): HookCall => ({ event, sessionId, cwd, fields: { ...fields, transcript_path } });
    const error = textOf(payload.error) || undefined;
    if (event === 'SessionStart') return call({ source: 'startup' });
    if (event === 'Stop')
      return error || /error|cancel|max_/i.test(textOf(payload.terminationReason)) ? undefined : call({});
    if (event === 'UserPromptSubmit') {
      // The event comes before every call of the model, and only the first follows a prompt.
      const prompt = textOf(payload.lastUserInput);
      const isNew = firstTime(spec.plugin, sessionId, `prompt-${prompt.slice(0, 150)}-${prompt.length}`);
      return isNew || !payload.invocationNum ? call({ prompt }) : undefined;
    }
    // One event serves both of Claude's.
    if (event !== 'PreToolUse' && (event === 'PostToolUseFailure') !== (error !== undefined)) return undefined;
    const tools = readCalls(fieldsOf(payload.toolCall), spec, cwd, event === 'PostToolUse' ? '' : undefined);
    return { ...call({ error }), tools };
  },

  reply: (outcome, event) => ({ stdout: answer(outcome, event), stderr: outcome.message }),
};

export const main = serve(dialect);

/** The docs show it with a leading `~`. */
function recordPath(given: string): string {
  return given.replace(/^~(?=[\\/])/, () => process.env.HOME ?? process.env.USERPROFILE ?? '~');
}

function answer({ decision, reason, updatedInput, context }: Outcome, event: string): Fields {
  const denied = decision === 'deny';
  if (event === 'PreToolUse') {
    // There is no neutral answer; by the newer docs `allow` leaves the call to the user's own policy.
    // A plain `ask` would give way to "Always Allow".
    const verdict = decision === 'ask' ? 'force_ask' : (decision ?? 'allow');
    return { decision: verdict, reason: reason || undefined, overwrite: updatedInput };
  }
  if (event === 'Stop') return denied ? { decision: 'continue', reason } : { decision: 'stop' };
  if (denied) return { injectSteps: [{ errorMessage: { userMessage: reason } }], terminationBehavior: 'terminate' };
  return context && !event.startsWith('Post') ? { injectSteps: [{ systemMessage: { systemMessage: context } }] } : {};
}
