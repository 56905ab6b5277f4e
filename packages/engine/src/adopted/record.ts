// The adoption record as a file of the plugin. docs/adopting.md describes it.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { AdoptionRecord, Original, SourceFile, VariantNote } from '@plugport/core';
import {
  below,
  compact,
  isPlainPath,
  isRecord,
  PlugportError,
  parseJson,
  relativePath,
  withFile,
} from '@plugport/utils';
import { RECORD_FILE } from './load.ts';

const VERSION = 1;
const ABOUT =
  'From "plugport import --adopt": the name, path and own settings of each original. Edit the components, not this.';

/** One line for each original. */
export function recordFile(plugin: string, { root, originals, variants, ...rest }: AdoptionRecord): SourceFile {
  const head = compact({ about: ABOUT, version: VERSION, root: relativePath(plugin, root), ...rest });
  const lines = (items: object[]): string => `[${items.map((item) => `\n    ${JSON.stringify(item)}`).join(',')}\n  ]`;
  const members = [
    ...Object.entries(head).map(([key, value]) => `"${key}": ${JSON.stringify(value)}`),
    `"originals": ${lines(originals)}`,
    ...(variants.length > 0 ? [`"variants": ${lines(variants)}`] : []),
  ];
  return { path: RECORD_FILE, bytes: Buffer.from(`{\n  ${members.join(',\n  ')}\n}\n`), executable: false };
}

/** The file is committed, so anyone may have written it: every value is checked before it is used. */
export function readRecord(plugin: string): AdoptionRecord {
  const file = below(plugin, RECORD_FILE);
  return withFile(file, () => {
    const { value } = parseJson(readFileSync(file, 'utf8').replace(/^\ufeff/, ''));
    if (isRecord(value) && typeof value.version === 'number' && value.version > VERSION)
      throw new PlugportError('input', 'the adoption record is from a newer plugport', { hint: 'Upgrade plugport.' });
    const { root, scope, targets, standIn, skip, originals, variants = [] } = checked<AdoptionRecord>(value, RECORD);
    return {
      root: resolve(plugin, root),
      scope,
      targets,
      standIn,
      skip,
      originals: originals.map((each) => checked<Original>(each, ORIGINAL)),
      variants: variants.map((each) => checked<VariantNote>(each, VARIANT)),
    };
  });
}

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === 'string';
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const isTexts = listOf(isText);
const isKeys: Test = (value) => listOf((key) => isText(key) && key !== '__proto__')(value) && String(value) !== '';
const isSpelling: Test = (value) => isTexts(value) && (value as string[]).length === 2 && (value as string[])[0] !== '';

const RECORD: Record<keyof AdoptionRecord, Test> = {
  root: isText,
  scope: (value) => value === 'workspace' || value === 'global',
  targets: isTexts,
  standIn: optional(isText),
  skip: optional((value) => isRecord(value) && Object.values(value).every(isTexts)),
  originals: Array.isArray,
  variants: optional(Array.isArray),
};

const ORIGINAL: Record<keyof Original, Test> = {
  component: isText,
  tool: isText,
  keeper: optional(isText),
  file: isText,
  at: optional(isKeys),
  follows: optional((value) => value === true),
  unmanaged: optional(isText),
  head: optional(isText),
  tail: optional(isText),
  value: optional(isRecord),
  bodyAt: optional(isKeys),
  spellings: optional(listOf(isSpelling)),
  placeholders: optional(isTexts),
  filesExcept: optional(isTexts),
  hooks: optional(isTexts),
  marker: optional((value) => isText(value) && value !== ''),
  isUnlikeConversion: optional((value) => value === true),
  hasOwnLimits: optional((value) => value === true),
  source: optional(isText),
  converted: optional(isRecord),
};

const VARIANT: Record<keyof VariantNote, Test> = { component: isText, tool: isText, main: isText, difference: isText };

function checked<T>(value: unknown, tests: Record<keyof T, Test>): T {
  const given = isRecord(value) ? value : {};
  const faulty = Object.entries<Test>(tests).find(([key, test]) => !test(given[key]))?.[0];
  // One that is only named may lie anywhere, as a person's folder for a tool does.
  const leaves = isText(given.file) && !given.unmanaged && !given.follows && !isPlainPath(given.file as string);
  if (faulty === undefined && !leaves) return given as T;
  throw new PlugportError('input', `the adoption record is damaged: ${faulty ?? 'file'} is missing or not valid`, {
    hint: 'Restore it from version control. Nothing was changed.',
  });
}
