import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { below, cached, renameFile, withFile } from '@plugport/utils';
import type { Step } from '../compare/model.ts';
import { clearTemporary, TEMPORARY } from './files.ts';

/**
 * Writes the files of folders that do not exist yet, and returns the other steps. Each such folder is filled under a
 * temporary name and then renamed, so a skill appears whole and no file needs a rename of its own.
 */
export function writeNewFolders(steps: Step[], onFile: () => void): Step[] {
  const stages = new Map<string, string>();
  const tops = new Map<string, string>();
  const places = new Map<string, string | undefined>();
  const stageIn = (parent: string): string =>
    cached(stages, parent, () => {
      const stage = below(parent, TEMPORARY);
      // What a killed run left, or a link of that name, must not become part of a folder.
      clearTemporary(stage);
      mkdirSync(stage);
      return stage;
    });
  /** Where a folder is being put together. Nothing for one that exists. */
  const placeOf = (folder: string): string | undefined =>
    cached(places, folder, () => {
      const parent = dirname(folder);
      const above = parent === folder ? undefined : placeOf(parent);
      if (!above && existsSync(folder)) return undefined;
      const place = below(above ?? stageIn(parent), basename(folder));
      if (!above) tops.set(folder, place);
      return place;
    });

  try {
    const made = new Set<string>();
    const rest = steps.filter((step) => {
      if (step.action !== 'write' || step.shared) return true;
      const { path, content, mode } = step;
      const folder = dirname(path);
      const place = withFile(path, () => placeOf(folder));
      if (!place) return true;
      withFile(path, () => {
        if (!made.has(place)) mkdirSync(place, { recursive: true });
        writeFileSync(place + path.slice(folder.length), content, { mode });
      });
      made.add(place);
      onFile();
      return false;
    });
    for (const [folder, place] of tops) withFile(folder, () => renameFile(place, folder));
    return rest;
  } finally {
    for (const stage of stages.values()) clearTemporary(stage);
  }
}
