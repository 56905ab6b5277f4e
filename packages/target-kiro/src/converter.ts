import { join } from 'node:path';
import {
  type Agent,
  type Bundle,
  type BundleFile,
  buildBundle,
  type Conversion,
  claudeShape,
  convertPrompt,
  expandBraces,
  markdownFile,
  nameOf,
  oauthClient,
  type RuleShape,
  report,
  type ServerShape,
  toAllowList,
} from '@plugport/core';
import { compact, nonEmpty, toPosix } from '@plugport/utils';
import { languageServers } from './lsp.ts';
import { AGENT_TOOLS } from './tools.ts';

export function convert(c: Conversion): Bundle {
  return buildBundle(c, { agent, server, rule, languageServers });
}

function agent(c: Conversion, source: Agent): BundleFile[] {
  const { description, body, model } = convertPrompt(c, source, { carries: ['model'] });
  const tools = toAllowList(c, source, {
    tools: AGENT_TOOLS,
    mcp: (name, tool) => (tool ? `@${name}/${tool}` : `@${name}`),
    allMcp: '@mcp',
  });
  // Without `tools` an agent has none, and without `resources` it may be offered no skill.
  const fields = { name: nameOf(c, source), description, tools: tools ?? ['*'], model, resources: skillResources(c) };
  return markdownFile(c, source, fields, body);
}

function skillResources({ site, layout }: Conversion): string[] {
  const moved = site.scope === 'global' && layout.base !== join(site.machine.home, '.kiro');
  return ['.kiro', moved ? toPosix(layout.base) : '~/.kiro'].map((base) => `skill://${base}/skills/*/SKILL.md`);
}

const server: ServerShape = (native, c) => {
  const local = c.plugin.mcp.some(({ id, transport }) => id === native.id && transport === 'stdio');
  if (local && c.site.scope === 'global' && c.site.machine.platform === 'win32')
    report(c, native, 'behaviour-lost', "the IDE starts a global server in Kiro's install folder, not in the project");
  const { clientId, callbackUrl, scopes } = oauthClient(c, native) ?? {};
  const timeout = typeof native.fields.timeout === 'number' ? native.fields.timeout : undefined;
  return {
    ...claudeShape(native),
    oauth: nonEmpty(compact({ clientId, redirectUri: callbackUrl })),
    oauthScopes: scopes,
    // The first limits the connection, and the second each call.
    timeout,
    requestTimeout: timeout,
  };
};

const rule: RuleShape = ({ source, globs, body }, c) => {
  const fileMatchPattern = nonEmpty(globs.flatMap(expandBraces));
  const fields = { inclusion: fileMatchPattern ? 'fileMatch' : 'always', fileMatchPattern };
  return markdownFile(c, source, fields, body);
};
