import {
  type Bundle,
  buildPlan,
  type Conversion,
  hookEntries,
  type Plan,
  serverEntries,
  withVersion,
} from '@plugport/core';
import { configFiles } from './facts.ts';

export function write(bundle: Bundle, c: Conversion): Plan {
  const files = configFiles(c.layout.base);
  const hooks = withVersion(hookEntries(c, bundle.hooks, files.hooks), 1);
  const inProject = c.site.scope === 'workspace';
  return buildPlan(bundle, c, {
    entries: [...serverEntries(bundle, files.mcp), ...hooks],
    steps: [
      inProject && hooks.length > 0 && "Trust this workspace in Cursor: until then the project's hooks are off.",
      inProject && bundle.servers.length > 0 && "Approve the project's MCP servers when Cursor asks.",
    ],
  });
}
