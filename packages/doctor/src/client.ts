// The client's own program: whether it is here, and which version.
import { dirname, join } from 'node:path';
import { type Machine, shownPath, type Target } from '@plugport/core';
import { findProgram, textIn } from '@plugport/runtime';
import { realPathSoFar, startProgram, unlessThrown, valueAt } from '@plugport/utils';
import type { Check } from './model.ts';
import { inScratchFolder, scratchEnvironment } from './scratch.ts';
import { withinSeconds } from './time-limit.ts';

export interface ClientProgram {
  program?: string;
  version?: string;
}

const VERSION = /\d+\.\d+\.\d+/;
const SECONDS = 20;

/** Only the version of a client that we have run is worth knowing. */
export async function findClient(target: Target, machine: Machine): Promise<ClientProgram> {
  const [name, program] =
    target.detect.commands.map((each) => [each, findProgram(each, machine)]).find(([, found]) => found) ?? [];
  if (!name || !program || !target.testedWith) return { program };
  return { program, version: versionOfPackage(program, name) ?? (await askVersion(program, machine)) };
}

export function checkClient(
  { id, label, testedWith, alsoTestedWith }: Target,
  { program, version }: ClientProgram,
  machine: Machine,
): Check {
  const said = (state: Check['state'], message: string, fix?: string): Check => ({
    code: 'client',
    state,
    message,
    fix,
  });
  if (!testedWith) return said('note', "plugport follows this tool's docs, and has not been run in it");
  if (!program) return said('note', 'its program is not on the PATH, so its version is not known');
  if (version && [testedWith, alsoTestedWith].includes(version))
    return said('ok', `${version} is the version that plugport was run with`);
  const ours = [testedWith, alsoTestedWith].filter(Boolean).join(' and ');
  const found = version ? `this is ${label} ${version}` : `${shownPath(machine, program)} does not tell its version`;
  return said(
    'warning',
    `${found}, and plugport was run with ${ours}`,
    `"plugport doctor --live --to ${id}" tries it.`,
  );
}

/** Some clients take seconds to start, so the manifest of the npm package that brought the program is read first. */
function versionOfPackage(program: string, name: string): string | undefined {
  const real = realPathSoFar(program);
  for (let folder = dirname(real); folder.includes('node_modules'); folder = dirname(folder)) {
    const manifest = unlessThrown(() => JSON.parse(textIn(join(folder, 'package.json'))));
    if (valueAt(manifest, ['bin', name])) return VERSION.exec(manifest.version)?.[0];
  }
  return undefined;
}

function askVersion(program: string, machine: Machine): Promise<string | undefined> {
  return inScratchFolder(machine.env, async (cwd) => {
    const job = startProgram(program, ['--version'], { cwd, env: scratchEnvironment(machine, cwd) });
    await withinSeconds(SECONDS, job.done).catch(job.stop);
    return VERSION.exec(job.stdout)?.[0];
  });
}
