import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Plugin } from '@plugport/core';
import type { ReadOptions } from '../plugin/options.ts';
import { readPlugin } from '../plugin/plugin.ts';
import { readProject } from '../setup/project.ts';
import { discover } from './discover.ts';
import { type Survey, surveyFolder } from './survey.ts';

/** A folder with the ways to read it. Each is worked out when it is first asked for. */
export interface FolderReadings {
  root: string;
  options: ReadOptions;
  survey(): Survey;
  /** Claude Code's places in a plugin: `skills/`, `agents/` and so on. */
  usual(): Plugin;
  /** The same, with the prompts that lie elsewhere. */
  discovered(): Plugin;
  /** Its `.claude/`, its `.mcp.json`, its CLAUDE.md and those of its subfolders. Nothing if it has none of them. */
  project(): Plugin | undefined;
}

export function readingsOf(root: string, options: ReadOptions): FolderReadings {
  const holder = basename(root) === '.claude' ? dirname(root) : root;
  const boundary = options.repository ?? options.marketplaceRoot ?? holder;
  const survey = once(() =>
    surveyFolder(holder, boundary, { isOutput: options.isOutput, isCheckout: options.repository === undefined }),
  );
  const isProject = (): boolean =>
    ['.claude', 'CLAUDE.md', '.mcp.json'].some((name) => existsSync(join(holder, name))) ||
    survey().projects.length > 0;
  return {
    root,
    options,
    survey,
    usual: once(() => readPlugin(root, options)),
    discovered: once(() =>
      readPlugin(root, options, (reader, usual) =>
        holder === root ? discover(reader, usual, survey(), options.name) : usual,
      ),
    ),
    project: once(() => (isProject() ? readProject(holder, options, survey()) : undefined)),
  };
}

function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
