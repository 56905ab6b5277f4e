import { isUtf8 } from 'node:buffer';
import { lstatSync } from 'node:fs';
import { decodeSource, type Skill, type SourceFile } from '@plugport/core';
import { asBuffer, below } from '@plugport/utils';
import { isLfsPointer, readFile, readText } from '../files/contents.ts';
import { attempt, recovered } from '../files/faults.ts';
import { type Entry, list, type Reader, walk } from '../files/reader.ts';
import { linkedFolder, skillsWithin } from './inside-skills.ts';
import { draftOf, toInvocable } from './prompts.ts';
import { toText } from './values.ts';

export function skillFileIn(reader: Reader, folder: Entry): Entry | undefined {
  const files = folder.isFolder ? list(reader, folder).filter(({ isFolder }) => !isFolder) : [];
  return files.find(({ name }) => name === 'SKILL.md') ?? files.find(({ name }) => name.toLowerCase() === 'skill.md');
}

/** The skills that are directly inside a folder. */
export function readSkills(reader: Reader, folder: Entry, enter?: (entry: Entry) => boolean): Skill[] {
  return list(reader, folder).flatMap((entry) => {
    const skill = entry.name.startsWith('.') ? undefined : entry.isFolder ? entry : linkedFolder(reader, entry);
    return (skill && readSkill(reader, skill, [entry.name], enter)) ?? [];
  });
}

/** Without `segments`, the skill is named by its `name`, else by `fallbackName`. */
export function readSkill(
  reader: Reader,
  folder: Entry,
  segments: string[] | { fallbackName: string },
  enter?: (entry: Entry) => boolean,
): Skill | undefined {
  const main = skillFileIn(reader, folder);
  if (!main) return undefined;
  const known = Array.isArray(segments) ? segments : [segments.fallbackName];
  return attempt(reader, { component: `skills/${known.join(':')}`, file: main.path }, (): Skill => {
    const draft = draftOf(known, main.path, readText(reader, main));
    if (!Array.isArray(segments)) draft.segments = [toText(draft.matter.fields.name)?.trim() || segments.fallbackName];
    const invocable = toInvocable(reader, 'skills', draft);
    const component = `skills/${invocable.id}`;
    if (main.name !== 'SKILL.md')
      recovered(reader, main.path, 'Claude Code reads only SKILL.md, in those capitals', component);
    const bytes = asBuffer(readFile(reader, main).bytes);
    const plain = main.name === 'SKILL.md' && bytes.toString('latin1', 0, 3) === '---' && isUtf8(bytes);
    // Only a person's skills are ever linked, so only there does it matter whether SKILL.md is a link itself.
    const regular = reader.boundary !== undefined || !lstatSync(below(folder.real, main.name)).isSymbolicLink();
    const wellFormed = plain && regular && draft.matter.strict;
    const read = (): SourceFile[] =>
      readFiles(
        reader,
        folder,
        walk(reader, folder, enter).filter((entry) => entry !== main),
        component,
      );
    if (reader.boundary !== undefined)
      return { ...invocable, kind: 'skills', dir: folder.real, files: read(), wellFormed };
    // A person's skill is usually linked, and may hold a large node_modules.
    let files: SourceFile[] | undefined;
    return {
      ...invocable,
      kind: 'skills',
      dir: folder.real,
      wellFormed,
      nestedSkills: skillsWithin(folder.real),
      get files() {
        files ??= read();
        return files;
      },
    };
  });
}

/** Files with their paths relative to `folder`. Markdown becomes UTF-8 with LF line ends; all else keeps its bytes. */
export function readFiles(reader: Reader, folder: Entry, entries: Entry[], component?: string): SourceFile[] {
  return entries.flatMap((entry) => {
    const file = attempt(reader, { code: 'file-left-out', file: entry.path, component }, () => readFile(reader, entry));
    if (!file) return [];
    const path = folder.path === '' ? entry.path : entry.path.slice(folder.path.length + 1);
    if (isLfsPointer(file)) {
      const message = `${entry.path} is only a Git LFS pointer, and is left out`;
      reader.findings.push({ code: 'content-missing', file: entry.path, component, message });
      return [];
    }
    const facts = {
      path,
      executable: file.executable,
      ...(entry.real !== below(folder.real, path) && { linksTo: entry.real }),
    };
    const read = (): Uint8Array => (path.endsWith('.md') ? plainText(reader, entry, file.bytes) : file.bytes);
    if (!file.isDeferred) return { ...facts, bytes: read() };
    let bytes: Uint8Array | undefined;
    return {
      ...facts,
      get bytes() {
        bytes ??= read();
        return bytes;
      },
    };
  });
}

function plainText(reader: Reader, { path }: Entry, content: Uint8Array): Uint8Array {
  const bytes = asBuffer(content);
  if (bytes[0] !== 0xef && !bytes.includes(13) && !bytes.includes(0) && isUtf8(bytes)) return bytes;
  const text = decodeSource(reader.findings, path, bytes);
  return text === undefined ? bytes : Buffer.from(text);
}
