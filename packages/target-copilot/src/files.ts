import { join } from 'node:path';
import type { Site } from '@plugport/core';

/** The files that the CLI may read servers from, and the one to paste for the cloud agent. */
export function serverFiles({ project }: Site): { root: string; github: string; cloud: string } {
  return {
    root: join(project, '.mcp.json'),
    github: join(project, '.github', 'mcp.json'),
    cloud: join(project, '.github', 'copilot-mcp-config.json'),
  };
}

/** Creating .mcp.json would switch off a .github/mcp.json. */
export function projectServerFile(site: Site): string {
  const { root, github } = serverFiles(site);
  return !site.disk.exists(root) && site.disk.exists(github) ? github : root;
}

export function editorServerFile({ project }: Site): string {
  return join(project, '.vscode', 'mcp.json');
}

/** The one file in which the hooks of all plugins are registered. */
export function hookFile(base: string): string {
  return join(base, 'hooks', 'plugport.json');
}
