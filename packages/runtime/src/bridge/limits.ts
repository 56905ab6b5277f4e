import { textOf } from './fields.ts';
import { coversTool, fitsCommand, grammarsOf, isGrantedBy, isWholeTool, touchesRule } from './match.ts';
import { onlyReads, onlyReadsInPowerShell } from './read-only.ts';
import { type Grammar, splitShell } from './shell.ts';
import type { AgentLimit, PermissionRule, ToolCall } from './types.ts';

/** Why an agent may not make a call, if it may not. */
export function checkLimit(
  limit: AgentLimit,
  tool: ToolCall,
  project: string,
  platform: string = process.platform,
): string | undefined {
  const shell = tool.names.includes('Bash');
  const grammars = grammarsOf(tool, platform);
  const denied = limit.deny.some((rule) => touchesRule(rule, tool, project, platform));
  const allowed = shell
    ? allowsShell(limit, textOf(tool.input.command), denied, grammars)
    : !denied && (limit.allow?.some((rule) => isGrantedBy(rule, tool, project)) ?? true);
  if (allowed) return undefined;
  const readers = grammars.includes('powershell')
    ? 'Get-Content, Get-ChildItem, Select-String and rg'
    : 'cat, head, tail, ls, grep, rg, find and sed -n';
  const reading = shell && mayRead(limit) ? ` It may read with ${readers}.` : '';
  return `The ${limit.agent} agent's tool limits do not allow this ${tool.names[0]} call.${reading}`;
}

/**
 * A client that needs this has no file tools, so an agent that may read gets the commands that only read. The line has to
 * pass in each shell that may run it.
 */
function allowsShell(limit: AgentLimit, line: string, denied: boolean, grammars: Grammar[]): boolean {
  const rules = denied ? [] : (limit.allow ?? [{ tool: 'Bash' }]).filter((rule) => coversTool(rule.tool, 'Bash'));
  if (rules.some(isWholeTool)) return true;
  if (denied && limit.deny.some((rule) => rule.tool === 'Bash' && !isWholeTool(rule))) return false;
  const reads = grammars.includes('powershell') ? onlyReadsInPowerShell : onlyReads;
  const passes = (words: string[]): boolean =>
    rules.some((rule) => fitsCommand(rule, words)) || (mayRead(limit) && reads(words));
  return grammars.every((grammar) => {
    const { commands, dynamic, writes } = splitShell(line, grammar);
    return !dynamic && !writes && commands.every(passes);
  });
}

function mayRead({ allow, deny }: AgentLimit): boolean {
  const reads = (rule: PermissionRule): boolean => ['Read', 'Grep', 'Glob'].includes(rule.tool) && isWholeTool(rule);
  return (allow?.some(reads) ?? true) && !deny.some((rule) => rule.tool === 'Read');
}
