import { createHash } from 'node:crypto';
import type { KnowledgeUnit, SourceFile } from '@plugport/core';
import { PlugportError, screenFile, toPosix, valueAt } from '@plugport/utils';
import { readFile } from '../files/contents.ts';
import { LIMITS } from '../files/limits.ts';
import { type Entry, find, type Reader, walk } from '../files/reader.ts';
import type { Faults } from './faults.ts';

/** Of a unit whose path is a folder. */
const MOST_FILES = 2000;

/** Reads what the units name, and sets each one's `content`. The reader's root is the manifest's folder. */
export function readDocuments(reader: Reader, units: KnowledgeUnit[], faults: Faults): SourceFile[] {
  const files = new Map<string, SourceFile>();
  for (const unit of units.filter(({ content }) => content !== 'url')) {
    const entry = find(reader, unit.path === '.' ? '' : unit.path);
    if (!entry || isPrivate(entry)) {
      faults.miss(`${unit.path} ${entry ? 'may hold secrets, and is not read' : 'is not there'}`, unit.id);
      continue;
    }
    const entries = entry.isFolder ? filesIn(reader, entry, unit, faults) : [entry];
    const read = entries.flatMap((each) => readOne(reader, each, unit, faults) ?? []);
    for (const file of read) files.set(file.path, file);
    if (entry.isFolder) unit.content = 'folder';
    else if (read[0]) {
      unit.content = 'file';
      checkHash(unit, read[0].bytes, faults);
    }
  }
  return [...files.values()];
}

function filesIn(reader: Reader, folder: Entry, unit: KnowledgeUnit, faults: Faults): Entry[] {
  let count = 0;
  const enter = (entry: Entry): boolean => {
    if (entry.name.startsWith('.') || entry.name === 'node_modules' || isPrivate(entry)) return false;
    return (entry.isFolder ? count : count++) < MOST_FILES;
  };
  const entries = walk(reader, folder, enter);
  if (count >= MOST_FILES) faults.miss(`only the first ${MOST_FILES} files of ${unit.path} are read`, unit.id);
  return entries;
}

function readOne(reader: Reader, entry: Entry, { id }: KnowledgeUnit, faults: Faults): SourceFile | undefined {
  try {
    return { path: entry.path, ...readFile(reader, entry, LIMITS.textBytes) };
  } catch (error) {
    if (!(error instanceof PlugportError) || error.details.file !== undefined) throw error;
    faults.miss(`${entry.path}: ${error.message}`, id);
    return undefined;
  }
}

function isPrivate({ path, real }: Entry): boolean {
  return [path, toPosix(real)].some((name) => screenFile({ path: name }));
}

function checkHash({ id, fields }: KnowledgeUnit, bytes: Uint8Array, faults: Faults): void {
  const [algorithm, value] = ['algorithm', 'value'].map((key) => String(valueAt(fields, ['content_hash', key])));
  if (!algorithm || !['sha256', 'sha384', 'sha512'].includes(algorithm)) return;
  if (createHash(algorithm).update(bytes).digest('hex') !== value?.toLowerCase())
    faults.doubt('the file does not match its content_hash', id);
}
