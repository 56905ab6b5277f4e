import { coversTool, type Handler, matcherNames, matches } from '@plugport/runtime';
import { escapeRegExp, unique } from '@plugport/utils';
import type { Conversion } from '../model/conversion.ts';
import { nameOf } from '../names.ts';
import { claudeServerName } from '../prose/lookup.ts';
import { MINOR_TOOLS } from './access.ts';

/** The client's tools that a hook cares about. */
export interface Reach {
  /** Absent for all. */
  tools?: string[];
  mcp: boolean;
}

export function isToolEvent(event: string): boolean {
  return /^(?:PreToolUse|PostToolUse|PostToolUseFailure|PermissionRequest|PermissionDenied)$/.test(event);
}

export function reachOf(c: Conversion, { matcher, if: rule }: Pick<Handler, 'matcher' | 'if'>): Reach {
  // A pattern that takes a name no tool has will take tools that this table does not know.
  if (!rule && matches(matcher, 'Zq') && matches(matcher, 'zq_9')) return { mcp: true };
  const wanted = (name: string): boolean => matches(matcher, name) && (!rule || coversTool(rule.tool, name));
  const plain = matcher !== undefined && /^[\w ,|^$():?-]+$/.test(matcher) && !matcher.includes('mcp');
  const tools = c.target.tools.tools.filter(({ claude }) => claude.some(wanted)).map(({ native }) => native);
  return { tools, mcp: rule ? rule.tool.startsWith('mcp__') : !plain };
}

/** The tools that a matcher names and that the client does not show to hooks. */
export function unseenTools(c: Conversion, matcher: string | undefined): string[] {
  const seen = (name: string): boolean =>
    c.target.tools.tools.some(({ claude }) => claude.some((tool) => matches(name, tool)));
  return (matcherNames(matcher ?? '') ?? []).filter(
    (name) => name && !name.startsWith('mcp__') && !MINOR_TOOLS.includes(name) && !seen(name),
  );
}

/** The tools that cover every reach, also as `patterns` for a matcher, so that unrelated calls do not start the bridge. */
export function narrow(c: Conversion, reaches: Reach[]): Reach & { patterns?: string[] } {
  const { mcpMatcher } = c.target.hooks;
  const mcp = reaches.some((reach) => reach.mcp);
  if (reaches.some(({ tools }) => tools === undefined)) return { mcp };
  const tools = unique(reaches.flatMap((reach) => reach.tools ?? []));
  if (mcp && !mcpMatcher) return { tools, mcp };
  return { tools, mcp, patterns: [...tools.map(toPattern), ...(mcp && mcpMatcher ? [mcpMatcher] : [])] };
}

/** A name that ends in `*` stands for a family of tools. */
function toPattern(tool: string): string {
  return tool.endsWith('*') ? `${escapeRegExp(tool.slice(0, -1))}.+` : escapeRegExp(tool);
}

/** How to turn the client's MCP tool names back into Claude's: for the plugin's servers, and for any that it mentions. */
export function mcpNames(c: Conversion, mentions: string[]): [string, string][] {
  const { mcpName } = c.target.tools;
  const own = new Map(c.whole.mcp.map((server) => [claudeServerName(c.whole, server), nameOf(c, server)]));
  const pairs = new Map<string, string>();
  for (const [, server = '', tool = ''] of mentions.join(' ').matchAll(/mcp__([\w-]{1,200}?)__([\w-]{0,200})/g)) {
    const native = own.get(server) ?? server;
    pairs.set(mcpName(native, ''), `mcp__${server}__`).set(mcpName(native, tool), `mcp__${server}__${tool}`);
  }
  for (const [claude, native] of own)
    if (!pairs.has(mcpName(native, ''))) pairs.set(mcpName(native, ''), `mcp__${claude}__`);
  return [...pairs].sort(([a], [b]) => b.length - a.length);
}
