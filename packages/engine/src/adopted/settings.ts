// Carries an edit of a component's settings into its original, one setting at a time. The settings that the source
// converted to at the adoption are compared with those that it converts to now, and only what differs is touched.
import { editorFor, isRecord, mapValues, readFrontmatter, unique, unlessBadInput } from '@plugport/utils';
import { digestOf } from './digests.ts';
import { bodyKeysOf, isConfig } from './frame.ts';

/** By a frontmatter key, its lines. For a config, by a key or by `key.inner`, its value. */
export type Settings = Record<string, unknown>;

/** What to set in an original, and the edited settings that it cannot take. */
export type Changes = { changes: Settings; unsaid: string[] };

const FIELD = /^["']?([\w-]+)["']?:.*\n(?:(?:[ \t]|- |\n(?=[ \t])).*\n)*/gm;
const FRONTMATTER = /^(\ufeff?\s*---.*\n)([\s\S]*?)^(?=---)/m;

export function settingsOfFile(file: string, text: string): Settings {
  if (isConfig(file)) return settingsOfValue(unlessBadInput(() => editorFor(file).parse(text)));
  const head = text.slice(0, text.length - readFrontmatter(text).body.length);
  return Object.fromEntries([...head.matchAll(FIELD)].map(([lines, key]) => [key, lines]));
}

/** A table such as `env` counts key by key, so that an edit to one variable leaves the others as the tool has them. */
export function settingsOfValue(value: unknown): Settings {
  const [bodyKey] = bodyKeysOf(value) ?? [];
  return Object.fromEntries(
    Object.entries(isRecord(value) ? value : {})
      .filter(([key, inner]) => key !== bodyKey && inner !== undefined)
      .flatMap(([key, inner]) =>
        isRecord(inner) ? Object.entries(inner).map(([name, leaf]) => [`${key}.${name}`, leaf]) : [[key, inner]],
      ),
  );
}

export function digestsOf(settings: Settings): Record<string, string> {
  return mapValues(settings, (value) => digestOf(value).slice(0, 6));
}

/** The settings that differ from their digests. One that is gone is there as `undefined`. */
export function changedSettings(before: Record<string, string>, now: Settings): Settings {
  const digests = digestsOf(now);
  const keys = unique([...Object.keys(before), ...Object.keys(now)]).filter((key) => before[key] !== digests[key]);
  return Object.fromEntries(keys.map((key) => [key, now[key]]));
}

export function setInFile(file: string, text: string, changes: Settings): string {
  return Object.entries(changes).reduce(
    (current, [key, value]) =>
      isConfig(file) ? setInConfig(file, current, key, value) : setInFrontmatter(current, key, String(value ?? '')),
    text,
  );
}

function setInConfig(file: string, text: string, key: string, value: unknown): string {
  const editor = editorFor(file);
  if (value !== undefined) return editor.set(text, keysOf(key), value);
  return key in settingsOfFile(file, text) ? editor.remove(text, keysOf(key), []) : text;
}

function setInFrontmatter(text: string, key: string, lines: string): string {
  const found = FRONTMATTER.exec(text);
  if (found?.index !== 0) return lines ? `---\n${lines}---\n\n${text}` : text;
  const [whole, fence = '', fields = ''] = found;
  const isThere = [...fields.matchAll(FIELD)].some((field) => field[1] === key);
  const next = isThere ? fields.replace(FIELD, (old, name) => (name === key ? lines : old)) : fields + lines;
  return fence + next + text.slice(whole.length);
}

export function setInValue(value: Record<string, unknown>, changes: Settings): Record<string, unknown> {
  const file = 'entry.json';
  return editorFor(file).parse(setInFile(file, JSON.stringify(value), changes));
}

function keysOf(key: string): string[] {
  const dot = key.indexOf('.');
  return dot === -1 ? [key] : [key.slice(0, dot), key.slice(dot + 1)];
}
