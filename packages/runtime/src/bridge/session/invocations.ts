import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { filesOf, type Outcome, type ToolCall, textOf } from '../index.ts';
import { type Next, type SessionRun, withFields } from './step.ts';
import type { Invocation, SessionPrompt, SessionSpec } from './types.ts';

/** Tools keep their skills in a hidden folder. Reading one that a repository publishes is only work on it. */
const SKILLS_FOLDER = /[\\/]\.[\w-]+[\\/](?:\w+[\\/])?skills$/;

/** Gives scripts a typed command as Claude Code spells it, however the client passes it on. */
export function withTypedPrompt(run: SessionRun, next: Next): Promise<Outcome> {
  if (run.call.event !== 'UserPromptSubmit') return next(run);
  const { session } = run;
  const text = textOf(run.call.fields.prompt);
  const found = (session.typed ?? []).flatMap((form) => [...text.matchAll(new RegExp(form, 'g'))]);
  const named = (group: string): Invocation[] =>
    found.flatMap(({ groups = {} }) => {
      const prompt = promptNamed(session, groups[group]);
      return prompt ? { prompt, args: groups.args?.trim() ?? '' } : [];
    });
  const [typed] = named('name');
  const invoked = [...(typed ? [typed] : []), ...named('mention').filter(({ prompt }) => prompt !== typed?.prompt)];
  const prompt = typed ? `/${typed.prompt.claude} ${typed.args}`.trim() : (typedElsewhere(run, found) ?? text);
  return next({ ...withFields(run, { prompt }), invoked });
}

/** A command or skill that is not this plugin's. Its arguments must be known, or a guard would not see them. */
function typedElsewhere({ session, scriptDir }: SessionRun, found: RegExpMatchArray[]): string | undefined {
  const match = found.find(({ groups }) => groups?.name !== undefined && groups.args !== undefined);
  const { name = '', args = '' } = match?.groups ?? {};
  if (!match || match[0].startsWith('/')) return undefined;
  // Without a slash or a frame of the client's, only a skill of that name shows that it is no ordinary word.
  const { skillsFolder } = session;
  if (skillsFolder !== undefined && !existsSync(resolve(scriptDir, skillsFolder, name, 'SKILL.md'))) return undefined;
  return `/${name} ${args.trim()}`.trim();
}

/** Gives scripts a Skill call under Claude's name for the skill, also where the model loads one by reading its file. */
export function withSkillCalls(run: SessionRun, next: Next): Promise<Outcome> {
  const { call, session } = run;
  if (!call.tools) return next(run);
  const tools = [...call.tools, ...call.tools.flatMap((tool) => skillsRead(run, tool))].map((tool) => {
    const prompt = tool.names.includes('Skill') && promptNamed(session, textOf(tool.input.skill));
    return prompt ? { ...tool, input: { ...tool.input, skill: prompt.claude } } : tool;
  });
  const invoked = (call.event === 'PostToolUse' ? tools : []).flatMap(({ names, input }) => {
    const prompt = names.includes('Skill') && promptNamed(session, textOf(input.skill));
    return prompt ? { prompt, args: textOf(input.args) } : [];
  });
  return next({ ...run, call: { ...call, tools }, invoked });
}

function skillsRead({ session, call, scriptDir }: SessionRun, tool: ToolCall): ToolCall[] {
  const { skillsFolder } = session;
  if (skillsFolder === undefined || !tool.names.some((name) => name === 'Read' || name === 'Bash')) return [];
  const holdsSkills = (folder: string): boolean =>
    folder === resolve(scriptDir, skillsFolder) || SKILLS_FOLDER.test(folder);
  return [...new Set(filesOf(tool, call.cwd))]
    .filter((file) => basename(file) === 'SKILL.md' && holdsSkills(dirname(dirname(file))))
    .map((file) => basename(dirname(file)))
    .map((skill) => {
      const response = tool.response === undefined ? undefined : { success: true, commandName: skill };
      return { names: ['Skill'], input: { skill }, response, implied: true };
    });
}

/** An agent can be typed or loaded only where it is a skill, which is where the client has no agents. */
function promptNamed({ prompts, agents }: SessionSpec, name: string | undefined): SessionPrompt | undefined {
  const typable = prompts.filter(({ key }) => !agents || !key.startsWith('agents/'));
  return typable.find((prompt) => prompt.name === name) ?? typable.find((prompt) => prompt.claude === name);
}
