import { dirname, join, posix } from 'node:path';
import type { Knowledge, KnowledgeUnit, SourceFile } from '@plugport/core';
import type { DocumentFacts, ServedManifest, Unit } from '@plugport/server';
import { asList, asText, decodeText, isRecord, toPosix, uniqueBy, valueAt } from '@plugport/utils';

/** Each type with the `format` and the endings that stand for it. */
const TYPES: [type: string, ...names: string[]][] = [
  ['text/markdown', 'markdown', '.md', '.markdown'],
  ['application/pdf', 'pdf', '.pdf'],
  ['application/vnd.oai.openapi+yaml', 'openapi'],
  ['application/schema+json', 'json-schema'],
  ['application/x-ipynb+json', 'jupyter', '.ipynb'],
  ['application/yaml', 'yaml', '.yaml', '.yml'],
  ['application/json', 'json', '.json'],
  ['text/html', 'html', '.html', '.htm'],
  ['text/asciidoc', 'asciidoc', '.adoc'],
  ['text/x-rst', 'rst', '.rst'],
  ['text/vtt', 'vtt', '.vtt'],
  ['text/csv', 'csv', '.csv'],
  ['text/plain', 'text'],
  ['image/png', '.png'],
  ['image/jpeg', '.jpg', '.jpeg'],
];

/** A manifest, and where its folder is if that may be told. */
export interface Shelved {
  knowledge: Knowledge;
  root?: string;
}

const BINARY = /^(?:application\/pdf|image\/(?!svg)|audio\/|video\/)/;
const LINK_KEYS = ['id', 'url', 'label', 'relationship', 'update_frequency', 'version_pin', 'version_policy'];

/** A main manifest and its sub-manifests as one, under the main one's address. Of two units with one id, the first wins. */
export function serveManifest(
  manifests: [Shelved, ...Shelved[]],
  isServed: (unit: KnowledgeUnit) => boolean,
): { manifest: ServedManifest; units: Unit[] } {
  const [{ knowledge: main }] = manifests;
  const all = manifests.flatMap((shelved) => {
    const files = new Map(shelved.knowledge.files.map((file) => [file.path, file]));
    return shelved.knowledge.units.map((unit) => ({ ...shelved, unit, files }));
  });
  const served = uniqueBy(all, ({ unit }) => unit.id).filter(({ unit }) => isServed(unit));
  const ids = new Set(served.map(({ unit }) => unit.id));
  const shown = served.map((each) => ({ ...each, unit: withReferencesTo(ids, each.unit) }));
  const relationships = manifests
    .flatMap(({ knowledge }) => knowledge.relationships)
    .filter(({ from, to }) => ids.has(from) && ids.has(to));
  return {
    manifest: {
      uri: `knowledge://${main.slug}/manifest`,
      project: main.project,
      index: {
        updated: null,
        language: null,
        ...main.fields,
        units: shown.map(({ unit }) => unit.fields),
        relationships,
      },
      links: asList(main.fields.manifests).filter(isRecord).map(linkOf),
    },
    units: shown.map(({ unit, files, root, knowledge }) =>
      unitOf(unit, main.slug, files, root && dirname(join(root, knowledge.file))),
    ),
  };
}

/** So that nothing points to a unit that is hidden. */
function withReferencesTo(ids: ReadonlySet<string>, unit: KnowledgeUnit): KnowledgeUnit {
  const dependsOn = unit.dependsOn.filter((id) => ids.has(id));
  const { depends_on: _all, hints, ...rest } = unit.fields;
  const isServed = ([key, value]: [string, unknown]): boolean => key !== 'summary_unit' || ids.has(String(value));
  const fields = {
    ...rest,
    audience: unit.audience,
    ...(dependsOn.length > 0 && { depends_on: dependsOn }),
    ...(isRecord(hints) && { hints: Object.fromEntries(Object.entries(hints).filter(isServed)) }),
  };
  return { ...unit, dependsOn, fields };
}

function unitOf(unit: KnowledgeUnit, slug: string, files: Map<string, SourceFile>, folder: string | undefined): Unit {
  const facts = factsOf(unit, slug);
  const bytes = files.get(unit.path)?.bytes;
  const text = bytes && !BINARY.test(facts.mimeType) ? decodeText(bytes)?.text : undefined;
  const prefix = unit.path === '.' ? '' : `${unit.path}/`;
  const inside = unit.content === 'folder' ? [...files.values()].filter(({ path }) => path.startsWith(prefix)) : [];
  return {
    kind: 'document',
    name: unit.id,
    aliases: asList(unit.fields.aliases).map(String),
    source: slug,
    description: unit.intent,
    triggers: unit.triggers,
    body: unit.content === 'url' ? `This document is at ${unit.path} and was not fetched.` : (text ?? ''),
    path: unit.path,
    folder: folder && unit.content === 'folder' ? toPosix(join(folder, unit.path)) : undefined,
    files: inside.map(({ path, bytes }) => ({ path: path.slice(prefix.length), bytes })),
    document: { ...facts, bytes: text === undefined ? bytes : undefined },
  };
}

function factsOf(unit: KnowledgeUnit, slug: string): DocumentFacts {
  const { id, fields, audience, scope, deprecated, dependsOn } = unit;
  const textAt = (...path: string[]): string | undefined => asText(valueAt(fields, path));
  return {
    // The index has that address.
    uri: `knowledge://${slug}/${id === 'manifest' ? 'units/' : ''}${encodeURIComponent(id)}`,
    mimeType: mimeTypeOf(unit),
    audience,
    scope,
    sensitivity: textAt('sensitivity'),
    validated: textAt('validated'),
    deprecated,
    validFrom: textAt('temporal', 'valid_from')?.slice(0, 10),
    validUntil: textAt('temporal', 'valid_until')?.slice(0, 10),
    dependsOn,
    notFor: asList(fields.not_for).map(String),
    notForStrict: fields.not_for_strict === true,
    unlisted: textAt('hints', 'load_strategy') === 'never',
    tokenEstimate: Number(valueAt(fields, ['hints', 'token_estimate'])) || undefined,
    summaryUnit: textAt('hints', 'summary_unit'),
    absence: unit.content === 'missing' ? `${unit.path} is not in the source, or may not be read` : undefined,
  };
}

function linkOf(link: Record<string, unknown>): Record<string, unknown> {
  return {
    ...Object.fromEntries(LINK_KEYS.map((key) => [key, link[key] ?? null])),
    has_local_mirror: Boolean(link.local_mirror),
  };
}

function mimeTypeOf({ fields, path }: KnowledgeUnit): string {
  const typeOf = (name: unknown): string | undefined => TYPES.find((row) => row.includes(name as string, 1))?.[0];
  return (
    asText(fields.content_type) ?? typeOf(fields.format) ?? typeOf(posix.extname(path).toLowerCase()) ?? 'text/plain'
  );
}
