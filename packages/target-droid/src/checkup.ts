import { type Checkup, denialByExitCode } from '@plugport/doctor';

export const checkup: Checkup = {
  caller: { verdict: denialByExitCode },
  driver: () => (require('./driver.ts') as typeof import('./driver.ts')).driver,
};
