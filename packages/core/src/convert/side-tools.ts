import { coversTool, matches } from '@plugport/runtime';
import { groupBy, unique } from '@plugport/utils';
import { report } from '../findings.ts';
import type { Conversion } from '../model/conversion.ts';
import { keyOf } from '../model/kinds.ts';
import type { HookRegistration } from '../model/plan.ts';
import type { Hook } from '../model/plugin.ts';
import { parseRule } from './access.ts';
import { isGuard } from './handlers.ts';

/** Says of each carried guard which of the client's tools get past it. */
export function reportSideTools(c: Conversion, registrations: readonly HookRegistration[]): void {
  const { unjudged = [] } = c.target.tools;
  const guarding = registrations.filter(({ event }) => event === 'PreToolUse');
  for (const hook of c.plugin.hooks.filter(isGuard)) {
    if (hook.event !== 'PreToolUse' || !guarding.some(({ components }) => components?.includes(keyOf(hook)))) continue;
    const passing = unjudged.filter(({ claude }) => claude.some((tool) => guards(hook, tool)));
    for (const [indirect, same] of groupBy(passing, (tool) => tool.indirect === true)) {
      const names = unique(same.map(({ native }) => native)).join(', ');
      if (indirect) report(c, hook, 'guard-indirect', `it does not see what these tools start: ${names}`);
      else report(c, hook, 'guard-partial', `rarer tools can get past it: ${names}`);
    }
  }
}

function guards({ matcher, if: rule }: Hook, tool: string): boolean {
  return matches(matcher, tool) && (rule === undefined || coversTool(parseRule(rule).tool, tool));
}
