import { dirname, posix } from 'node:path';
import type { Finding, Knowledge } from '@plugport/core';
import { asList, below, isRecord, loadYaml, PlugportError, uniqueBy } from '@plugport/utils';
import { toText } from '../components/values.ts';
import { readFile, readText } from '../files/contents.ts';
import { createReader, type Entry, type Reader } from '../files/reader.ts';
import { readDocuments } from './documents.ts';
import { createFaults, type Faults } from './faults.ts';
import { settleReferences, toRelationships } from './references.ts';
import { toUnits } from './units.ts';

/** Reads and validates a manifest. What is wrong with it goes into the reader's findings. */
export function readKnowledge(reader: Reader, entry: Entry): Knowledge {
  const { text, value, failure } = load(reader, entry);
  const faults = createFaults(entry.path, text);
  const { units: items, relationships: edges, ...fields } = isRecord(value) ? value : {};
  const declared = { units: Array.isArray(items) ? items : [], relationships: asList(edges) };
  const project = toText(fields.project)?.trim() ?? '';
  if (failure) faults.findings.push(failure);
  else checkTop(fields, project, declared.units, faults);
  const units = toUnits(declared.units, faults);
  settleReferences(units, faults);
  const relationships = toRelationships(declared.relationships, units, faults);

  const valid = !faults.findings.some(({ code }) => code === 'manifest-invalid');
  const folder = dirname(below(reader.root, entry.path));
  const itself = (): Knowledge['files'] => [{ path: posix.basename(entry.path), ...readFile(reader, entry) }];
  const documents = valid ? readDocuments(createReader(folder, folder), units, faults) : [];
  reader.findings.push(...faults.findings);
  return {
    file: entry.path,
    project,
    slug:
      project
        .toLowerCase()
        .replace(/[^a-z0-9]+/g, '-')
        .replace(/^-|-$/g, '') || 'project',
    valid,
    declared: { units: declared.units.length, relationships: declared.relationships.length },
    fields,
    units: valid ? units : [],
    relationships,
    files: valid ? uniqueBy([...documents, ...itself()], ({ path }) => path) : [],
  };
}

function load(reader: Reader, entry: Entry): { text: string; value?: unknown; failure?: Finding } {
  try {
    const text = readText(reader, entry);
    return { text, value: loadYaml(text) };
  } catch (error) {
    if (!(error instanceof PlugportError)) throw error;
    const { message, details } = error;
    return { text: '', failure: { code: 'manifest-invalid', file: entry.path, line: details.line, message } };
  }
}

function checkTop(fields: Record<string, unknown>, project: string, units: unknown[], faults: Faults): void {
  if (!project) faults.reject('the required field `project` is missing');
  if (units.length === 0) faults.reject('`units` must be a list of at least one unit');
  if (typeof fields.kcp_version === 'number') faults.doubt('`kcp_version` needs quotes, or 0.10 reads as 0.1');
  if (fields.composition) faults.doubt('`composition` is not followed: name the included manifests as sources');
}
