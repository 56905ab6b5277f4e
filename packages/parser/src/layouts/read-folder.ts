import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from '@plugport/core';
import { PlugportError, realFolder, shorten, uniqueBy } from '@plugport/utils';
import { readRuleFolder } from '../codeguard/rule-folder.ts';
import { readKnowledgeFolder, withKnowledge } from '../knowledge/source.ts';
import { MANIFEST } from '../plugin/manifest.ts';
import type { ReadOptions } from '../plugin/options.ts';
import { type FolderReadings, readingsOf } from './folder-readings.ts';
import {
  componentsAnywhere,
  declaredPlugin,
  instructionsOnly,
  onlySkills,
  projectSetUp,
  publishedAtTop,
  serversOnly,
  toolFolders,
} from './layouts.ts';
import { describeSeen, unreadIn } from './passed-over.ts';

/** The ways in which people lay out a source. The first that recognises a folder reads it. */
const LAYOUTS: ((readings: FolderReadings) => Plugin | undefined)[] = [
  declaredPlugin,
  publishedAtTop,
  projectSetUp,
  componentsAnywhere,
  toolFolders,
  onlySkills,
  serversOnly,
  ({ root, options }) => readRuleFolder(root, options.name),
  instructionsOnly,
  ({ root }) => readKnowledgeFolder(root),
];

const LOOKED_IN =
  'agents/, commands/, skills/, SKILL.md, .mcp.json, hooks/hooks.json, rules/, knowledge.yaml, .claude-plugin/ and .claude/';

/** Reads a folder as the plugin or the project that it is. One without components is an error that says what we saw. */
export function readFolder(folder: string, options: ReadOptions = {}): Plugin {
  const readings = readingsOf(realFolder(folder), options);
  for (const recognise of LAYOUTS) {
    const plugin = recognise(readings);
    if (plugin) return withKnowledge(plugin);
  }
  throw nothingFound(readings);
}

export function hasManifest(folder: string): boolean {
  return existsSync(join(folder, MANIFEST));
}

function nothingFound({ root, survey, discovered, project }: FolderReadings): PlugportError {
  const findings = [...discovered().findings, ...(project()?.findings ?? []), ...unreadIn(survey(), discovered())];
  const lines = describeSeen(
    survey(),
    uniqueBy(findings, ({ file }) => file ?? ''),
  );
  const names = shorten(
    survey()
      .files.map(({ path }) => path)
      .join(', '),
    150,
  );
  const held = lines.length > 0 ? '' : ` It holds ${names ? `only ${names}` : 'no files'}.`;
  return new PlugportError('input', 'there is no plugin here: no component was found', {
    file: root,
    lines,
    hint: `Looked in ${LOOKED_IN}, and for skills, agents and commands in every other folder.${held}`,
  });
}
