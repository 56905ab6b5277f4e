import type { Skill } from '@plugport/core';
import { passOver } from '../files/faults.ts';
import { type Entry, list, type Reader, walk } from '../files/reader.ts';
import { readFoundSkills } from '../layouts/found-skills.ts';
import { glanceAt } from '../layouts/loose-prompts.ts';
import { isAboutRepository, whyUnpublished } from '../layouts/unpublished.ts';
import { skillFileIn } from './skills.ts';

export const ONE_LEVEL = 'Claude Code loads only skills/<name>/SKILL.md';

const SUPPORT_FOLDER = /\/(?:_[^/]*|references?|resources|assets|shared|common|docs|scripts|templates|examples)\//;

/** The skills under `skills/` that Claude Code overlooks: those in categories, and single files. */
export function readStraySkills(reader: Reader, folder: Entry, known: Skill[]): Skill[] {
  const { folders, files } = straysIn(reader, folder, known);
  const hasFolders = known.length + folders.length > 0;
  const isSkill = (file: Entry): boolean => {
    const fields = glanceAt(reader, file)?.fields ?? {};
    if (isDirectlyIn(folder, file)) return !hasFolders || fields.description !== undefined;
    return !SUPPORT_FOLDER.test(file.path) && fields.description !== undefined && (!hasFolders || 'name' in fields);
  };
  const flat = files.filter(isSkill);
  for (const file of files.filter((each) => isDirectlyIn(folder, each) && !flat.includes(each)))
    reader.findings.push({ code: 'not-a-component', file: file.path, message: 'without a description it is no skill' });

  const strays = [...folders, ...flat];
  const wanted = strays.filter(({ path }) => {
    const reason = whyUnpublished(path);
    if (reason) passOver(reader, path, `${reason}; name it as the source to install it`);
    return !reason;
  });
  return readFoundSkills(reader, wanted, known);
}

/** Only names them, for where Claude Code's own choice stands. */
export function noteStraySkills(reader: Reader, folder: Entry, known: Skill[], message = ONE_LEVEL): void {
  const { folders, files } = straysIn(reader, folder, known);
  const paths = [
    ...folders.map(({ path }) => `${path}/SKILL.md`),
    ...files.filter((file) => isDirectlyIn(folder, file)).map(({ path }) => path),
  ];
  for (const file of paths) reader.findings.push({ code: 'not-a-component', file, message });
}

function straysIn(reader: Reader, folder: Entry, known: Skill[]): { folders: Entry[]; files: Entry[] } {
  // A single file's `dir` is the folder that it shares with others.
  const loaded = new Set(known.filter(({ file }) => /(?:^|\/)skill\.md$/i.test(file)).map(({ dir }) => dir));
  const read = new Set(known.map(({ file }) => file));
  const folders: Entry[] = [];
  const enter = (entry: Entry): boolean => {
    if (loaded.has(entry.real) || read.has(entry.path) || entry.name === 'node_modules') return false;
    if (!entry.isFolder) return /^[^._].*\.md$/i.test(entry.name) && !isAboutRepository(entry.name);
    if (!skillFileIn(reader, entry)) return !list(reader, entry).some(({ name }) => name === '.claude-plugin');
    // One in the usual place was read already, or has its own finding.
    if (!isDirectlyIn(folder, entry) || entry.name.startsWith('.')) folders.push(entry);
    return false;
  };
  return { files: walk(reader, folder, enter), folders };
}

function isDirectlyIn(folder: Entry, { path, name }: Entry): boolean {
  return path === `${folder.path}/${name}`;
}
