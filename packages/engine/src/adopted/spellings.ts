// An original and its source say the same, and may spell links, names and placeholders differently.
import type { Spelling } from '@plugport/core';
import { escapeRegExp, unique, uniqueBy } from '@plugport/utils';

const PLACEHOLDER = /!`[^`\n]+`|(?<!\\)\$(?:ARGUMENTS(?:\[\d+\])?|\d(?!\w)|\{CLAUDE_\w+\})/g;
/** A shell command, a placeholder, a word or path, a run of white space, or any other sign. */
const TOKEN = /!`[^`\n]+`|!\{[^{}\n]+\}|\$?\{\{?[\w:]+\}\}?|\\?\$\w+(?:\[\d+\])?|[\w./~@#:-]*\w|\s+|\S/gu;
/** In any tool's spelling. */
const ANY_PLACEHOLDER = /^(?:![`{]|\\?\$.|\{\{)/;
const PATH_OR_PLACEHOLDER = /\w\.[a-z]|\/\w|\$[\w{]|!`/;
const TELLING_LENGTH = 24;
const MOST_EDITS = 4000;
const MOST_WIDENINGS = 40;

export function placeholdersIn(text: string): string[] {
  return unique(text.match(PLACEHOLDER) ?? []).sort();
}

/** Applies all the spellings in one pass, so that none works on another's result. */
export function respell(text: string, spellings: readonly Spelling[] = []): string {
  if (spellings.length === 0) return text;
  const spelled = new Map(spellings);
  return text.replace(patternOf([...spelled.keys()]), (found) => spelled.get(found) ?? found);
}

/** Matches the longest of some texts, and never a part of a word. */
function patternOf(texts: string[]): RegExp {
  const whole = (text: string): string =>
    `${/^\w/.test(text) ? '(?<![\\w/-])' : ''}${escapeRegExp(text)}${/\w$/.test(text) ? '(?![\\w-])' : ''}`;
  return new RegExp(
    texts
      .toSorted((a, b) => b.length - a.length)
      .map(whole)
      .join('|'),
    'g',
  );
}

/** The spellings that turn `source` into `original`. Nothing if there are none that do. */
export function learnSpellings(source: string, original: string): Spelling[] | undefined {
  if (source === original) return [];
  const pieces = align(source, original);
  for (let round = 0; pieces && round < MOST_WIDENINGS; round++) {
    const differing = pieces.filter(differs);
    const unsure = differing.filter((piece) => !standsAlone(piece, differing, source));
    const spellings = uniqueBy(differing, ([from]) => from);
    if (unsure.length === 0 && respell(source, spellings) === original) return spellings;
    for (const piece of unsure.length > 0 ? unsure : differing) widen(pieces, piece);
  }
  return undefined;
}

/** How a conversion of `source` spells its placeholders. */
export function placeholderSpellings(source: string, converted: string): Spelling[] {
  const isPlaceholder = ([from, to]: Spelling): boolean => placeholdersIn(from)[0] === from && /^.+$/.test(to);
  return (align(source, converted) ?? []).filter(differs).filter(isPlaceholder);
}

function differs([from, to]: Spelling): boolean {
  return from !== to;
}

/** Both texts in pieces that stand for each other: two tokens that are the same or both placeholders, or a run that differs. */
function align(source: string, original: string): Spelling[] | undefined {
  const { diffArrays }: typeof import('diff') = require('diff');
  const [ours, theirs] = [source.match(TOKEN) ?? [], original.match(TOKEN) ?? []];
  const roleOf = (token: string): string => (ANY_PLACEHOLDER.test(token) ? '$0' : token);
  const changes = diffArrays(ours.map(roleOf), theirs.map(roleOf), { maxEditLength: MOST_EDITS });
  if (!changes) return undefined;
  const pieces: Spelling[] = [];
  const [nextOfOurs, nextOfTheirs] = [ours.values(), theirs.values()];
  let run: Spelling | undefined;
  for (const { added, removed, value } of changes) {
    for (const _ of value) {
      const piece: Spelling = [
        added ? '' : (nextOfOurs.next().value ?? ''),
        removed ? '' : (nextOfTheirs.next().value ?? ''),
      ];
      const isShared = !added && !removed;
      if (isShared || !run) pieces.push(piece);
      else Object.assign(run, [run[0] + piece[0], run[1] + piece[1]]);
      run = isShared ? undefined : (run ?? piece);
    }
  }
  return pieces;
}

/** Whether the source's text is spelled this way wherever it occurs. */
function standsAlone([from, to]: Spelling, all: Spelling[], source: string): boolean {
  // A short text that is no path and no placeholder may come up in a later edit, with another meaning.
  if (from !== source && from.trim().length < TELLING_LENGTH && !PATH_OR_PLACEHOLDER.test(from)) return false;
  const same = all.filter((other) => other[0] === from && other[1] === to);
  return source.match(patternOf([from]))?.length === same.length;
}

/** Joins a piece with the one before and the one after it. */
function widen(pieces: Spelling[], piece: Spelling): void {
  const index = pieces.indexOf(piece);
  if (index === -1) return;
  const start = Math.max(index - 1, 0);
  const joined = pieces.slice(start, index + 2);
  pieces.splice(start, joined.length, [joined.map(([from]) => from).join(''), joined.map(([, to]) => to).join('')]);
}
