import path from 'node:path';
import {
  agentAsSkill,
  baseFolder,
  buildBundle,
  buildPlan,
  claudeShape,
  hookEntries,
  serverEntries,
} from '@plugport/core';

/** A client that has skills and little else, so that every fallback of the shared conversion shows. */
export function plainTarget(overrides = {}, recipe = {}) {
  const record = {
    id: 'plain',
    label: 'Plain',
    folder: '.plain',
    globalFolder: ({ home }) => path.join(home, '.plain'),
  };
  return {
    ...record,
    loads: { instructions: () => ({ sources: [{ files: ['AGENTS.md'] }] }) },
    layout(site) {
      const base = baseFolder(site, record);
      const [skills, agents, config] = ['skills', 'agents', 'config.json'].map((name) => path.join(base, name));
      return {
        base,
        skills,
        agents,
        configs: { [config]: 'any' },
        instructions: [path.join(site.project, 'AGENTS.md')],
      };
    },
    naming: {},
    prose: { invoke: (name) => `%${name}` },
    tools: {
      tools: [
        { native: 'sh', claude: ['Bash'] },
        { native: 'view', claude: ['Read'] },
        { native: 'patch', claude: ['Edit', 'Write'] },
      ],
      mcpName: (server, tool) => `${server}.${tool}`,
    },
    skills: { keys: [], descriptionLimit: 1024, prompt: {} },
    mcp: { transports: ['http'], variable: (name, fallback) => (fallback === undefined ? `<${name}>` : undefined) },
    hooks: {
      script: () => '',
      events: { PreToolUse: { native: 'before' }, PostToolUse: { native: 'after' } },
      mcpMatcher: '.+[.].+',
    },
    rules: () => ({ always: 'block', scoped: 'bridge' }),
    convert: (c) => buildBundle(c, { agent: agentAsSkill, server: claudeShape, ...recipe }),
    write(bundle, c) {
      const config = path.join(c.layout.base, 'config.json');
      return buildPlan(bundle, c, {
        entries: [...serverEntries(bundle, config), ...hookEntries(c, bundle.hooks, config)],
      });
    },
    ...overrides,
  };
}
