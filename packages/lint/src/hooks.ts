import { claudeServerName, type Finding, type Hook, isToolEvent, keyOf, MINOR_TOOLS, parseRule } from '@plugport/core';
import { coversTool, matcherNames, matches } from '@plugport/runtime';
import { closest, own, unlessThrown } from '@plugport/utils';
import { type Linting, placeIn } from './model.ts';

const EVENTS =
  `PreToolUse PostToolUse PostToolUseFailure PostToolBatch PermissionRequest PermissionDenied UserPromptSubmit
  UserPromptExpansion SessionStart SessionEnd Setup Stop StopFailure SubagentStart SubagentStop PreCompact PostCompact Notification
  TeammateIdle TaskCreated TaskCompleted ConfigChange Elicitation ElicitationResult WorktreeCreate WorktreeRemove InstructionsLoaded
  CwdChanged DirectoryAdded FileChanged MessageDisplay PreSkillShellCommand PreModelSwitch PostModelSwitch`.split(
    /\s+/,
  );

const TOOLS = [
  ...'Bash PowerShell Read Write Edit Glob Grep WebFetch WebSearch Agent Task Skill TodoWrite AskUserQuestion ExitPlanMode'.split(
    ' ',
  ),
  ...MINOR_TOOLS,
];

const CAUSES: Record<string, string[]> = {
  SessionStart: ['startup', 'resume', 'clear', 'compact', 'fork'],
  PreCompact: ['manual', 'auto'],
  PostCompact: ['manual', 'auto'],
};

export function lintHooks(linting: Linting): Finding[] {
  return linting.plugin.hooks.flatMap((hook): Finding | [] => {
    const message = whyNever(linting, hook);
    const place =
      message && placeIn(linting, hook.file, `"${hook.event}"`, JSON.stringify(hook.if ?? hook.matcher ?? hook.event));
    return message ? { code: 'hook-never-matches', component: keyOf(hook), message, ...place } : [];
  });
}

function whyNever(linting: Linting, { event, matcher, if: condition }: Hook): string | undefined {
  if (!EVENTS.includes(event)) return `there is no event called ${event}${suggest(event, EVENTS)}`;
  if (condition && !isToolEvent(event)) return `\`if\` works only on tool events, so this ${event} hook never runs`;
  if (!matcher || matcher === '*') return undefined;
  const causes = own(CAUSES, event);
  if (causes)
    return causes.some((cause) => matches(matcher, cause))
      ? undefined
      : `the matcher ${matcher} is none of ${causes.join(', ')}`;
  if (!isToolEvent(event)) return undefined;
  const tool = condition && parseRule(condition).tool;
  if (tool && TOOLS.includes(tool) && !TOOLS.some((name) => matches(matcher, name) && coversTool(tool, name))) {
    return `the matcher ${matcher} rules out ${tool}, which \`if\` asks for`;
  }
  return whyNoTool(linting, matcher);
}

function whyNoTool({ plugin }: Linting, matcher: string): string | undefined {
  const names = matcherNames(matcher);
  if (!names && !isPattern(matcher)) return `the matcher ${matcher} is not a valid regular expression`;
  if (TOOLS.some((tool) => matches(matcher, tool))) return undefined;
  if (/^[A-Z]\w+\(.*\)$/.test(matcher) && TOOLS.includes(parseRule(matcher).tool) && !matcher.includes('|')) {
    return `the matcher ${matcher} is tested against the tool's name alone`;
  }
  const bare = plugin.mcp.find(
    ({ id }) => matcher.replace(/^\^/, '').startsWith(`mcp__${id}__`) && !matcher.includes('|'),
  );
  if (bare && plugin.origin === 'plugin')
    return `the tools of the plugin's own server start with mcp__${claudeServerName(plugin, bare)}__`;
  // Claude Code gains tools, so a name that merely is not known here proves nothing.
  const wrong = (name: string): boolean =>
    name.startsWith('mcp__')
      ? name.split('__').filter(Boolean).length < 3
      : !/^[A-Z][A-Za-z]*$/.test(name) || suggest(name, TOOLS, 1) !== '';
  return names?.every(wrong)
    ? `no tool is called exactly ${names.join(' or ')}${suggest(names[0] ?? '', TOOLS)}`
    : undefined;
}

function isPattern(matcher: string): boolean {
  return unlessThrown(() => Boolean(new RegExp(matcher))) ?? false;
}

function suggest(word: string, known: string[], within?: number): string {
  const near = closest(
    word,
    known.map((name) => name.toLowerCase()),
    within,
  );
  return near ? `; did you mean ${known.find((name) => name.toLowerCase() === near)}?` : '';
}
