import { rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BridgeSpec, type Handler, type HookRun, joinText, type Outcome, openFolder, textIn } from '../index.ts';
import { withArmedHooks } from './armed.ts';
import { withEnvironment } from './environment.ts';
import { withShellOutput } from './injections.ts';
import { withSkillCalls, withTypedPrompt } from './invocations.ts';
import { type Next, type SessionRun, type Step, withHandlers } from './step.ts';
import { withTranscript } from './transcript.ts';

/** Outermost first. Each does nothing for a plugin that does not need it. */
const STEPS: Step[] = [
  withTypedPrompt,
  withSkillCalls,
  withTranscript,
  withWaitingStart,
  withArmedHooks,
  withShellOutput,
  withEnvironment,
];

/** Adds to a bridge the parts of Claude Code that span a conversation. */
export function extend(spec: BridgeSpec): BridgeSpec {
  return { ...spec, around };
}

/** If a step fails, as on a full disk, the scripts that do not depend on it still run once, and their answer stands. */
async function around(run: HookRun, runScripts: (run: HookRun) => Promise<Outcome>): Promise<Outcome> {
  const { spec, call } = run;
  const failures = new Set<string>();
  const guarded =
    (next: Next, step: Step): Next =>
    async (given) => {
      let inner: Promise<Outcome> | undefined;
      try {
        return await step(given, (changed) => (inner = next(changed)));
      } catch (error) {
        failures.add(`The hook bridge of ${spec.plugin} failed: ${error}`);
        return inner ?? next(withoutStep(given, step, error));
      }
    };
  const session = spec.session ?? { prompts: [], seconds: {} };
  const outcome = await STEPS.reduceRight(guarded, runScripts)({ ...run, session, folder: ownFolder(run) });
  return { ...outcome, message: call.event === 'Reply' ? '' : joinText([outcome.message, ...failures]) };
}

/** Marks the hooks that cannot be asked without this step: those that may be armed, or those that read the transcript. */
function withoutStep(run: SessionRun, step: Step, error: unknown): SessionRun {
  const obstacle = `the conversation's state cannot be kept (${error}). Set XDG_STATE_HOME to a folder that you can write to`;
  const needsStep = ({ owner, readsTranscript }: Handler): unknown =>
    (step === withArmedHooks && owner) || (step === withTranscript && readsTranscript);
  const mark = (handler: Handler): Handler =>
    needsStep(handler) ? { ...handler, owner: undefined, obstacle } : handler;
  return withHandlers(run, run.spec.handlers.map(mark));
}

/** The plugin's folder in the conversation's, made when it is first asked for. */
function ownFolder({ spec, call }: HookRun): () => string {
  let folder: string | undefined;
  return () => {
    if (folder) return folder;
    folder = openFolder(call.sessionId, 'plugins', spec.plugin);
    // A conversation's age counts from its last use.
    utimesSync(join(folder, '..', '..'), new Date(), new Date());
    return folder;
  };
}

async function withWaitingStart(run: SessionRun, next: Next): Promise<Outcome> {
  const outcome = await next(run);
  const { event } = run.call;
  if (!run.session.startWaits || !['SessionStart', 'UserPromptSubmit'].includes(event)) return outcome;
  const file = join(run.folder(), 'start.md');
  if (event === 'SessionStart') {
    writeFileSync(file, outcome.context, { mode: 0o600 });
    return { ...outcome, context: '' };
  }
  if (outcome.decision === 'deny') return outcome;
  const context = joinText([textIn(file), outcome.context]);
  rmSync(file, { force: true });
  return { ...outcome, context };
}
