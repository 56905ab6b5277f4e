import { basename, join } from 'node:path';
import { isLoss, type SourceFile, slugOf } from '@plugport/core';
import { folderState, openStore, readLock, type Store, writeFolder } from '@plugport/installer';
import {
  bringHomeScripts,
  fold,
  followMoves,
  pluginTree,
  readSetup,
  removeSecrets,
  type Setup,
  versionsOf,
} from '@plugport/readers';
import { below, isInside, PlugportError, realFolder, realPathSoFar, relativePath } from '@plugport/utils';
import { setupRequest } from '../load/formats.ts';
import { toolsNamed } from '../load/other-tools.ts';
import type { Import, ImportOptions } from '../operations/import.ts';
import { documentHead } from '../session/document.ts';
import { absolute, openSession, type Session } from '../session/session.ts';
import { TARGETS } from '../targets.ts';
import { adopt, planAdoption } from './adopt.ts';
import { describeImport } from './describe.ts';

const DEFAULT_FOLDER = 'agent-config';

export async function runImport(options: ImportOptions): Promise<Import> {
  const session = openSession({ ...options, output: undefined }, true);
  const store = storeToRead(session, options);
  const setup = readSetup({ ...setupRequest(session, store), from: toolsNamed(options.from) });
  if (setup.items.length === 0 && setup.tools.length === 0) throw nothingFound(store, setup, options);

  const folded = fold(
    setup,
    TARGETS.map(({ id }) => id),
  );
  for (const item of folded.families.flatMap(versionsOf)) removeSecrets(item);
  const output = outputFolder(session, store, options);
  // A path to a plugin that is kept elsewhere would be of no use in another clone.
  const { root } = setup;
  const home = store.scope === 'global' ? '~/' : '';
  if (store.scope === 'global') bringHomeScripts(folded.families, root);
  if (isInside(root, output) && !/["\s]/.test(relativePath(root, output)))
    followMoves(folded.families, home + relativePath(root, output), home);
  const manifest = { name: slugOf(basename(output)), version: '0.1.0', description: descriptionOf(store) };
  const files = pluginTree(folded.families, manifest);
  const hasPlugin = folded.families.length > 0;
  if (hasPlugin) checkOutput(store, setup, output, files, options);

  const found = describeImport(setup, folded);
  const plan =
    options.adopt && hasPlugin ? await planAdoption(session, store, folded.families, output, manifest) : undefined;
  const dryRun = options.diff || (options.dryRun ?? false);
  const refused = options.strict === true && (found.findings.some(isLoss) || plan?.hasLosses === true);
  const applied = !dryRun && !refused;
  const backup = applied && hasPlugin ? writeFolder(store, output, files) : undefined;
  const adoption = applied && plan ? await adopt(session, store, plan, output) : plan?.adoption;
  return {
    ...documentHead('import', adoption?.report?.exitCode || Number(refused)),
    dryRun,
    applied,
    scope: store.scope,
    root,
    output,
    backup,
    tools: setup.tools,
    ...found,
    adoption,
    notices: plan?.notices ?? [],
  };
}

function storeToRead({ machine }: Session, { scope = 'workspace', folder }: ImportOptions): Store {
  if (scope === 'global' && folder !== undefined)
    throw new PlugportError('usage', 'import takes a folder or --scope global, not both', {
      hint: "-o names the plugin's folder.",
    });
  return openStore(machine, scope, realFolder(absolute(machine, folder ?? '.')));
}

function outputFolder({ machine }: Session, { scope, root }: Store, { output }: ImportOptions): string {
  if (output !== undefined) return realPathSoFar(absolute(machine, output));
  return join(scope === 'workspace' ? root : machine.cwd, DEFAULT_FOLDER);
}

function descriptionOf({ scope }: Store): string {
  return `${scope === 'workspace' ? "This project's" : 'My own'} set-up for AI coding tools`;
}

function checkOutput(
  store: Store,
  { root, items }: Setup,
  output: string,
  files: SourceFile[],
  options: ImportOptions,
): void {
  const refuse = (message: string, hint: string): never => {
    throw new PlugportError('input', message, { file: output, hint: `${hint} Nothing was written.` });
  };
  const origins = items.flatMap((item) => item.origins);
  const holdsOriginal = origins.some(
    ({ real, place }) => isInside(output, real) || isInside(below(root, place), output),
  );
  if (holdsOriginal || [root, store.machine.home, store.machine.cwd].some((folder) => isInside(output, folder)))
    refuse('the plugin needs a folder of its own', 'Name a new one with -o.');
  if (folderState(output, files) !== 'taken') return;
  const isInstalled = readLock(store).lock.installs.some(
    ({ source: { location } }) => location.kind === 'folder' && location.path === output,
  );
  if (isInstalled)
    refuse(
      'this plugin is installed, and what came from it is not imported again',
      'Import the rest into another folder with -o.',
    );
  if (!options.force)
    refuse('this is there already', 'Name another folder with -o, or pass --force to replace it after a backup.');
}

function nothingFound({ root, scope }: Store, { findings }: Setup, { from }: ImportOptions): PlugportError {
  const whose = from?.length ? `of ${from.join(', ')}` : 'of any tool';
  return new PlugportError('input', `no rule, command, agent, skill, server or hook ${whose} was found`, {
    file: root,
    lines: findings.slice(0, 10).map(({ file, message }) => `${file}: ${message}`),
    hint: `What plugport wrote is never imported.${scope === 'workspace' ? ' For your own set-up, add -g.' : ''}`,
  });
}
