import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Finding, Plugin, Prompt } from '@plugport/core';
import { isEmpty } from '../plugin/assemble.ts';
import { MANIFEST } from '../plugin/manifest.ts';
import { readPlugin } from '../plugin/plugin.ts';
import { readSkillsLeft, readToolSkills } from './discover.ts';
import type { FolderReadings } from './folder-readings.ts';
import { ownSetUp, promptsOutside, unreadIn } from './passed-over.ts';
import { whyUnpublished } from './unpublished.ts';

/** A plugin with a manifest, or one that a marketplace lists. One without skills may keep them beside its manifest. */
export function declaredPlugin(readings: FolderReadings): Plugin | undefined {
  const { root, options } = readings;
  if (options.entry === undefined && !existsSync(join(root, MANIFEST))) return undefined;
  const plugin = readings.usual();
  const isBare = isEmpty(plugin) && plugin.dependencies.length === 0;
  // Entries that share their marketplace's folder each list their own part of it.
  const sharesRoot = root === options.marketplaceRoot && options.entry !== undefined;
  if (plugin.skills.length > 0 || (sharesRoot && !isBare)) return plugin;
  const { skills } = readings.survey();
  if (!isBare && !skills.some(({ path }) => !path.includes('/')))
    return withNotes(plugin, unreadIn(readings.survey(), plugin));
  const found = readings.discovered();
  if (!isEmpty(found)) return withNotes(found, unreadIn(readings.survey(), found));
  return plugin.instructions && skills.length === 0 ? plugin : undefined;
}

/** What a fetched repository shows at its top is what it publishes. Its `.claude/` is for those who work on it. */
export function publishedAtTop(readings: FolderReadings): Plugin | undefined {
  if (readings.options.repository === undefined || basename(readings.root) === '.claude') return undefined;
  const { skills, agents, commands } = readings.discovered();
  const isNear = ({ file }: Prompt): boolean => /^(?:skills\/|plugins\/|(?:[^/]+\/)?[^/]+$)/.test(file);
  const isPublished = skills.some(isNear) || [...agents, ...commands].some((each) => isNear(each) && isPrompt(each));
  return isPublished ? componentsAnywhere(readings) : undefined;
}

/** A project's own `agents/` or `rules/` folder is its code, so its `.claude/` comes first. */
export function projectSetUp(readings: FolderReadings): Plugin | undefined {
  const project = readings.project();
  if (!project) return undefined;
  // What is turned off or cannot be read counts too, so that a setting never changes what the folder means.
  const { agents, commands, skills, hooks, rules, findings } = project;
  const lost = findings.filter(({ code, component }) => code === 'turned-off' || component);
  const files = [...agents, ...commands, ...skills, ...hooks, ...rules, ...lost].map(({ file = '' }) => file);
  const isInFolder = files.some((file) => file.startsWith('.claude/') && !file.endsWith('/CLAUDE.md'));
  const isInSubfolder = files.some((file) => file.includes('/.claude/')) && !existsSync(join(readings.root, 'skills'));
  return isInFolder || isInSubfolder ? withOutside(readings, project) : undefined;
}

/** Skills, agents and commands, in the usual folders or in any other. */
export function componentsAnywhere(readings: FolderReadings): Plugin | undefined {
  const plugin = readings.discovered();
  if (isEmpty({ ...plugin, mcp: [], lsp: [], other: [] })) return undefined;
  const own = ownSetUp(readings.project());
  const unread = unreadIn(readings.survey(), plugin).filter(
    ({ file }) => own.length === 0 || !file?.startsWith('.claude/'),
  );
  return withNotes(withoutServersOff(plugin, readings.project()), [...own, ...unread]);
}

/** Skills that are only in some tool's folder, such as `.agents/skills/`. That tool may load them from there. */
export function toolFolders(readings: FolderReadings): Plugin | undefined {
  if (!readings.survey().skills.some(({ path }) => path.startsWith('.'))) return undefined;
  const plugin = readPlugin(readings.root, readings.options, (reader, usual) => ({
    ...usual,
    skills: readToolSkills(reader, readings.survey()),
  }));
  if (plugin.skills.length === 0) return undefined;
  const origin = readings.options.repository === undefined ? 'project' : 'plugin';
  return withNotes({ ...plugin, origin }, unreadIn(readings.survey(), plugin));
}

/** Skills that are all a fetched repository has, though they lie among its examples or deep in a tool's folder. */
export function onlySkills(readings: FolderReadings): Plugin | undefined {
  if (readings.options.repository === undefined || readings.survey().skills.length === 0) return undefined;
  if (readings.survey().plugins.some(({ path }) => !whyUnpublished(`${path}/`))) return undefined;
  const plugin = readPlugin(readings.root, readings.options, (reader, usual) => ({
    ...usual,
    skills: readSkillsLeft(reader, readings.survey()),
  }));
  if (plugin.skills.length === 0) return undefined;
  const isTaken = ({ code, file }: Finding): boolean =>
    code === 'passed-over' && plugin.skills.some((skill) => skill.file.startsWith(`${file}/`));
  return withNotes(
    { ...plugin, findings: plugin.findings.filter((finding) => !isTaken(finding)) },
    unreadIn(readings.survey(), plugin),
  );
}

/** No prompts, but servers, or something that is only worth a report. */
export function serversOnly(readings: FolderReadings): Plugin | undefined {
  const project = readings.project();
  const hasMore = project && (existsSync(join(project.root, '.claude')) || project.rules.length > 0);
  if (hasMore && (!isEmpty(project) || serversOff(project).length > 0)) return withOutside(readings, project);
  if (isEmpty(readings.usual())) return undefined;
  return withNotes(withoutServersOff(readings.usual(), project), unreadIn(readings.survey(), readings.usual()));
}

/** Nothing but CLAUDE.md files. */
export function instructionsOnly(readings: FolderReadings): Plugin | undefined {
  const project = readings.project();
  return project && (project.instructions || !isEmpty(project)) ? withOutside(readings, project) : undefined;
}

/** A folder's `.mcp.json` is its project's too, where a setting may turn a server off. */
function withoutServersOff(plugin: Plugin, project: Plugin | undefined): Plugin {
  const off = project ? serversOff(project) : [];
  if (off.length === 0) return plugin;
  return withNotes({ ...plugin, mcp: plugin.mcp.filter(({ id }) => project?.mcp.some((on) => on.id === id)) }, off);
}

function serversOff({ findings }: Plugin): Finding[] {
  return findings.filter(({ code, file }) => code === 'turned-off' && file === '.mcp.json');
}

function withOutside(readings: FolderReadings, project: Plugin): Plugin {
  const outside = readings.root === project.root ? promptsOutside(readings.survey()) : [];
  return withNotes(project, [...outside, ...unreadIn(readings.survey(), project)]);
}

/** A README among a project's code has neither. */
function isPrompt({ fields, body }: Prompt): boolean {
  return Object.keys(fields).length > 0 || body.includes('$ARGUMENTS');
}

/** The list of findings stays the same one, since files that are read late add to it. */
function withNotes(plugin: Plugin, notes: Finding[]): Plugin {
  for (const note of notes) plugin.findings.push(note);
  return plugin;
}
