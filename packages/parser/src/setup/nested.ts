import { escapeGlob, type Plugin, type Rule, type Skill } from '@plugport/core';
import { readInstructions, withImports } from '../components/instructions.ts';
import { readRules } from '../components/prompt-folders.ts';
import { readSkills } from '../components/skills.ts';
import { passOver } from '../files/faults.ts';
import { consult, type Entry, find, type Reader } from '../files/reader.ts';
import { whyUnpublished } from '../layouts/unpublished.ts';

// Claude Code loads these only when it is started in that folder.
const ONLY_FROM_THERE = ['.claude/agents', '.claude/commands', '.claude/settings.json', '.mcp.json'];

/** The skills, rules and CLAUDE.md files of a project's subfolders, each scoped to its folder. */
export function readNested(
  reader: Reader,
  folders: Entry[],
  top: Pick<Plugin, 'skills'>,
): Pick<Plugin, 'skills' | 'rules'> {
  const nested = { skills: [] as Skill[], rules: [] as Rule[] };
  for (const { path } of folders) {
    if (/(?:^|\/)(?:fixtures?|testdata|templates?|vendor|third[_-]party)(?:\/|$)/.test(path)) {
      passOver(reader, path, `${whyUnpublished(`${path}/`)}; name it as the source to convert its set-up`);
      continue;
    }
    nested.skills.push(...skillsOf(reader, path, [...top.skills, ...nested.skills]));
    nested.rules.push(...rulesOf(reader, path));
    for (const name of ONLY_FROM_THERE.filter((each) => find(reader, `${path}/${each}`)))
      passOver(reader, `${path}/${name}`, 'it counts only for work started in its own folder; convert that one there');
  }
  return nested;
}

/** The subfolders of a fetched repository are not the user's, so a scope would mean nothing. */
export function noteNested(reader: Reader, folders: Entry[]): void {
  for (const { path } of folders.filter((folder) => find(reader, `${folder.path}/.claude`)))
    passOver(reader, `${path}/.claude`, 'it is the set-up of a subfolder; name it as the source to install it');
}

/** Few clients scope a skill by path, so its description says where it applies. */
function skillsOf(reader: Reader, path: string, known: Skill[]): Skill[] {
  const folder = consult(reader, `${path}/.claude/skills`);
  return (folder?.isFolder ? readSkills(reader, folder) : [])
    .filter(({ dir }) => !known.some((other) => other.dir === dir))
    .map((skill) => ({
      ...skill,
      id: known.some(({ id }) => id === skill.id) ? `${namespaceOf(path)}:${skill.id}` : skill.id,
      description: `Only for work in ${path}/. ${skill.description}`,
      fields: { paths: [`${escapeGlob(path)}/**`], ...skill.fields },
    }));
}

function rulesOf(reader: Reader, path: string): Rule[] {
  const folder = consult(reader, `${path}/.claude/rules`);
  const instructions = readInstructions(reader, [`${path}/CLAUDE.md`, `${path}/.claude/CLAUDE.md`]);
  const rules = folder?.isFolder ? readRules(reader, folder).map((rule) => withImports(reader, rule)) : [];
  const base = escapeGlob(path);
  const scoped = (glob: string): string =>
    glob.startsWith(`${path}/`)
      ? base + glob.slice(path.length)
      : `${base}/${glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`}`;
  return [
    ...(instructions ? [{ ...instructions, id: namespaceOf(path), description: `Instructions for ${path}/` }] : []),
    ...rules.map((rule) => ({ ...rule, id: `${namespaceOf(path)}:${rule.id}` })),
  ].map((rule) => ({ ...rule, paths: rule.paths.length > 0 ? rule.paths.map(scoped) : [`${base}/**`] }));
}

function namespaceOf(path: string): string {
  return path.replaceAll('/', ':');
}
