import { dirname, join } from 'node:path';
import type { TargetRecord } from '@plugport/core';
import {
  byNearestFolder,
  type Check,
  type Checkup,
  denialByExitCode,
  type InstallView,
  trustGate,
  verdictAt,
} from '@plugport/doctor';
import { isRecord, isSecretName, valueAt } from '@plugport/utils';
import { settingsFile } from './layout.ts';

export function checkupOf(record: TargetRecord): Checkup {
  return {
    gates: (view) => gates(record, view),
    inherits: (name) => !isSecretName(name),
    caller: { verdict: (reply) => verdictAt(reply.json, 'decision', 'reason') || denialByExitCode(reply) },
    driver: () => (require('./driver.ts') as typeof import('./driver.ts')).driver,
  };
}

/** Even a global install's hooks and servers are off in a folder that is not trusted. */
function gates({ globalFolder }: TargetRecord, { site, entries }: InstallView): Check[] {
  const { disk, machine, project, scope } = site;
  const home = site.dir ?? globalFolder(machine);
  const isAsking = valueAt(disk.readConfig(settingsFile(home)), ['security', 'folderTrust', 'enabled']) !== false;
  if (!isAsking || (scope === 'global' && entries.length === 0)) return [];
  const listed = disk.readConfig(join(home, 'trustedFolders.json'));
  const levels = Object.entries(isRecord(listed) ? listed : {}).map(([folder, level]) => [
    level === 'TRUST_PARENT' ? dirname(folder) : folder,
    level !== 'DO_NOT_TRUST',
  ]);
  const isTrusted = byNearestFolder(Object.fromEntries(levels), project) as boolean | undefined;
  return trustGate(isTrusted);
}
