import { posix } from 'node:path';
import type { Agent, Command, Skill } from '@plugport/core';
import { type Frontmatter, groupBy, unlessBadInput } from '@plugport/utils';
import { draftOf, toAgent, toCommand } from '../components/prompts.ts';
import { readText } from '../files/contents.ts';
import { attempt } from '../files/faults.ts';
import { createReader, type Entry, type Reader } from '../files/reader.ts';
import { readFoundSkills } from './found-skills.ts';

export type PromptKind = 'agents' | 'commands' | 'skills';

export interface Prompts {
  agents: Agent[];
  commands: Command[];
  skills: Skill[];
}

export type LooseFile = Entry & { kind: PromptKind };

const FOLDER_KINDS: [PromptKind, RegExp][] = [
  ['commands', /(?:^|[._-])(?:commands?|prompts)$/i],
  ['agents', /(?:^|[._-])(?:sub-?)?agents?$/i],
  ['skills', /(?:^|[._-])skills?$/i],
];

/**
 * Tells which Markdown files outside the usual folders are prompts, and of what kind. `above` are the names of the
 * folder that their paths start in. A file that does not say goes with its neighbours: with most of them, or in a
 * source that is named for a kind, with any of that kind.
 */
export function classify(reader: Reader, files: Entry[], above: string[]): LooseFile[] {
  return [...groupBy(files, ({ path }) => posix.dirname(path))].flatMap(([folder, siblings]) => {
    const names = [...above, ...folder.split('/').filter((name) => name !== '.')];
    const judged = siblings.map((entry) => {
      const matter = glanceAt(reader, entry);
      return { entry, kind: matter && kindOf(entry.name, matter, names), isPlain: !matter || isPlain(matter) };
    });
    const most = [...groupBy(judged, ({ kind }) => kind)].find(([, same]) => same.length * 2 > judged.length)?.[0];
    const ofSet = folder === '.' ? undefined : judged.find(({ kind }) => kind === kindOfFolder(above[0]))?.kind;
    return judged.flatMap(({ entry, kind: own, isPlain }) => {
      const kind = own ?? ofSet ?? (isPlain && most !== 'commands' ? undefined : most);
      return kind ? { ...entry, kind } : [];
    });
  });
}

/** A command keeps the folders below its `commands/` as a namespace, as it does in Claude Code. */
export function readLoose(reader: Reader, files: LooseFile[]): Prompts {
  const read = <T>(kind: PromptKind, make: (draft: ReturnType<typeof draftOf>) => T): T[] =>
    files
      .filter((file) => file.kind === kind)
      .flatMap((entry) => {
        const all = entry.path.replace(/(?:\.(?:agent|chatmode|prompt))?\.md$/i, '').split('/');
        const home = all.slice(0, -1).findLastIndex((name) => kindOfFolder(name) === kind);
        const segments = all.slice(home + 1);
        const about = { component: `${kind}/${segments.join(':')}`, file: entry.path };
        return attempt(reader, about, () => make(draftOf(segments, entry.path, readText(reader, entry)))) ?? [];
      });
  return {
    agents: read('agents', (draft) => toAgent(reader, draft, false)),
    commands: read('commands', (draft) => toCommand(reader, draft)),
    skills: readFoundSkills(
      reader,
      files.filter(({ kind }) => kind === 'skills'),
    ),
  };
}

/** A file that may be no component at all, so that nothing about it is a finding. */
export function glanceAt({ root, boundary }: Reader, entry: Entry): Frontmatter | undefined {
  return unlessBadInput(() => draftOf([], entry.path, readText(createReader(root, boundary), entry)).matter);
}

/** By the file's ending, then by what only one kind has, then by the nearest folder that is named for a kind. */
function kindOf(name: string, matter: Frontmatter, folders: string[]): PromptKind | undefined {
  const has = (...keys: string[]): boolean => keys.some((key) => Object.hasOwn(matter.fields, key));
  const isNamed = has('name') && has('description');
  const home = folders.map(kindOfFolder).findLast(Boolean);
  if (/\.(?:agent|chatmode)\.md$/i.test(name)) return 'agents';
  if (/\.prompt\.md$/i.test(name)) return 'commands';
  if (/\.skill\.md$/i.test(name)) return 'skills';
  // Pages of a site, issue templates and other tools' rules have frontmatter too.
  if (has('layout', 'sidebar_position', 'about', 'applyTo', 'globs', 'alwaysApply')) return undefined;
  if (home === kindOfFolder(folders.at(-1)) && home && has('description') && (home === 'commands' || !has('title')))
    return home === 'commands' && has('title') && !takesArguments(matter) ? undefined : home;
  if (isNamed && has('tools', 'color', 'disallowedTools')) return 'agents';
  if (isNamed && home) return home;
  if (has('argument-hint', 'allowed-tools') || (takesArguments(matter) && (home === 'commands' || !isPlain(matter))))
    return 'commands';
  if (isNamed && (has('model') || /^(?:#.*\n+)?You are /.test(matter.body))) return 'agents';
  // In a source that is itself a set of commands, a command needs no frontmatter.
  const isInSet = home === 'commands' && kindOfFolder(folders[0]) === 'commands';
  return isInSet || (home === 'commands' && has('description')) ? 'commands' : undefined;
}

export function kindOfFolder(name = ''): PromptKind | undefined {
  return FOLDER_KINDS.find(([, pattern]) => pattern.test(name))?.[0];
}

function takesArguments({ body }: Frontmatter): boolean {
  return body.includes('$ARGUMENTS');
}

function isPlain({ fields }: Frontmatter): boolean {
  return Object.keys(fields).length === 0;
}
