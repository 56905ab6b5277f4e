import {
  accessOf,
  type Bundle,
  buildPlan,
  type Conversion,
  type HookRegistration,
  hookEntries,
  isLimited,
  type Plan,
  serverEntries,
  shownPath,
} from '@plugport/core';
import { configIn, isTrusted, setting } from './config.ts';
import { hooksIn } from './facts.ts';
import { needsWholeContext } from './instructions.ts';
import { reportRivalHooks } from './rival-hooks.ts';

export function write(bundle: Bundle, c: Conversion): Plan {
  const { site, plugin } = c;
  const config = configIn(c.layout.base);
  const hasHooks = bundle.hooks.length > 0;
  const needsTrust = site.scope === 'workspace' && (hasHooks || bundle.servers.length > 0 || plugin.agents.length > 0);
  const limited = plugin.agents.some((agent) => isLimited(accessOf(agent)));
  const offered = [...plugin.commands, ...plugin.skills].some(({ modelInvocable }) => modelInvocable);
  reportRivalHooks(c, bundle);
  return buildPlan(bundle, c, {
    entries: [
      ...serverEntries(bundle, config, 'mcp_servers'),
      ...hookEntries(
        c,
        bundle.hooks.map((hook) => withCodexNeeds(c, hook)),
        hooksIn(c.layout.base),
      ),
    ],
    steps: [
      needsTrust &&
        !isTrusted(site) &&
        "Trust this folder when Codex asks: until then the project's agents, hooks and MCP servers are off.",
      hasHooks &&
        `Approve the new hooks with /hooks in Codex: until then they do not run, nor those of other plugins for the same events${limited ? ", and the agents' tool limits do not hold" : ''}.`,
      offered &&
        setting(site, 'features', 'omit_skill_descriptions') !== false &&
        `Codex shows the model only the names of skills. To add their descriptions, set omit_skill_descriptions = false under [features] in ${shownPath(site.machine, config)}.`,
    ],
  });
}

function withCodexNeeds(c: Conversion, hook: HookRegistration): HookRegistration {
  const { tools, needs } = hook;
  // The shell can run a patch too.
  const missesShell = needs.tools !== undefined && tools?.includes('apply_patch') && !tools.includes('Bash');
  const wholeContext = needsWholeContext(c, hook) || undefined;
  return { ...hook, needs: { ...needs, tools: missesShell ? `Bash|${needs.tools}` : needs.tools, wholeContext } };
}
