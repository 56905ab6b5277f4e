import { posix } from 'node:path';
import type { Agent, Command, Prompt, Skill } from '@plugport/core';
import { asList, asText, compact, isRecord, PlugportError, unique } from '@plugport/utils';
import { readText } from '../files/contents.ts';
import { attempt, passOver, recovered } from '../files/faults.ts';
import { consult, type Entry, find, list } from '../files/reader.ts';
import { glanceAt } from '../layouts/loose-prompts.ts';
import { type Declared, MANIFEST, type Manifest, NOT_LISTED, resolveDeclared } from '../plugin/manifest.ts';
import { readAgents, readCommands } from './prompt-folders.ts';
import { draftOf, toCommand } from './prompts.ts';

export function readAllAgents(declared: Declared): Agent[] {
  return placesOf(declared, 'agents').flatMap((place) => readAgents(declared.reader, place, true));
}

export function readAllCommands(declared: Declared): { commands: Command[]; skills: Skill[] } {
  const { reader, manifest, entry } = declared;
  const found = placesOf(declared, 'commands').map((place) => readCommands(reader, place));
  const mapped = [...asList(manifest.commands), ...asList(entry.commands)].filter(isRecord).flatMap(Object.entries);
  const inline = mapped.flatMap(([name, value]) => {
    const { source, content, description, argumentHint, model, allowedTools } = isRecord(value)
      ? value
      : ({ source: value } as Manifest);
    const file = source === undefined ? undefined : resolveDeclared(reader, 'commands', source);
    const read = (): Command => {
      const text = file ? readText(reader, file) : asText(content);
      if (text === undefined) throw new PlugportError('input', 'the command has neither a `source` file nor `content`');
      const draft = draftOf([name], file?.path ?? MANIFEST, text);
      Object.assign(
        draft.matter.fields,
        compact({ description, model, 'argument-hint': argumentHint, 'allowed-tools': allowedTools }),
      );
      return toCommand(reader, draft);
    };
    return attempt(reader, { component: `commands/${name}`, file: file?.path ?? MANIFEST }, read) ?? [];
  });
  return {
    commands: [...inline, ...found.flatMap(({ commands }) => commands)],
    skills: found.flatMap(({ skills }) => skills),
  };
}

/** Names the prompts that lie beside listed ones, or in a default folder that the manifest replaces. */
export function noteUnlisted({ reader, manifest }: Declared, key: 'agents' | 'commands', read: Prompt[]): void {
  if (manifest[key] === undefined) return;
  const files = new Set(read.map(({ file }) => file));
  const ofKind = read.filter(({ kind }) => kind === key).map(({ file }) => posix.dirname(file).replace(/^\.$/, ''));
  const folders = unique([key, ...ofKind]).flatMap((path) => find(reader, path) ?? []);
  for (const entry of folders.flatMap((folder) => (folder.isFolder ? list(reader, folder) : []))) {
    const isLeft = entry.name.endsWith('.md') && !files.has(entry.path);
    if (isLeft && glanceAt(reader, entry)?.fields.description !== undefined) passOver(reader, entry.path, NOT_LISTED);
  }
}

/** The manifest's paths replace the default folder, and a marketplace entry's add to it. */
function placesOf({ reader, manifest, entry }: Declared, key: 'agents' | 'commands'): Entry[] {
  const named = [...asList(manifest[key]), ...asList(entry[key])].filter((item) => !isRecord(item));
  const places = named.flatMap((path) => resolveDeclared(reader, key, path) ?? []);
  if (key === 'agents' && places.some(({ isFolder }) => isFolder))
    recovered(reader, MANIFEST, 'Claude Code takes only files under `agents`, not a folder');
  const standard = manifest[key] === undefined ? consult(reader, key) : undefined;
  return standard?.isFolder ? [standard, ...places] : places;
}
