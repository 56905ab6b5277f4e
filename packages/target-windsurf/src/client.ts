import {
  type Bundle,
  buildPlan,
  type Client,
  type Conversion,
  type HookRegistration,
  hookEntries,
  isToolEvent,
  type Plan,
  serverEntries,
} from '@plugport/core';
import { convert } from './converter.ts';
import { configFiles, facts } from './facts.ts';
import { ACTIONS, MCP_ACTION } from './tools.ts';

export const client: Client = { ...facts, convert, write };

function write(bundle: Bundle, c: Conversion): Plan {
  const files = configFiles(c.layout.base);
  const hooks = hookEntries(c, bundle.hooks.flatMap(perAction), files.hooks);
  return buildPlan(bundle, c, {
    entries: [...serverEntries(bundle, files.mcp), ...hooks],
    steps: [
      hooks.length > 0 && 'Trust the workspace in Windsurf: hooks are off in Restricted Mode.',
      bundle.hooks.some(({ event }) => isToolEvent(event)) &&
        'Try a hook before you rely on it: the current agent needs Devin 3000.11.92 to run those on commands and edits.',
    ],
  });
}

/** Choosing the events is what a matcher does in other clients. */
function perAction(hook: HookRegistration): HookRegistration[] {
  if (!isToolEvent(hook.event)) return [hook];
  const { tools = ACTIONS.tools.map(({ native }) => native), mcp } = hook;
  return [...tools, ...(mcp ? [MCP_ACTION] : [])].map((action) => ({
    ...hook,
    native: hook.native.replace('*', action),
  }));
}
