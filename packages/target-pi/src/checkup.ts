import { join } from 'node:path';
import { byNearestFolder, type Check, type Checkup, type InstallView, trustGate, verdictAt } from '@plugport/doctor';
import script from './host.ts?script';
import { record } from './record.ts';

export const checkup: Checkup = {
  gates,
  withoutEscapes: (text) => text.replace(/\$([$!])/g, '$1'),
  caller: {
    host: () => ({ script: script(), entry: 'ask' }),
    verdict: ({ json }) => verdictAt(json, 'decision', 'reason'),
  },
  driver: () => (require('./driver.ts') as typeof import('./driver.ts')).driver,
};

function gates({ site: { scope, disk, machine, project } }: InstallView): Check[] {
  if (scope === 'global') return [];
  const read = (name: string): Record<string, unknown> | undefined =>
    disk.readConfig(join(record.globalFolder(machine), name));
  const usual = { always: true, never: false }[String(read('settings.json')?.defaultProjectTrust)];
  const isTrusted = (byNearestFolder(read('trust.json'), project) as boolean | undefined) ?? usual;
  return trustGate(isTrusted);
}
