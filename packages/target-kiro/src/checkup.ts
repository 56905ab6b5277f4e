import { type Checkup, denialByExitCode } from '@plugport/doctor';

export const checkup: Checkup = { caller: { verdict: denialByExitCode } };
