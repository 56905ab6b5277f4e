import { basename, posix } from 'node:path';
import type { Skill } from '@plugport/core';
import { uniqueBy } from '@plugport/utils';
import { passOver } from '../files/faults.ts';
import { LIMITS } from '../files/limits.ts';
import { consult, type Entry, type Reader } from '../files/reader.ts';
import { readFoundSkills, withoutInternal } from './found-skills.ts';
import { classify, type Prompts, readLoose } from './loose-prompts.ts';
import { isHidden, type Survey } from './survey.ts';
import { isAboutRepository, whyUnpublished } from './unpublished.ts';

const DOCUMENTATION = /(?:^|\/)(?:docs?|documentation|website|site|blog|content|guides?|wiki|references?)\//i;
// These were read in Claude Code's own way.
const USUAL = /^(?:agents|commands|skills|rules|output-styles)\//;

/** Adds to the prompts in the usual folders those that a folder without a manifest keeps elsewhere. */
export function discover(reader: Reader, usual: Prompts, survey: Survey, name?: string): Prompts {
  const isOneSkill = usual.skills.some(({ dir }) => dir === reader.root);
  if (isOneSkill) return usual;
  const candidates = survey.skills.filter(({ path }) => !isHidden(path) && !USUAL.test(path) && !whyUnpublished(path));
  // Beside a skills/ folder, what lies deep in a repository is mostly a copy for its own tooling.
  const folders = usual.skills.length > 0 ? candidates.filter(({ path }) => !path.includes('/')) : candidates;
  const skills = [...usual.skills, ...readFoundSkills(reader, taken(reader, folders), usual.skills)];

  const markdown = survey.files.filter(
    ({ name, path }) => /^[^._].*\.md$/i.test(name) && !isAboutRepository(name) && isPublished(path),
  );
  const files = markdown.slice(0, LIMITS.glanced);
  if (markdown.length > files.length)
    passOver(reader, '.', `only the first ${files.length} Markdown files were looked at`);
  const kinds = classify(reader, files, [name ?? basename(reader.root)]).filter(({ kind }) =>
    kind === 'skills' ? skills.length === 0 : usual[kind].length === 0,
  );
  taken(reader, kinds);
  noteNeighbours(reader, files, kinds);
  const loose = readLoose(reader, kinds);
  return {
    agents: [...usual.agents, ...loose.agents],
    commands: [...usual.commands, ...loose.commands],
    skills: withoutInternal(reader, [...skills, ...loose.skills]),
  };
}

/** Skills in the folders of tools at the top, such as `.agents/skills/`. Repositories keep a copy for each tool. */
export function readToolSkills(reader: Reader, survey: Survey, known: Skill[] = []): Skill[] {
  const names = new Set(known.map(({ id }) => id));
  const folders = survey.skills
    .filter(({ name, path }) => /^\.[^/]+\/skills\//.test(path) && !names.has(name) && !whyUnpublished(path))
    .sort((a, b) => Number(b.path.startsWith('.claude/')) - Number(a.path.startsWith('.claude/')));
  const once = uniqueBy(folders, ({ name }) => name);
  return withoutInternal(reader, readFoundSkills(reader, taken(reader, once), known));
}

/** Every skill but those for tests, and those of a subfolder's `.claude/`, which is a source of its own. */
export function readSkillsLeft(reader: Reader, { skills }: Survey): Skill[] {
  const folders = skills.filter(({ path }) => !/(?:^|\/)(?:_*(?:tests?|fixtures?|testdata)_*|\.claude)\//.test(path));
  return withoutInternal(
    reader,
    readFoundSkills(
      reader,
      taken(
        reader,
        uniqueBy(folders, ({ name }) => name),
      ),
    ),
  );
}

/** A file among prompts may have been meant as one. */
function noteNeighbours(reader: Reader, files: Entry[], prompts: Entry[]): void {
  const folders = new Set(prompts.map(({ path }) => posix.dirname(path)));
  const read = new Set(prompts.map(({ path }) => path));
  for (const { path } of files.filter((file) => folders.has(posix.dirname(file.path)) && !read.has(file.path)))
    passOver(reader, path, 'nothing marks it as an agent or a command; name it as the source to install it');
}

function isPublished(path: string): boolean {
  return !/(?:^|\/)\./.test(path) && !USUAL.test(path) && !DOCUMENTATION.test(path) && !whyUnpublished(path);
}

/** Records that components come from these places, so that nothing is ever written there. */
function taken(reader: Reader, places: Entry[]): Entry[] {
  return places.flatMap(({ path }) => consult(reader, path) ?? []);
}
