import type { Agent, Command, Kind, Rule, Skill } from '@plugport/core';
import { withCodeguard } from '../codeguard/rule-set.ts';
import { readText } from '../files/contents.ts';
import { attempt } from '../files/faults.ts';
import { type Entry, list, type Reader, walk } from '../files/reader.ts';
import { type Draft, draftOf, toAgent, toCommand, toRule } from './prompts.ts';
import { readSkill } from './skills.ts';

/** `place` is a folder or one file. A plugin's agents carry their subfolders in their ids, and a person's do not. */
export function readAgents(reader: Reader, place: Entry, inPlugin: boolean): Agent[] {
  return readMarkdown(reader, place, 'agents', (draft) => {
    if (inPlugin || Object.keys(draft.matter.fields).length > 0) return toAgent(reader, draft, inPlugin);
    reader.findings.push({
      code: 'not-a-component',
      file: draft.file,
      message: 'without frontmatter it is not an agent',
    });
    return undefined;
  });
}

/** A subfolder that holds a SKILL.md is one skill, not a set of commands. */
export function readCommands(reader: Reader, place: Entry): { commands: Command[]; skills: Skill[] } {
  const skills: Skill[] = [];
  const enter = (entry: Entry): boolean => {
    if (!entry.isFolder || !list(reader, entry).some(({ name }) => name === 'SKILL.md')) return true;
    const skill = readSkill(reader, entry, segmentsOf(place, entry));
    if (skill) skills.push(skill);
    return false;
  };
  return { commands: readMarkdown(reader, place, 'commands', (draft) => toCommand(reader, draft), enter), skills };
}

export function readRules(reader: Reader, place: Entry): Rule[] {
  return withCodeguard(reader, readRuleFiles(reader, place));
}

export function readRuleFiles(reader: Reader, place: Entry): Rule[] {
  return readMarkdown(reader, place, 'rules', (draft) => toRule(reader, draft));
}

function readMarkdown<T>(
  reader: Reader,
  place: Entry,
  kind: Kind,
  make: (draft: Draft) => T | undefined,
  enter = (_: Entry): boolean => true,
): T[] {
  const visible = (entry: Entry): boolean =>
    !entry.name.startsWith('.') && entry.name !== 'node_modules' && enter(entry);
  const ending = kind === 'rules' ? /\.mdc?$/i : /\.md$/i;
  return (place.isFolder ? walk(reader, place, visible) : [place])
    .filter(({ name }) => ending.test(name))
    .flatMap((entry) => {
      const segments = segmentsOf(place, { ...entry, path: entry.path.replace(ending, '') });
      const about = { component: `${kind}/${segments.join(':')}`, file: entry.path };
      return attempt(reader, about, () => make(draftOf(segments, entry.path, readText(reader, entry)))) ?? [];
    });
}

function segmentsOf(place: Entry, { path }: Entry): string[] {
  const segments = path.split('/');
  return place.isFolder ? segments.slice(place.path === '' ? 0 : place.path.split('/').length) : segments.slice(-1);
}
