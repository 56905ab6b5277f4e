import { basename, join } from 'node:path';
import { type Check, type Checkup, hasHooks, type InstallView, trustGate, verdictAt } from '@plugport/doctor';
import { asList, isInside, valueAt } from '@plugport/utils';
import { record } from './record.ts';

export const checkup: Checkup = {
  gates,
  // That one is for the cloud agent.
  ignoresConfig: (file) => basename(file) === 'copilot-mcp-config.json',
  caller: {
    // Any failure of the hook is a denial.
    verdict: ({ code, stderr, json }) =>
      code === 0
        ? verdictAt(json, 'permissionDecision', 'permissionDecisionReason')
        : { decision: 'denied', reason: stderr },
  },
  driver: () => (require('./driver.ts') as typeof import('./driver.ts')).driver,
};

/** Only the CLI's trust can be seen. VS Code keeps its own in a database. */
function gates(view: InstallView, servers: string[]): Check[] {
  const { scope, disk, machine, project } = view.site;
  if (scope === 'global' || !(hasHooks(view) || servers.length > 0)) return [];
  const trusted = asList(
    valueAt(disk.readConfig(join(record.globalFolder(machine), 'config.json')), ['trustedFolders']),
  );
  const isTrusted = trusted.some((folder) => isInside(String(folder), project)) || undefined;
  return trustGate(isTrusted);
}
