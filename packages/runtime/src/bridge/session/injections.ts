import { existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  type Env,
  hookEnvironment,
  joinText,
  loaderOf,
  type Outcome,
  pluginVariables,
  quoted,
  runHandler,
  textIn,
  withSlashes,
} from '../index.ts';
import { fillCommand, isPermitted, standIn } from './shell-templates.ts';
import type { Next, SessionRun } from './step.ts';
import type { Invocation, ShellTemplate } from './types.ts';

/** Claude's limit for the output of one shell command, in characters. */
const MAX_OUTPUT = 30_000;

interface Ran {
  text: string;
  failed?: boolean;
}

/** Runs the `` !`command` `` lines of what was typed or loaded. As in Claude Code, one that fails stops the prompt. */
export async function withShellOutput(run: SessionRun, next: Next): Promise<Outcome> {
  const outcome = await next(run);
  if (outcome.decision === 'deny' || !run.session.prompts.some(({ shells }) => shells)) return outcome;
  const deadline = Date.now() + (run.session.seconds[run.call.event] ?? 0) * 1000;
  const blocks: string[] = [];
  for (const invocation of dueInvocations(run)) {
    const { name, shells = [] } = invocation.prompt;
    const texts = [`The shell commands of ${name} have been run for you. This is their output:`];
    for (const shell of shells) {
      const { text, failed } = await runShell(run, invocation, shell, deadline);
      if (failed && run.call.event === 'UserPromptSubmit')
        return { ...outcome, decision: 'deny', reason: `A shell command of ${name} failed:\n${text}` };
      texts.push(text);
    }
    blocks.push(texts.join('\n\n'));
  }
  const shellOutput = joinText(blocks);
  return { ...outcome, context: joinText([outcome.context, shellOutput]), shellOutput };
}

/** A model often loads the skill that the user has just typed, and its commands must not run twice for that. */
function dueInvocations({ call, folder, invoked = [] }: SessionRun): Invocation[] {
  const due = invoked.filter(({ prompt }) => prompt.shells);
  if (call.event !== 'UserPromptSubmit' && due.length === 0) return [];
  const file = join(folder(), 'typed');
  if (call.event === 'UserPromptSubmit') {
    writeFileSync(file, due.map(({ prompt }) => prompt.key).join('\n'));
    return due;
  }
  const typed = textIn(file).split('\n');
  const lacksArguments = ({ prompt, args }: Invocation): boolean =>
    args === '' && (prompt.shells ?? []).flat().some((part) => typeof part !== 'string' && !part.variable);
  return due.filter((invocation) => !typed.includes(invocation.prompt.key) && !lacksArguments(invocation));
}

async function runShell(run: SessionRun, invocation: Invocation, shell: ShellTemplate, deadline: number): Promise<Ran> {
  const { prompt, args } = invocation;
  const variables = variablesFor(run, invocation);
  const line = fillCommand(shell, args, (name) => variables[name] ?? '');
  if (!isPermitted(fillCommand(shell, args, standIn), prompt.allowed ?? []))
    return { text: `$ ${line}\n(not run: with these arguments its allowed-tools do not permit it)` };

  const loader = loaderOf(run.call.sessionId);
  const command = `${existsSync(loader) ? `. ${quoted(loader)}\n` : ''}${line}`;
  const timeout = Math.max(Math.round((deadline - Date.now()) / 1000), 1);
  const handler = { event: run.call.event, command, shell: 'bash', timeout };
  const env = { ...hookEnvironment(), ...variables, CLAUDE_CODE_SESSION_ID: run.call.sessionId };
  const { code, stdout, stderr } = await runHandler(handler, {
    input: '',
    cwd: run.call.cwd,
    env,
    deadline: run.deadline,
  });
  const output = [stdout.trimEnd(), stderr.trimEnd()].filter(Boolean).join('\n') || '(no output)';
  const cut = output.length > MAX_OUTPUT ? `\n(${output.length - MAX_OUTPUT} more characters are left out)` : '';
  // To these, 1 means "no match" or "they differ".
  const answered = code === 1 && /(?:^|[|;&]\s*)(?:grep|rg|find|diff|test|\[) [^|;&]*$/.test(line);
  return { text: `$ ${line}\n${output.slice(0, MAX_OUTPUT)}${cut}`, failed: code !== 0 && !answered };
}

function variablesFor({ spec, call, scriptDir }: SessionRun, { prompt }: Invocation): Env {
  return {
    ...pluginVariables(spec, scriptDir, call.cwd),
    CLAUDE_SKILL_DIR: prompt.folder === undefined ? undefined : withSlashes(resolve(scriptDir, prompt.folder)),
    CLAUDE_SESSION_ID: call.sessionId,
  };
}
