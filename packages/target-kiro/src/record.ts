import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { Machine, TargetRecord } from '@plugport/core';
import { isInside } from '@plugport/utils';

export const record: TargetRecord = {
  id: 'kiro',
  label: 'Kiro',
  folder: '.kiro',
  alsoWrites: ['AGENTS.md'],
  globalFolder,
  isEditor: true,
  defaultScope: 'workspace',
  detect: { commands: ['kiro', 'kiro-cli'] },
  manifests: ['POWER.md'],
};

/** Kiro ignores a KIRO_HOME that is relative, a root, or the home folder or one above it. */
function globalFolder({ env, home }: Machine): string {
  const given = env.KIRO_HOME && isAbsolute(env.KIRO_HOME) ? resolve(env.KIRO_HOME) : undefined;
  return given && dirname(given) !== given && !isInside(given, home) ? given : join(home, '.kiro');
}
