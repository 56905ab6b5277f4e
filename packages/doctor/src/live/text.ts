// Reading what clients print and keep.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { textIn } from '@plugport/runtime';
import { entriesIn, formatJson, parseJson, unlessThrown } from '@plugport/utils';

/** The lines that say something, without colours. */
export function lines(text: string): string[] {
  return stripVTControlCharacters(text)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}

export function jsonLines<T>(text: string): T[] {
  return text
    .split('\n')
    .map((line) => unlessThrown(() => JSON.parse(line)))
    .filter(Boolean);
}

/** The first group of every match. */
export function captures(text: string | undefined, pattern: RegExp): string[] {
  return [...(text ?? '').matchAll(pattern)].map(([, group = '']) => group);
}

/** Every string in a value, as a model would read it: without the escapes of JSON. */
export function allText(value: unknown): string {
  if (typeof value === 'string') return value;
  return Object.values(value ?? {})
    .map(allText)
    .filter(Boolean)
    .join('\n');
}

export type Content = string | { text?: string }[];

/** The text of a message whose content is a string or a list of parts. */
export function partsText(content: Content | undefined): string | undefined {
  return Array.isArray(content) ? allText(content.map((part) => part.text)) : content;
}

export function filesIn(folder: string): string[] {
  return entriesIn(folder)?.map(({ name }) => join(folder, name)) ?? [];
}

/** Sets top-level keys of a JSON file in the scratch home, and makes it if need be. */
export function setJson(file: string, keys: object): string {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, formatJson({ ...(parseJson(textIn(file) || '{}').value as object), ...keys }));
  return file;
}

/** The folder that a user would trust: the root of the git repository around `cwd`, or else `cwd`. */
export function projectRoot(cwd: string): string {
  for (let folder = cwd; folder !== dirname(folder); folder = dirname(folder))
    if (existsSync(join(folder, '.git'))) return folder;
  return cwd;
}
