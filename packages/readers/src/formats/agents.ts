import { join } from 'node:path';
import type { Site } from '@plugport/core';
import type { PackageFormat, Place, ToolReader } from '../model.ts';
import { file, folder } from '../read/places.ts';
import { skill } from './prompts.ts';
import { instructions } from './rules.ts';
import { servers } from './servers.ts';
import { config } from './settings.ts';

/** Several of the clients that load these fill in `$ARGUMENTS`. */
const readSkill = skill({ fills: ['arguments'] });

export const agentsReader = {
  places({ scope, project, machine }: Site): Place[] {
    const root = scope === 'workspace' ? project : machine.home;
    const skills = folder(join(root, '.agents', 'skills'), 'skills', readSkill);
    return scope === 'workspace' ? [file(join(root, 'AGENTS.md'), instructions()), skills] : [skills];
  },
  nested: [file('AGENTS.md', instructions()), folder('.agents/skills', 'skills', readSkill)],
} satisfies ToolReader;

export function isAgentPlugin({ $schema }: Record<string, unknown>): boolean {
  return String($schema).includes('agent-plugins.org/');
}

/** Agent Plugins, the standard that several vendors publish in. Its servers start in the plugin's folder. */
export const AGENT_PLUGIN: PackageFormat = {
  manifest: 'plugin.json',
  accepts: isAgentPlugin,
  places: () => [folder('skills', 'skills', readSkill), file('mcp.json', config(servers()))],
};
