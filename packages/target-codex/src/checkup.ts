import { dirname } from 'node:path';
import {
  type Check,
  type Checkup,
  type InstallView,
  isBasicVariable,
  trustGate,
  verdictAsInClaude,
} from '@plugport/doctor';
import { trustLevel } from './config.ts';
import { hookStates } from './hook-state.ts';

export const checkup: Checkup = {
  gates,
  inherits: isBasicVariable,
  caller: { verdict: verdictAsInClaude },
  driver: () => (require('./driver.ts') as typeof import('./driver.ts')).driver,
};

function gates({ site, layout, plugin, entries, files }: InstallView): Check[] {
  const isGated =
    site.scope === 'workspace' && (entries.length > 0 || files.some((file) => dirname(file) === layout.agents));
  const level = trustLevel(site);
  const isTrusted = level === undefined ? undefined : level === 'trusted';
  const checks = isGated ? trustGate(isTrusted) : [];
  if (hookStates(site, plugin).every(({ state }) => state?.trusted_hash)) return checks;
  const message = 'its hooks are not approved yet, so they do not run';
  return [...checks, { code: 'trust', state: 'pending', message, fix: 'Approve them with /hooks in Codex.' }];
}
