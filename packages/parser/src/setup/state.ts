import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Finding } from '@plugport/core';
import { isRecord, realFolder, relativePath } from '@plugport/utils';
import { createReader } from '../files/reader.ts';
import { type Manifest, readManifest } from '../plugin/manifest.ts';
import type { Settings } from './settings.ts';

/** What Claude Code keeps in `.claude.json`: a person's servers, and their choices in each project. */
export interface State {
  /** Absolute. */
  path: string;
  values: Manifest;
  findings: Finding[];
}

// It holds a person's history too, so it can be large, and one sync asks several times.
let last: { stamp: string; state: State } | undefined;

/** `.claude.json` stands beside the usual folder, and inside one that was moved. A broken one is an error. */
export function readState(claudeHome: string): State | undefined {
  const places = basename(claudeHome) === '.claude' ? [dirname(claudeHome), claudeHome] : [claudeHome];
  const holder = places.find((place) => existsSync(join(place, '.claude.json')));
  if (!holder) return undefined;
  const path = join(holder, '.claude.json');
  const { ino, size, mtimeMs, ctimeMs } = statSync(path);
  const stamp = [claudeHome, ino, size, mtimeMs, ctimeMs].join(' ');
  if (last?.stamp === stamp) return last.state;
  const reader = createReader(realFolder(holder), undefined);
  const values = readManifest(reader, '.claude.json') ?? {};
  const file = relativePath(claudeHome, path);
  last = { stamp, state: { path, values, findings: reader.findings.map((finding) => ({ ...finding, file })) } };
  return last.state;
}

/** Each project's entry, by its folder. */
export function projectsIn(state: State | undefined): Map<string, Manifest> {
  const projects = Object.entries(isRecord(state?.values.projects) ? state.values.projects : {});
  return new Map(projects.flatMap(([folder, entry]) => (isRecord(entry) ? [[resolve(folder), entry]] : [])));
}

/** The project that Claude Code would be in at `start`: that folder, or one above it in the same repository. */
export function projectAt(state: State | undefined, start: string): { folder: string; values: Manifest } | undefined {
  const projects = projectsIn(state);
  let top = start;
  while (!existsSync(join(top, '.git')) && top !== dirname(top)) top = dirname(top);
  const candidates = [start, ...(top === dirname(top) ? [] : [top])].filter((folder) => projects.has(folder));
  const folder = candidates.find((each) => serverNames(projects.get(each)).length > 0) ?? candidates[0];
  return folder === undefined ? undefined : { folder, values: projects.get(folder) ?? {} };
}

/** The projects that are still on this machine and have servers of their own. */
export function privateServers(
  claudeHome: string,
  cwd: string,
): { folder: string; names: string[]; isHere: boolean }[] {
  const state = readState(claudeHome);
  const here = projectAt(state, cwd)?.folder;
  return [...projectsIn(state)]
    .map(([folder, values]) => ({ folder, names: serverNames(values), isHere: folder === here }))
    .filter(({ folder, names }) => names.length > 0 && existsSync(folder));
}

export function serverNames(values: Manifest | undefined): string[] {
  return Object.keys(isRecord(values?.mcpServers) ? values.mcpServers : {});
}

/** A person's `settings.json`. A broken one is an error. */
export function readOwnSettings(claudeHome: string): Settings {
  const values =
    existsSync(claudeHome) && readManifest(createReader(realFolder(claudeHome), undefined), 'settings.json');
  return { file: 'your settings.json', values: values || {} };
}
