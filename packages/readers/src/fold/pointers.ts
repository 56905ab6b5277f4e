import { posix } from 'node:path';
import { attempt, type Entry, readText } from '@plugport/parser';
import { filesNamedIn, onlyPoints, readFrontmatter, uniqueBy } from '@plugport/utils';
import { escapeForSkill } from '../differences/escapes.ts';
import { keepInert } from '../formats/inert.ts';
import { linksFrom, readAndFollow } from '../formats/prose.ts';
import type { Input, Item, Reading } from '../model.ts';
import { fileNamed, note } from '../read/input.ts';
import { isPrompt } from './likeness.ts';

/** A longer text is a pointer only if it says so, and names a component of its own name. */
const SAYS_SO = /\b(?:pointer|adapter|canonical|source of truth)\b/i;
const LONGEST = 900;

const MODE_FIELDS = ['paths', 'user-invocable', 'disable-model-invocation'];

/** Gives each file that only points to another that file's text, so that the two fold like any copies. */
export function resolvePointers(items: Item[], reading: Reading): void {
  const prompts = items.filter(isPrompt);
  const holders = prompts.filter(({ origins }) => !origins[0].at);
  const byReal = new Map(
    uniqueBy(holders, ({ origins }) => origins[0].real).map((item) => [item.origins[0].real, item]),
  );
  const followed = new Set<Item>();
  const follow = (item: Item): void => {
    if (followed.has(item)) return;
    followed.add(item);
    const { path, entry } = pointedTo(item, reading, byReal) ?? {};
    const target = entry && byReal.get(entry.real);
    if (target) follow(target);
    if (target && target !== item) takeText(item, target);
    else if (entry && path?.startsWith('.')) takeFile(item, entry, reading);
    else if (path) item.body = readAndFollow(`\`${path}\``);
  };
  // Those that say when they apply go first, since they may be the only ones to say it.
  for (const item of prompts.toSorted((a, b) => Number(a.isAssumed ?? false) - Number(b.isAssumed ?? false)))
    follow(item);
  dropNeedlessIncludes(prompts);
}

function pointedTo(
  item: Item,
  reading: Reading,
  byReal: Map<string, Item>,
): { path: string; entry?: Entry } | undefined {
  if (item.body.length > LONGEST || item.files.length > 0) return undefined;
  const { paths, rest } = filesNamedIn(item.body);
  const input = inputOf(item, reading);
  const named = paths.map((written) => {
    const entry = fileNamed(input, '', written) ?? fileNamed(input, posix.dirname(input.entry.path), written);
    return { path: entry?.path ?? written, entry };
  });
  if (named.length === 1 && onlyPoints(rest)) return named[0];
  const isTwin = ({ entry }: { entry?: Entry }): boolean => {
    const twin = entry && byReal.get(entry.real);
    return twin !== undefined && twin !== item && twin.name === item.name;
  };
  return SAYS_SO.test(rest) ? named.find(isTwin) : undefined;
}

function takeText(pointer: Item, target: Item): void {
  pointer.origins[0].role = 'pointer';
  const wasRule = target.kind === 'rules';
  Object.assign(pointer, { body: target.body, files: target.files, isPlain: false });
  if (pointer.isAssumed && (!target.isAssumed || pointer.kind !== 'rules')) takeMode(pointer, target);
  else if (target.isAssumed && pointer.kind !== 'agents') takeMode(target, pointer);
  if (wasRule && (pointer.kind === 'commands' || pointer.kind === 'skills'))
    pointer.body = escapeForSkill(pointer.body);
}

function takeMode(item: Item, from: Item): void {
  if (from.kind === 'agents') return;
  for (const key of MODE_FIELDS) item.fields[key] = from.fields[key];
  if (item.kind === 'rules' && from.kind !== 'rules') item.body = escapeForSkill(item.body);
  item.kind = from.kind;
  item.isAssumed = from.isAssumed;
  item.notes = item.notes.filter(({ code }) => code !== 'rule-on-demand');
}

/** A file in a hidden folder that no tool loads is where the team keeps the real text. Any other is the project's own. */
function takeFile(item: Item, entry: Entry, reading: Reading): void {
  const text = attempt(reading.files, { file: entry.path }, () => readText(reading.files, entry));
  if (text === undefined) return;
  const { fields, body } = readFrontmatter(text);
  reading.seen.add(entry.path);
  Object.assign(item.origins[0], { role: 'pointer', pointsTo: entry.path });
  Object.assign(item, { body, isPlain: false });
  item.fields.description ??= fields.description;
  keepInert(item, inputOf(item, reading));
  linksFrom(entry.path)(item, inputOf(item, reading));
  item.notes.push({
    code: 'folded',
    file: entry.path,
    message: 'its text is taken in, in place of the pointers to it',
  });
}

/** A rule that includes another of the same scope would have it read twice, from a file that may be about to go. */
function dropNeedlessIncludes(prompts: Item[]): void {
  const rules = prompts.filter(({ kind }) => kind === 'rules');
  const byLine = new Map(rules.map((rule) => [readAndFollow(`\`${rule.origins[0].file}\``), rule]));
  for (const rule of rules.filter(({ body }) => body.includes('Read `'))) {
    const isNeedless = (line: string): boolean => {
      const other = byLine.get(line.trim());
      return other !== undefined && [undefined, String(rule.fields.paths)].includes(other.fields.paths?.toString());
    };
    const lines = rule.body.split('\n');
    const body = lines
      .filter((line) => !isNeedless(line))
      .join('\n')
      .trim();
    if (body === '' || !lines.some(isNeedless)) continue;
    rule.body = body;
    note(rule, 'translated', 'what it included is a rule of its own');
  }
}

function inputOf({ origins: [{ tool, file, real, place }], name }: Item, reading: Reading): Input {
  return {
    reading,
    tool,
    entry: { name: posix.basename(file), path: file, real, isFolder: false },
    place,
    name,
    folder: '',
  };
}
