import { join } from 'node:path';
import { envFolder, type TargetRecord } from '@plugport/core';

export const record: TargetRecord = {
  id: 'copilot',
  label: 'GitHub Copilot',
  aliases: ['vscode'],
  testedWith: '1.0.102',
  editorTests: 'run in VS Code 1.139.1',
  folder: '.github',
  alsoWrites: ['AGENTS.md', 'GEMINI.md', '.mcp.json', '.vscode'],
  globalFolder: (machine) => envFolder(machine, 'COPILOT_HOME') ?? join(machine.home, '.copilot'),
  isEditor: true,
  defaultScope: 'workspace',
  detect: { commands: ['copilot'] },
  manifests: ['.github/plugin/plugin.json', '.plugin/plugin.json', 'plugin.json'],
  marketplaces: ['.github/plugin/marketplace.json', '.plugin/marketplace.json'],
};
