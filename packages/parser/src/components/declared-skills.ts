import { posix } from 'node:path';
import type { Skill } from '@plugport/core';
import { asList, uniqueBy } from '@plugport/utils';
import { passOver, recovered } from '../files/faults.ts';
import { consult, type Entry, find, type Reader } from '../files/reader.ts';
import { readFlatSkill } from '../layouts/found-skills.ts';
import { type Declared, NOT_LISTED, resolveDeclared } from '../plugin/manifest.ts';
import { readSkill, readSkills, skillFileIn } from './skills.ts';
import { noteStraySkills, ONE_LEVEL, readStraySkills } from './stray-skills.ts';

export interface SkillOptions {
  /** For a skill at the plugin's top that has no name. */
  name: string;
  /** The plugin is one of several entries in its marketplace's own folder. */
  sharesRoot: boolean;
  enter(entry: Entry): boolean;
}

/** The skills in `skills/`, or else the one at the top, and those that the manifest or the marketplace entry lists. */
export function readAllSkills({ reader, manifest, entry }: Declared, options: SkillOptions): Skill[] {
  const named = [...asList(manifest.skills), ...asList(entry.skills)]
    .flatMap((path) => resolveDeclared(reader, 'skills', path) ?? [])
    .map((place) => (/^skill\.md$/i.test(place.name) ? parentOf(reader, place) : place));
  // Several entries can share one repository's skills/ folder, each listing its own.
  const found = options.sharesRoot && entry.skills !== undefined ? undefined : consult(reader, 'skills');
  const standard = found?.isFolder ? found : undefined;
  const root = find(reader, '') as Entry;
  const implied = standard ?? (named.length === 0 && skillFileIn(reader, root) ? root : undefined);
  const isSet = (place: Entry): boolean =>
    place.isFolder && (place.path === standard?.path || !skillFileIn(reader, place));
  const places = uniqueBy([...(implied ? [implied] : []), ...named], ({ path }) => path);
  const skills = places.flatMap((place) =>
    isSet(place) ? readSkills(reader, place) : (readOne(reader, place, options) ?? []),
  );
  if (standard && skillFileIn(reader, root) && !named.some(({ path }) => path === ''))
    passOver(reader, 'SKILL.md', 'beside a skills/ folder, Claude Code does not load it');

  // An author who lists skills has chosen among those in skills/.
  const sets = places.filter((place) => isSet(place) && place.path !== '');
  const unchosen = named.length > 0 && !named.some(({ path }) => path === 'skills') ? standard : undefined;
  const strays = sets.filter((place) => place !== unchosen).flatMap((place) => readStraySkills(reader, place, skills));
  if (unchosen) noteStraySkills(reader, unchosen, [...skills, ...strays], NOT_LISTED);
  // Only a plugin that is meant for Claude Code has a fault here.
  if (Object.keys({ ...manifest, ...entry }).length > 0)
    for (const { file } of strays) recovered(reader, file, `taken, though ${ONE_LEVEL}`);
  return [...skills, ...strays];
}

function readOne(reader: Reader, place: Entry, { name, enter }: SkillOptions): Skill | undefined {
  if (!place.isFolder) return place.name.endsWith('.md') ? readFlatSkill(reader, place) : undefined;
  if (place.path !== '') return readSkill(reader, place, [place.name]);
  const isOwn = (each: Entry): boolean =>
    enter(each) && !['.claude-plugin', '.mcp.json', '.gitignore'].includes(each.path);
  return readSkill(reader, place, { fallbackName: name }, isOwn);
}

function parentOf(reader: Reader, { path }: Entry): Entry {
  return find(reader, posix.dirname(path).replace(/^\.$/, '')) as Entry;
}
