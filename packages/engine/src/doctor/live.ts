// `doctor --live`. The tests of real clients start their sessions through this module too.
import type { Machine, Target } from '@plugport/core';
import { type Check, checkupOf } from '@plugport/doctor';
import { type Driver, tryClient } from '@plugport/doctor/live';
import { findTarget } from '../choose/targets.ts';
import { convert } from '../operations/convert.ts';

export * from '@plugport/doctor/live';
export { startProgram, until } from '@plugport/utils';

export function driverOf(id: string, version?: string): Driver | undefined {
  return checkupOf(findTarget(id))?.driver?.(version);
}

/** The small plugin goes where an install for this tool goes by default. */
export function tryLive(machine: Machine, { id, defaultScope }: Target, driver: Driver): Promise<Check[]> {
  return tryClient(machine, driver, (scratch, source) =>
    convert({ machine: scratch, source, to: [id], scope: defaultScope }),
  );
}
