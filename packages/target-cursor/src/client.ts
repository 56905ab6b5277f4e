import {
  type Bundle,
  buildPlan,
  type Client,
  type Conversion,
  hookEntries,
  type Plan,
  type RegisterHook,
  serverEntries,
  withOwnProtocol,
  withVersion,
} from '@plugport/core';
import { compact } from '@plugport/utils';
import { convert } from './converter.ts';
import { configFiles, facts } from './facts.ts';

const registerHook: RegisterHook = ({ event, matcher, fields }, command, c) => {
  const file = configFiles(c.layout.base).hooks;
  return [
    { file, path: ['hooks', event], value: compact({ command, matcher, ...fields }) },
    { file, path: ['version'], value: 1 },
  ];
};

export const client: Client = { ...facts, ...withOwnProtocol({ convert, write }, registerHook) };

function write(bundle: Bundle, c: Conversion): Plan {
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
