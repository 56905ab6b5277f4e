import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { filterComponents, type Plugin, promptsOf } from '@plugport/core';
import { isInside, PlugportError, relativePath } from '@plugport/utils';
import { readRules } from '../components/prompt-folders.ts';
import { readServerFile } from '../components/servers.ts';
import { consult, createReader, type Entry, type Reader } from '../files/reader.ts';
import { isKnowledgeFile, readKnowledgeFile } from '../knowledge/source.ts';
import { isEmpty } from '../plugin/assemble.ts';
import { barePlugin } from '../plugin/bare-plugin.ts';
import type { ReadOptions } from '../plugin/options.ts';
import { readPlugin } from '../plugin/plugin.ts';
import { classify, glanceAt, kindOfFolder, readLoose } from './loose-prompts.ts';
import { hasManifest, readFolder } from './read-folder.ts';
import { isAboutRepository } from './unpublished.ts';

/**
 * What a person means who points at a file: the skill or the plugin that it belongs to, the folder that it describes,
 * or the file alone. `top` is the highest folder that may be the answer.
 */
export function meantBy(path: string, top: string): string {
  if (basename(path) === '.claude-plugin' && path !== top) return dirname(path);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return path;
  if (isKnowledgeFile(path)) return path;
  const [name, folder] = [basename(path), dirname(path)];
  if (/^skill\.md$/i.test(name)) return folder;
  const isSetUp =
    basename(folder) === '.claude-plugin' ||
    /^(?:hooks\/hooks|\.claude\/settings)\.json$/.test(`${basename(folder)}/${name}`);
  if (isSetUp && folder !== top) return dirname(folder);
  if (isAboutRepository(name) && !kindOfFolder(basename(folder))) return enclosing(folder, top, isSkill) ?? folder;
  if (/^readme\b/i.test(name)) return folder;
  const skill = enclosing(folder, top, isSkill);
  // A repository that is one skill can have agents and commands beside it.
  return skill && !(hasManifest(skill) && kindOfFolder(basename(folder))) ? skill : path;
}

/** Reads a folder, or one prompt, rule or file of servers. A part that needs its plugin's files is read with them. */
export function readPart(path: string, options: ReadOptions = {}, readWhole = readFolder): Plugin {
  if (isKnowledgeFile(path)) return readKnowledgeFile(path);
  const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
  const part = isFile ? readOneFile(realpathSync.native(path), options) : readWhole(path, options);
  const { repository } = options;
  if (repository === undefined || (!isFile && hasManifest(path))) return part;
  const needsRoot = promptsOf(part).some(({ body }) => body.includes('${CLAUDE_PLUGIN_ROOT}'));
  const root = needsRoot ? enclosing(dirname(path), repository, hasManifest) : undefined;
  if (!root) return part;
  const whole = readPlugin(root, options);
  const isWanted = ({ file = '' }): boolean => isInside(path, join(root, file));
  const narrowed = { ...filterComponents(whole, isWanted), findings: whole.findings.filter(isWanted) };
  return isEmpty(narrowed) ? part : { ...narrowed, name: part.name, instructions: undefined, dependencies: [] };
}

function readOneFile(path: string, { name, repository }: ReadOptions): Plugin {
  const root = dirname(path);
  const reader = createReader(root, repository ?? root);
  const entry = consult(reader, basename(path));
  const folders = (repository ? relativePath(repository, root) : root).split(/[\\/]/).slice(-3);
  const found = entry && componentsIn(reader, entry, folders);
  if (found)
    return { ...barePlugin(reader, name ?? basename(path).replace(/(?<=.)\..*/, '')), ...found, sourcePaths: [path] };
  throw new PlugportError(
    'input',
    'this is a file, and not a skill, an agent, a command, a rule or a list of servers',
    {
      file: path,
      hint: "Name a Markdown prompt, or the plugin's folder.",
    },
  );
}

function componentsIn(reader: Reader, entry: Entry, folders: string[]): Partial<Plugin> | undefined {
  if (/(?:^|\.)mcp\.json$/.test(entry.name)) return { mcp: readServerFile(reader, entry) };
  if (!/\.mdc?$/i.test(entry.name)) return undefined;
  const fields = glanceAt(reader, entry)?.fields ?? {};
  const isRule = folders.includes('rules') || /\.mdc$|\.instructions\.md$/i.test(entry.name);
  if (isRule) return { rules: readRules(reader, entry) };
  // Whoever points at one file means it as a prompt, and a command is the kind that needs nothing.
  const home = folders.map(kindOfFolder).findLast(Boolean);
  const fallback = home ?? ('name' in fields && 'description' in fields ? 'skills' : 'commands');
  return readLoose(reader, [classify(reader, [entry], folders)[0] ?? { ...entry, kind: fallback }]);
}

function enclosing(start: string, top: string, isIt: (folder: string) => boolean): string | undefined {
  for (let folder = start; isInside(top, folder); folder = dirname(folder)) {
    if (isIt(folder)) return folder;
    if (folder === dirname(folder)) break;
  }
  return undefined;
}

function isSkill(folder: string): boolean {
  return existsSync(join(folder, 'SKILL.md'));
}
