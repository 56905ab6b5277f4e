import { posix } from 'node:path';
import type { Skill } from '@plugport/core';
import { groupBy, unique, valueAt } from '@plugport/utils';
import { draftOf, toInvocable } from '../components/prompts.ts';
import { readFiles, readSkill } from '../components/skills.ts';
import { toBoolean } from '../components/values.ts';
import { readText } from '../files/contents.ts';
import { attempt, passOver } from '../files/faults.ts';
import { type Entry, find, type Reader } from '../files/reader.ts';

const RELATIVE_FILE = /(?<![\w/.:-])(?:\.\/)?[\w-]{1,100}(?:\/[\w.-]{1,100}){1,8}\.\w{1,8}\b/g;

/**
 * Skills from wherever they were found: folders, and single Markdown files. A second copy of one is dropped, and
 * different ones of one name take their category as a prefix.
 */
export function readFoundSkills(reader: Reader, places: Entry[], known: Skill[] = []): Skill[] {
  const dirs = new Set(known.map(({ dir }) => dir));
  const texts = new Set(known.map(identityOf));
  const skills = places.flatMap((place): Skill | [] => {
    if (dirs.has(place.real)) return [];
    dirs.add(place.real);
    const skill = place.isFolder ? readSkill(reader, place, [place.name]) : readFlatSkill(reader, place);
    if (!skill || texts.has(identityOf(skill))) return [];
    texts.add(identityOf(skill));
    return skill;
  });
  const namesakes = groupBy([...known, ...skills], ({ id }) => id);
  return skills.map((skill) => ((namesakes.get(skill.id)?.length ?? 0) > 1 ? withCategory(skill) : skill));
}

/** Authors mark a skill that is only for themselves with `metadata.internal`. */
export function withoutInternal(reader: Reader, skills: Skill[]): Skill[] {
  return skills.filter(({ fields, file }) => {
    const isInternal = toBoolean(valueAt(fields, ['metadata', 'internal']), false);
    if (isInternal) passOver(reader, posix.dirname(file), 'it is marked as internal; name its folder to install it');
    return !isInternal;
  });
}

/** One Markdown file as a skill, with the files below its folder that it names. */
export function readFlatSkill(reader: Reader, entry: Entry): Skill | undefined {
  const id = entry.name.replace(/(?:\.skill)?\.md$/i, '');
  const component = `skills/${id}`;
  const folder = find(reader, entry.path.slice(0, Math.max(entry.path.lastIndexOf('/'), 0))) as Entry;
  return attempt(reader, { component, file: entry.path }, (): Skill => {
    const invocable = toInvocable(reader, 'skills', draftOf([id], entry.path, readText(reader, entry)));
    const named = unique(invocable.body.match(RELATIVE_FILE) ?? [])
      .flatMap((path) => find(reader, posix.join(folder.path, path)) ?? [])
      .filter(({ isFolder, name }) => !isFolder && name !== 'SKILL.md');
    const files = readFiles(reader, folder, named, component);
    return { ...invocable, kind: 'skills', dir: folder.real, files, wellFormed: false };
  });
}

function identityOf({ id, description, body }: Skill): string {
  return [id, description, body].join('\n');
}

function withCategory(skill: Skill): Skill {
  const folders = skill.file.replace(/\/skill\.md$/i, '').split('/');
  const category = folders.slice(0, -1).findLast((folder) => folder !== 'skills');
  if (category === undefined) return skill;
  return { ...skill, id: `${category.replace(/^\./, '')}:${skill.id}`, aliases: [...skill.aliases, skill.id] };
}
