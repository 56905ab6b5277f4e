import { existsSync, statSync } from 'node:fs';
import type { Plugin } from '@plugport/core';
import { isInside, PlugportError, realFolder } from '@plugport/utils';
import { createReader } from '../files/reader.ts';
import { barePlugin } from '../plugin/bare-plugin.ts';
import { readMarketplace, subfolderOf } from '../plugin/marketplace.ts';
import type { ReadOptions } from '../plugin/options.ts';
import { readPlugin } from '../plugin/plugin.ts';
import { type InstalledPlugin, installedPlugins, knownMarketplaces } from './registry.ts';
import { pluginSwitches, readSettings, type Settings } from './settings.ts';
import { readOwnSettings } from './state.ts';
import { honourSwitches } from './switches.ts';

/** A plugin that Claude Code has installed, as it stands for work in one folder. */
export interface ClaudePlugin extends InstalledPlugin {
  /** `name@marketplace` */
  id: string;
  isOn: boolean;
}

/**
 * The plugins that Claude Code has for every project, and those that it has for the one at `folder`. A project's settings
 * decide about its own. With `inProject` they decide about all.
 */
export function claudePlugins(claudeHome: string, folder: string, inProject = false): ClaudePlugin[] {
  const installed = installedPlugins(claudeHome);
  const own = installed.length > 0 ? [readOwnSettings(claudeHome)] : [];
  return installed.flatMap((plugin): ClaudePlugin | [] => {
    const here = plugin.projects?.find(({ project }) => isInside(project, folder));
    if (plugin.projects && !here) return [];
    const id = `${plugin.name}@${plugin.marketplace}`;
    const project = here?.project ?? (inProject ? folder : undefined);
    const isOn = pluginSwitches([...own, ...(project ? projectSettings(project) : [])]).get(id) === true;
    return { ...plugin, folder: here?.folder ?? plugin.folder, id, isOn };
  });
}

/** The very copy that Claude Code runs. One that is gone or turned off has no components, so that it leaves the other tools too. */
export function readInstalledPlugin(
  claudeHome: string,
  id: string,
  { project, knownAs, ignores }: { project: string; knownAs?: string } & Pick<ReadOptions, 'ignores'>,
): Plugin {
  const installed = claudePlugins(claudeHome, project).find((plugin) => plugin.id === id);
  if (!installed && awaitedPlugins(claudeHome).includes(id))
    throw notInClaude(id, 'is on in your settings, but Claude Code has not installed it here');
  if (
    !installed ||
    (!installed.isOn && !claudePlugins(claudeHome, project, true).some((each) => each.id === id && each.isOn))
  ) {
    const reader = createReader(claudeHome, undefined);
    reader.findings.push({ code: 'turned-off', message: `${id} is no longer on in Claude Code` });
    return barePlugin(reader, knownAs ?? id);
  }
  const known = knownMarketplaces(claudeHome).find(({ name }) => name === installed.marketplace);
  const marketplace = known?.folder && isFolder(known.folder) ? readMarketplace(known.folder) : undefined;
  const entry = marketplace?.entries.find(({ name }) => name === installed.name);
  const hasCopy = installed.folder !== undefined && existsSync(installed.folder);
  // A marketplace that is a folder of the user's is loaded where it is.
  const inPlace =
    marketplace && typeof entry?.source === 'string' && (known?.source?.source === 'directory' || !hasCopy);
  const folder = inPlace ? subfolderOf(marketplace.root, entry.source as string) : hasCopy && installed.folder;
  if (!folder) throw notInClaude(id, 'is installed in Claude Code, but its copy is gone');
  const sharesRoot = entry?.source === './' || entry?.source === '.';
  const marketplaceRoot = inPlace ? marketplace.root : sharesRoot ? realFolder(folder) : undefined;
  const isClaudes = (path: string): boolean => ['.in_use', '.orphaned_at'].includes(path) || (ignores?.(path) ?? false);
  const plugin = readPlugin(folder, {
    name: installed.name,
    entry: entry?.fields ?? {},
    marketplaceRoot,
    ignores: isClaudes,
  });
  // Claude Code does not load a plugin's CLAUDE.md, so there is none to carry.
  return honourSwitches({ ...plugin, instructions: undefined }, [readOwnSettings(claudeHome)]);
}

/** The plugins that a person's settings turn on, and that Claude Code has not installed, as on a new machine. */
export function awaitedPlugins(claudeHome: string): string[] {
  const installed = installedPlugins(claudeHome).map(({ name, marketplace }) => `${name}@${marketplace}`);
  return [...pluginSwitches([readOwnSettings(claudeHome)])].flatMap(([id, isOn]) =>
    isOn && !installed.includes(id) ? id : [],
  );
}

function notInClaude(id: string, clause: string): PlugportError {
  return new PlugportError('unreachable', `${id} ${clause}`, {
    hint: `Run "claude plugin install ${id}", then this again.`,
  });
}

function projectSettings(project: string): Settings[] {
  const reader = createReader(project, undefined);
  return ['settings.json', 'settings.local.json'].map((name) => readSettings(reader, `.claude/${name}`));
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
}
