import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, posix, resolve } from 'node:path';
import { fencesOf, importsOf, joinParts, type Rule, type TextPart } from '@plugport/core';
import { blocksIn, expandHome, leavesFolder, unlessThrown, withoutBlocks } from '@plugport/utils';
import { readText } from '../files/contents.ts';
import { attempt, passOver } from '../files/faults.ts';
import { consult, type Entry, find, type Reader } from '../files/reader.ts';

const MAX_HOPS = 4;

/** The `CLAUDE.md` files among `paths`, as one always-on rule. */
export function readInstructions(reader: Reader, paths: string[]): Rule | undefined {
  return toInstructions(
    reader,
    paths.flatMap((path) => consult(reader, path) ?? []),
  );
}

/** What Claude Code reads in a project without any CLAUDE.md. It stays a file that targets may add blocks to. */
export function readAgentsFile(reader: Reader): Rule | undefined {
  if (['CLAUDE.md', '.claude/CLAUDE.md'].some((path) => find(reader, path))) return undefined;
  return toInstructions(
    reader,
    ['AGENTS.md', '.claude/AGENTS.md'].flatMap((path) => find(reader, path) ?? []),
  );
}

function toInstructions(reader: Reader, entries: Entry[]): Rule | undefined {
  const seen = new Set<string>();
  const parts = entries.flatMap(
    (entry) =>
      (!seen.has(entry.real) &&
        attempt(reader, { file: entry.path }, () => partsOf(reader, entry, ownText(reader, entry), seen, 0))) ||
      [],
  );
  const body = joinParts(parts);
  const file = entries[0]?.path;
  if (!file || body === '') return undefined;
  return {
    kind: 'rules',
    id: 'CLAUDE',
    file,
    aliases: [],
    description: 'Instructions',
    fields: {},
    body,
    bodyLine: 1,
    paths: [],
    parts,
  };
}

/** A project's or a person's rule, with the files that it imports. */
export function withImports(reader: Reader, rule: Rule): Rule {
  const entry = find(reader, rule.file);
  // It may be a link to a file that holds our blocks.
  const body = blocksIn(rule.body).length > 0 ? `${withoutBlocks(rule.body).trimEnd()}\n` : rule.body;
  const parts = entry && attempt(reader, { file: rule.file }, () => partsOf(reader, entry, body, new Set(), 0));
  if (!entry || !parts) return rule;
  return parts.length > 1
    ? { ...rule, body: joinParts(parts), parts }
    : { ...rule, body, parts: [{ file: entry.real, text: body }] };
}

/** A file's text, then each file that an `@path` in it names, once, since other clients do not follow imports. */
function partsOf(reader: Reader, entry: Entry, text: string, seen: Set<string>, hops: number): TextPart[] {
  seen.add(entry.real);
  const imported: TextPart[] = [];
  let own = '';
  let done = 0;
  for (const { path, start, end, isAlone } of hops < MAX_HOPS ? importsOf(text) : []) {
    const file = findImport(reader, entry, path);
    if (!file) continue;
    own += text.slice(done, start) + (isAlone ? '' : path);
    done = end;
    if (seen.has(file.real)) continue;
    const [first, ...rest] = partsOf(reader, file, ownText(reader, file), seen, hops + 1);
    imported.push({ ...(first as TextPart), importedAs: path }, ...rest);
  }
  return [{ file: entry.real, text: (own + text.slice(done)).trim() }, ...imported];
}

/** A person's own files may import from anywhere, and a project's only from inside it. */
function findImport(reader: Reader, from: Entry, path: string): Entry | undefined {
  if (basename(path).startsWith('.env')) return undefined;
  const relative = posix.join(posix.dirname(from.path), path);
  const leaves = /^[~/]/.test(path) || leavesFolder(relative);
  const inside = leaves ? undefined : find(reader, relative);
  if (inside) return inside.isFolder ? undefined : inside;
  if (reader.boundary !== undefined) {
    if (leaves && path.endsWith('.md')) passOver(reader, from.path, `its import of ${path} leads out of the source`);
    return undefined;
  }
  const absolute = resolve(dirname(from.real), reader.home ? expandHome(path, reader.home) : path);
  return unlessThrown(() => {
    const real = realpathSync.native(absolute);
    return statSync(real).isFile() ? { name: basename(real), path: relative, real, isFolder: false } : undefined;
  });
}

function ownText(reader: Reader, entry: Entry): string {
  return withoutComments(withoutBlocks(readText(reader, entry)));
}

/** Claude Code strips block comments, so authors keep notes there that are not meant for the model. */
function withoutComments(text: string): string {
  const fences = fencesOf(text);
  let result = '';
  let done = 0;
  for (const { index } of text.matchAll(/^<!--/gm)) {
    if (index < done || fences.at(index)) continue;
    const end = text.indexOf('-->', index);
    if (end === -1) break;
    result += text.slice(done, index);
    done = end + (text[end + 3] === '\n' ? 4 : 3);
  }
  return result + text.slice(done);
}
