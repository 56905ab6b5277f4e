import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileName, type Handler, type Outcome, textOf, withSlashes } from '../index.ts';
import { type Next, type SessionRun, withHandlers } from './step.ts';
import type { SessionPrompt } from './types.ts';

/** The hooks in a frontmatter run from when their skill is typed or loaded, or for as long as their agent works. */
export async function withArmedHooks(run: SessionRun, next: Next): Promise<Outcome> {
  const { spec, call, invoked = [] } = run;
  if (!spec.handlers.some(({ owner }) => owner)) return next(run);
  const arm = (prompt: SessionPrompt): void => writeFileSync(markOf(run, prompt), '');
  const called = calledAgents(run);

  // As in Claude Code, a skill's hooks see the end of the call that loads it, but not the prompt that names it.
  if (call.event === 'PostToolUse') for (const { prompt } of invoked) arm(prompt);
  if (call.event.startsWith('PostToolUse')) for (const agent of called) rmSync(markOf(run, agent), { force: true });
  if (call.event === 'UserPromptSubmit') disarmAgents(run);
  const active = spec.handlers.flatMap((handler) => activeForm(run, handler));
  const outcome = await next(withHandlers(run, active));
  if (outcome.decision === 'deny') return outcome;
  if (call.event === 'UserPromptSubmit') for (const { prompt } of invoked) arm(prompt);
  if (call.event === 'PreToolUse') for (const agent of called) arm(agent);
  return outcome;
}

function activeForm(run: SessionRun, handler: Handler): Handler[] {
  const { session, call, scriptDir } = run;
  if (!handler.owner) return [handler];
  const owner = session.prompts.find(({ key }) => key === handler.owner);
  if (!owner || handler.event !== call.event) return [];
  const named = isAgent(owner) && session.agents === 'named';
  if (!(named ? call.agent === owner.name : existsSync(markOf(run, owner)))) return [];
  const folder = owner.folder === undefined ? undefined : withSlashes(resolve(scriptDir, owner.folder));
  const spent = handler.once && join(run.folder(), `spent-${run.spec.handlers.indexOf(handler)}`);
  if (spent && existsSync(spent)) return [];
  const succeeded = spent ? (): void => writeFileSync(spent, '') : undefined;
  return [{ ...handler, owner: undefined, env: { CLAUDE_SKILL_DIR: folder }, succeeded }];
}

function calledAgents({ session, call }: SessionRun): SessionPrompt[] {
  if (session.agents !== 'while called') return [];
  const names = (call.tools ?? []).map(({ input }) => textOf(input.subagent_type));
  return session.prompts.filter((prompt) => isAgent(prompt) && names.includes(prompt.claude));
}

/** An agent that failed or was interrupted has no call that ends it. */
function disarmAgents(run: SessionRun): void {
  if (run.session.agents !== 'while called') return;
  for (const agent of run.session.prompts.filter(isAgent)) rmSync(markOf(run, agent), { force: true });
}

function isAgent({ key }: SessionPrompt): boolean {
  return key.startsWith('agents/');
}

function markOf({ folder }: SessionRun, { key }: SessionPrompt): string {
  return join(folder(), `armed-${fileName(encodeURIComponent(key))}`);
}
