import { MINOR_TOOLS, parseRule } from '@plugport/core';
import type { ToolSpec } from '@plugport/runtime';
import { asList, own, unique } from '@plugport/utils';
import type { Item } from '../model.ts';
import { note, noteLostLimit } from '../read/input.ts';

/** How a client names tools in a limit. */
export interface ToolNames {
  /** The converter's own table. */
  table: readonly ToolSpec[];
  /** Older names, and names of sets. An empty list is a tool that Claude Code does not have. */
  more?: Record<string, readonly string[]>;
  /** The server and the tool that a name stands for, if it is an MCP tool's. */
  mcp?(name: string): [server?: string, tool?: string] | undefined;
}

export const READ = ['Read', 'Grep', 'Glob'];
export const WRITE = ['Edit', 'Write'];
export const WEB = ['WebFetch', 'WebSearch'];

const POWERS = [...READ, ...WRITE, 'NotebookEdit', 'Bash', ...WEB, 'Agent'];
const CLAUDE_TOOLS = [...POWERS, ...MINOR_TOOLS, 'Task', 'TodoWrite', 'Skill', 'AskUserQuestion'];

/** A list, or one text with commas. A name may hold spaces. */
export function namesIn(value: unknown): string[] {
  return asList(value)
    .flatMap((each) =>
      String(each)
        .replace(/^\[(.*)\]$/s, '$1')
        .split(/,(?![^(]*\))/),
    )
    .map((name) => name.trim().replace(/^["']|["']$/g, ''))
    .filter(Boolean);
}

/** Claude's tools for a client's names. Returns nothing for "every tool". */
export function toClaudeTools(item: Item, names: string[], spelling: ToolNames): string[] | undefined {
  if (names.includes('*')) return undefined;
  const found = names.map((name) => ({ name, tools: toolsNamed(name, spelling) }));
  const missing = found.filter(({ tools }) => tools.length === 0).map(({ name }) => name);
  if (missing.length > 0) note(item, 'tool-missing', `only its own tool has ${missing.join(', ')}`);
  return unique(found.flatMap(({ tools }) => tools));
}

function toolsNamed(name: string, { table, more, mcp }: ToolNames): readonly string[] {
  const rows = table.filter(({ native }) => native === name);
  const known = own(more, name) ?? (rows.length > 0 ? rows.flatMap(({ claude }) => claude) : undefined);
  if (known) return known;
  // People copy their Claude agents to other tools as they are.
  if (name.startsWith('mcp__') || CLAUDE_TOOLS.includes(parseRule(name).tool)) return [name];
  const [server, tool] = mcp?.(name) ?? [];
  if (!server) return [];
  return [`mcp__${server.replace(/[^\w*-]/g, '_')}${tool && tool !== '*' ? `__${tool}` : ''}`];
}

/** Narrows an agent, or a prompt, to these tools. */
export function allowOnly(item: Item, tools: string[] | undefined): void {
  if (!tools) return;
  if (item.kind === 'agents') {
    // Claude Code does not start an agent that has no tool at all.
    item.fields.tools = tools.length > 0 ? tools.join(', ') : 'TodoWrite';
    return;
  }
  // On a prompt, `allowed-tools` would approve them instead.
  const has = (tool: string): boolean => tools.includes(tool === 'NotebookEdit' ? 'Edit' : tool);
  const hasServers = tools.some((tool) => tool.startsWith('mcp__'));
  deny(item, [...POWERS.filter((tool) => !has(tool)), ...(hasServers ? [] : ['mcp__*'])]);
  if (hasServers) noteLostLimit(item, 'it can use every MCP server, not only those that it names');
}

export function deny(item: Item, tools: readonly string[]): void {
  const key = item.kind === 'agents' ? 'disallowedTools' : 'disallowed-tools';
  if (tools.length > 0) item.fields[key] = unique([...namesIn(item.fields[key]), ...tools]).join(', ');
}

/** Claude Code has no shell that only reads, so such an agent gets none. */
export function makeReadOnly(item: Item): void {
  const listed = item.fields.tools === undefined ? READ : namesIn(item.fields.tools);
  allowOnly(
    item,
    listed.filter((tool) => ![...WRITE, 'NotebookEdit', 'MultiEdit', 'Bash', 'Agent'].includes(parseRule(tool).tool)),
  );
  note(item, 'translated', 'read-only is a list of the tools that read, without a shell');
}
