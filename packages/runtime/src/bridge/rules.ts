import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { realPath } from '../system.ts';
import { textOf } from './fields.ts';
import { projectPath } from './match.ts';
import { firstTime, forget } from './memory.ts';
import { onlyReads } from './read-only.ts';
import { splitShell } from './shell.ts';
import type { BridgeSpec, HookCall, ToolCall } from './types.ts';

/** The events that bring the always-on rules. A subagent may start without the conversation. */
const OPENINGS = ['UserPromptSubmit', 'SubagentStart'];

/** The rules that this call brings into the conversation: each once, and again after a compaction. */
export function dueRules(spec: BridgeSpec, call: HookCall, project: string): string[] {
  if (spec.rules.length === 0) return [];
  const restarted = call.event === 'SessionStart' && ['compact', 'clear'].includes(textOf(call.fields.source));
  if (restarted || call.event.endsWith('Compact')) forget(spec.plugin, call.sessionId);
  const files = call.event === 'PostToolUse' ? (call.tools ?? []).flatMap((tool) => filesOf(tool, call.cwd)) : [];
  const paths = files.flatMap(
    (file) => projectPath(project, file) ?? projectPath(realPath(project), realPath(file)) ?? [],
  );
  const applies = (pattern: string): boolean => paths.some((path) => new RegExp(pattern).test(path));
  return spec.rules
    .filter(({ patterns }) => (patterns.length > 0 ? patterns.some(applies) : OPENINGS.includes(call.event)))
    .filter(({ name }) => firstTime(spec.plugin, call.sessionId, `rule-${call.agentId ?? ''}-${name}`))
    .map(({ text }) => text);
}

/** Models read through the shell too, and some clients give them no other way. */
export function filesOf({ names, input }: ToolCall, cwd: string): string[] {
  if (!names.includes('Bash')) return typeof input.file_path === 'string' ? [input.file_path] : [];
  return splitShell(textOf(input.command))
    .commands.filter((words) => onlyReads(words) && !['ls', 'find', 'stat', 'echo', 'cd'].includes(words[0] ?? ''))
    .flatMap((words) => words.slice(1).map((word) => resolve(cwd, textOf(input.workdir), word)))
    .filter((file) => existsSync(file));
}
