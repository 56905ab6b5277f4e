import { type Checkup, verdictAsInClaude } from '@plugport/doctor';

export const checkup: Checkup = { caller: { verdict: verdictAsInClaude } };
