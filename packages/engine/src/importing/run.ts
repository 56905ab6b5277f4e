import { basename, join } from 'node:path';
import { type AdoptionRecord, isLoss, type SourceFile, slugOf } from '@plugport/core';
import { folderState, ignoreRules, openStore, readLock, type Store, writeFolder } from '@plugport/installer';
import {
  bringHomeScripts,
  type Family,
  fold,
  followMoves,
  type Origin,
  pluginTree,
  readSetup,
  removeSecrets,
  type Setup,
  versionsOf,
} from '@plugport/readers';
import { below, isInside, PlugportError, realFolder, realPathSoFar, relativePath, startsWith } from '@plugport/utils';
import { hasRecord } from '../adopted/load.ts';
import { readRecord, recordFile } from '../adopted/record.ts';
import { setupRequest } from '../load/formats.ts';
import { toolsNamed } from '../load/other-tools.ts';
import type { Import, ImportOptions } from '../operations/import.ts';
import { documentHead } from '../session/document.ts';
import { absolute, openSession, type Session } from '../session/session.ts';
import { TARGETS } from '../targets.ts';
import { adopt, describeAdoption, planAdoption } from './adopt.ts';
import { describeImport } from './describe.ts';
import { isInTool } from './list-originals.ts';
import { withoutTeamFiles } from './team-files.ts';

const DEFAULT_FOLDER = 'agent-config';

export async function runImport(options: ImportOptions): Promise<Import> {
  if (options.originalsOnly && !options.adopt) throw new PlugportError('usage', '--originals-only goes with --adopt');
  const session = openSession({ ...options, output: undefined }, true);
  const store = storeToRead(session, options);
  const setup = readSetup({ ...setupRequest(session, store), from: toolsNamed(options.from) });
  const output = outputFolder(session, store, options);
  const { root } = setup;
  const folded = fold(
    setup,
    TARGETS.map(({ id }) => id),
    options.adopt,
  );
  const origins = folded.families.flatMap(versionsOf).flatMap((item) => item.origins);
  for (const item of folded.families.flatMap(versionsOf)) removeSecrets(item);
  const families = options.adopt ? withoutTeamFiles(root, folded.families) : folded.families;
  const begun = options.adopt ? adoptionBegun(store, output, origins) : undefined;
  if (!begun && setup.items.length === 0 && setup.tools.length === 0) throw nothingFound(store, setup, options);
  // An adoption leaves the originals where they are, so what names them stays right.
  if (!options.adopt) leadToPlugin(store, root, output, families);

  const manifest = { name: slugOf(basename(output)), version: '0.1.0', description: descriptionOf(store) };
  const isNew = families.length > 0 && !begun;
  const tree = pluginTree(families, manifest);
  const plan =
    options.adopt && isNew
      ? await planAdoption(session, store, {
          root,
          output,
          manifest,
          families,
          origins,
          originalsOnly: options.originalsOnly,
          isIgnored: (path) => isIgnored(setup, path),
        })
      : undefined;
  const files = withIgnoreRules(setup, output, plan ? [...tree, recordFile(output, plan.record)] : tree);
  if (isNew) checkOutput(store, setup, output, files, options);
  const found = describeImport(setup, { ...folded, families: begun ? [] : families });

  const dryRun = options.diff || (options.dryRun ?? false);
  const refused = options.strict === true && (found.findings.some(isLoss) || plan?.hasLosses === true);
  const applied = !dryRun && !refused;
  const backup = applied && isNew ? writeFolder(store, output, files) : undefined;
  const record = begun ?? plan?.record;
  const done = applied && record ? await adopt(session, store, output, record) : undefined;
  return {
    ...documentHead('import', done?.report?.exitCode || Number(refused)),
    dryRun,
    applied,
    scope: store.scope,
    root,
    output,
    backup,
    tools: setup.tools,
    ...found,
    adoption: options.adopt ? { ...describeAdoption(record, begun ? [] : origins), ...done } : undefined,
    notices: noticesOn(setup, output, record),
  };
}

/** The record of an adoption into this folder that a run has begun or finished, unless there is more to adopt by now. */
function adoptionBegun(store: Store, output: string, origins: Origin[]): AdoptionRecord | undefined {
  if (!hasRecord(output) || !isInstalled(store, output)) return undefined;
  const record = readRecord(output);
  const isNew = ({ file, stays, at }: Origin): boolean =>
    !stays && !record.originals.some((each) => each.file === file && (!each.at || !at || startsWith(at, each.at)));
  return readLock(store).pending || !origins.filter(isInTool).some(isNew) ? record : undefined;
}

function isInstalled(store: Store, output: string): boolean {
  const { lock, pending } = readLock(store);
  return [...lock.installs, ...(pending?.installs ?? [])].some(
    ({ source: { location } }) => location.kind === 'folder' && location.path === output,
  );
}

/** A path to a plugin that is kept elsewhere would be of no use in another clone. */
function leadToPlugin({ scope }: Store, root: string, output: string, families: Family[]): void {
  const home = scope === 'global' ? '~/' : '';
  if (scope === 'global') bringHomeScripts(families, root);
  if (isInside(root, output) && !/["\s]/.test(relativePath(root, output)))
    followMoves(families, home + relativePath(root, output), home);
}

/** A project that ignores its own `.mcp.json`, say, would leave the plugin's out of a commit too. */
function withIgnoreRules(setup: Setup, output: string, files: SourceFile[]): SourceFile[] {
  const ignored = [...files.map(({ path }) => path), '.gitignore']
    .map((path) => below(output, path))
    .filter((path) => isIgnored(setup, path));
  if (ignored.length === 0) return files;
  return [...files, { path: '.gitignore', bytes: Buffer.from(ignoreRules(output, ignored)), executable: false }];
}

function isIgnored({ root, reading: { git } }: Setup, path: string, isFolder = false): boolean {
  return isInside(root, path) && (git?.ignores(relativePath(root, path), isFolder) ?? false);
}

function noticesOn(setup: Setup, output: string, record?: AdoptionRecord): string[] {
  if (!record) return [];
  const folder = relativePath(setup.root, output);
  const skipping = Object.keys(record.skip ?? {}).filter((id) => id !== record.standIn);
  const notices = [
    skipping.length > 0 &&
      `Some of the other tools' components were not copied to ${skipping.join(', ')}. To have them, run "plugport convert ${folder} --to ${skipping.join(',')} --skip none".`,
    record.standIn && `.agents/skills is kept in step under the target ${record.standIn}.`,
    record.targets.length === 0 &&
      `No tool has files of its own here. Name yours with "plugport convert ${folder} --to <tools>".`,
    isIgnored(setup, output, true) &&
      `git ignores ${folder}/, so a clone would have no source. Take that rule out before you commit.`,
  ];
  return notices.flatMap((notice) => notice || []);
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
  if (isInstalled(store, output))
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
