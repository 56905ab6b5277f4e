import { type Bundle, buildPlan, type Conversion, hookEntries, type Plan, serverEntries } from '@plugport/core';
import { settingsFile } from './layout.ts';

export function write(bundle: Bundle, c: Conversion): Plan {
  const settings = settingsFile(c.layout.base);
  const entries = [...serverEntries(bundle, settings), ...hookEntries(c, bundle.hooks, settings)];
  const { label } = c.target;
  const inProject = c.site.scope === 'workspace';
  const any = entries.length + bundle.files.length + bundle.blocks.length > 0;
  return buildPlan(bundle, c, {
    entries,
    steps: [
      inProject && any && `Start ${label} in the project's root and trust the folder: until then none of this loads.`,
      !inProject &&
        entries.length > 0 &&
        `Trust each folder that you start ${label} in: elsewhere hooks and local MCP servers are off.`,
      inProject &&
        c.plugin.agents.length > 0 &&
        `Approve the new agents when ${label} asks, and again after an update: until then they are hidden.`,
    ],
  });
}
