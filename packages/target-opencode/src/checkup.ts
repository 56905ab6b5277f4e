import { type Checkup, verdictAt } from '@plugport/doctor';
import script from './driving/host.ts?script';

export const checkup: Checkup = {
  caller: {
    host: (version) => ({ script: script(), entry: isSecond(version) ? 'askSecond' : 'askFirst' }),
    verdict: ({ json }) => verdictAt(json, 'decision', 'reason'),
  },
  driver: (version) =>
    isSecond(version)
      ? (require('./driving/v2.ts') as typeof import('./driving/v2.ts')).driver
      : (require('./driving/v1.ts') as typeof import('./driving/v1.ts')).driver,
};

function isSecond(version = '1'): boolean {
  return Number.parseInt(version, 10) >= 2;
}
