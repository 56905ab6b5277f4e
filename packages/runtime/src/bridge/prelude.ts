import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Env } from '../home.ts';
import { fieldsOf, textOf } from './fields.ts';
import { conversationFolder } from './folder.ts';
import { quoted } from './shell.ts';
import type { BridgeSpec, HookCall, ToolCall } from './types.ts';

/** Holds, as JSON, what the variables that plugins set for the agent's shell were before. */
export const FORMER_VALUES = 'PLUGPORT_FORMER_VALUES';

/** The script that loads what all plugins set for the agent's shell. */
export function loaderOf(sessionId: string): string {
  return join(conversationFolder(sessionId), 'environment.sh');
}

/** The client's environment without those variables, which in Claude Code reach no hook. */
export function hookEnvironment(): Env {
  const env: Env = { ...process.env, CLAUDE_ENV_FILE: undefined };
  for (const [name, value] of Object.entries(fieldsOf(env[FORMER_VALUES]))) env[name] = textOf(value) || undefined;
  return env;
}

/** Scripts see a command without the line that loads the environment, and a command that they change keeps it. */
export function withoutPrelude(spec: BridgeSpec, call: HookCall): HookCall {
  const open = (tool: ToolCall): ToolCall => {
    const command = textOf(tool.input.command);
    const line = command.startsWith(". '") && preludeOf(call.sessionId);
    if (!tool.names.includes('Bash')) return tool;
    if (line && command.startsWith(line))
      return withPrelude({ ...tool, input: { ...tool.input, command: command.slice(line.length) } }, call.sessionId);
    return spec.changesCompete ? withPrelude(tool, call.sessionId) : tool;
  };
  return { ...call, tools: call.tools?.map(open) };
}

/** The same call, whose input goes back to the client with that line first, once there is something to load. */
export function withPrelude(tool: ToolCall, sessionId: string): ToolCall {
  const { toNative } = tool;
  if (!toNative) return tool;
  return {
    ...tool,
    toNative(input) {
      const [line, command] = [preludeOf(sessionId), textOf(input.command)];
      const wanted = command !== '' && !command.startsWith(line) && existsSync(loaderOf(sessionId));
      return toNative(wanted ? { ...input, command: line + command } : input);
    },
  };
}

/** A plain command on a line of its own: clients still judge each command after it by their rules. */
export function preludeOf(sessionId: string): string {
  return `. ${quoted(loaderOf(sessionId))}\n`;
}
