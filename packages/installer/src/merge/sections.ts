// Some files and blocks hold a section for each of several components. The lock digests those one by one, so that two
// branches can each change a section, and the merged lock still describes the merged text.
import { basename } from 'node:path';
import type { PlannedBlock } from '@plugport/core';
import { asBuffer, blockContent, canonical, groupBy, hashOf, isRecord, toLf, unlessThrown } from '@plugport/utils';
import { normalisedHashOf } from '../clone/normalised-hash.ts';
import type { Section } from '../lock/model.ts';

type Piece = [component: string | undefined, value: unknown];
type BlockSection = NonNullable<PlannedBlock['sections']>[number];

const BRIDGE_DATA = /[\\/]\.plugport[\\/]hooks[\\/][^\\/]+[\\/][^\\/]+\.json$/;
const TOP_OF_TREE = /[\\/]\.plugport[\\/]plugins[\\/][^\\/]+[\\/][^\\/]+$/;

/** The hash of a claim that has sections. Their order does not count, since the lock does not record it. */
export function hashOfSections(sections: readonly Section[]): string {
  return hashOf(String(sections.map(({ hash }) => hash).sort()));
}

/** The group of a file in a plugin's tree: the component that is usually at this path, or else one for the file alone. */
export function groupOfSourceFile(path: string): string | undefined {
  if (path.includes('node_modules/')) return undefined;
  const [, kind, name] = /^(agents|commands|rules)\/(.+)\.md$/.exec(path) ?? /^(skills)\/([^/]+)\//.exec(path) ?? [];
  return name === undefined ? `files/${path}` : `${kind}/${name.replaceAll('/', ':')}`;
}

/** Nothing for a file that is digested whole. */
export function sectionsOfFile(path: string, content: string | Uint8Array): Section[] | undefined {
  const split = splitterOf(path);
  const pieces =
    split && unlessThrown(() => split(typeof content === 'string' ? content : asBuffer(content).toString()));
  if (!pieces) return undefined;
  // An edited file may hold anything where a name should be.
  if (pieces.some(([component]) => component !== undefined && !/^[^/]+\/./s.test(component))) return undefined;
  return [...groupBy(pieces, ([component]) => component)].map(([component, same]) => ({
    component,
    hash: hashOf(canonical(same)),
  }));
}

export function sectionsOfBlock({ sections }: PlannedBlock): Section[] | undefined {
  const filled = sections?.flatMap(({ component, content }): Section | [] => {
    const text = blockContent(content);
    return text
      ? { component, hash: hashOf(text), shape: normalisedHashOf('block.md', text), length: text.length }
      : [];
  });
  return filled?.length ? filled : undefined;
}

/** A block's text cut into these sections, in any order. Nothing if it holds more, or less, or one was edited. */
export function splitBlock(text: string, sections: readonly Section[]): BlockSection[] | undefined {
  const deadEnds = new Set<number>();
  const from = (at: number, left: readonly Section[]): BlockSection[] | undefined => {
    const start = at + text.slice(at).search(/\S|$/);
    if (start === text.length || left.length === 0) return start === text.length && left.length === 0 ? [] : undefined;
    if (deadEnds.has(start)) return undefined;
    for (const [section, end] of sectionsAt(text, start, left)) {
      const rest = from(end, left.toSpliced(left.indexOf(section), 1));
      if (rest) return [{ component: section.component, content: text.slice(start, end) }, ...rest];
    }
    deadEnds.add(start);
    return undefined;
  };
  return from(0, sections);
}

/** The sections that a block no longer holds as they were written. */
export function editedSections(text: string, sections: readonly Section[]): Section[] {
  const starts = [...text.matchAll(/^(?=\S)/gm)].map(({ index }) => index);
  return sections.filter((section) => !starts.some((start) => isExactlyAt(text, start, section)));
}

/** Each section that may begin at `start`, with its end: first those that are as written, then a formatter's work. */
function* sectionsAt(text: string, start: number, sections: readonly Section[]): Generator<[Section, number]> {
  for (const section of sections) if (isExactlyAt(text, start, section)) yield [section, start + (section.length ?? 0)];
  // A formatter pads tables, but not without end.
  const reach = 4 * Math.max(...sections.map(({ length = 0 }) => length)) + 200;
  for (const { index } of text.slice(start, start + reach).matchAll(/(?<=\S)[ \t]*$/gm)) {
    const shape = normalisedHashOf('block.md', text.slice(start, start + index));
    for (const section of sections) if (shape !== undefined && section.shape === shape) yield [section, start + index];
  }
}

function isExactlyAt(text: string, start: number, { hash, length = 0 }: Section): boolean {
  return (text[start + length] ?? '\n') === '\n' && hashOf(text.slice(start, start + length)) === hash;
}

function splitterOf(path: string): ((text: string) => Piece[] | undefined) | undefined {
  if (BRIDGE_DATA.test(path)) return splitBridgeData;
  if (!TOP_OF_TREE.test(path)) return undefined;
  return basename(path) === '.mcp.json' ? splitServers : basename(path) === '.gitignore' ? splitIgnoreRules : undefined;
}

function splitBridgeData(text: string): Piece[] {
  const { rules, agents, limits, spellings = {}, session = {}, ...rest } = JSON.parse(text);
  const { words = {}, servers = [], paths = {}, ...otherSpellings } = spellings;
  const { prompts = [], ...otherSession } = session;
  // A word, such as `/plugin:review`, does not tell the kind of the component that it names.
  const groupOf = (word: string): string => `words/${/[^/:@]+$/.exec(word)?.[0]}`;
  return [
    [undefined, [rest, paths, otherSpellings, otherSession]],
    ...[...Object.entries(words), ...servers].map((pair): Piece => [groupOf(pair[0]), pair]),
    ...prompts.map((prompt: { key: string }): Piece => [prompt.key, prompt]),
    ...rules.map((rule: { name: string }): Piece => [rule.name, rule]),
    ...agents.map((names: string[]): Piece => [`agents/${names[0]}`, names]),
    ...limits.map((limit: { agent: string }): Piece => [`agents/${limit.agent}`, limit]),
  ];
}

function splitServers(text: string): Piece[] | undefined {
  const { mcpServers, ...rest } = JSON.parse(text);
  if (!isRecord(mcpServers) || '' in mcpServers) return undefined;
  return [[undefined, rest], ...Object.entries(mcpServers).map(([name, server]): Piece => [`mcp/${name}`, server])];
}

/** A line that takes a file back in goes with that file. One for a folder has a section of its own. */
function splitIgnoreRules(text: string): Piece[] {
  const groupOf = (line: string): string | undefined =>
    /^!\/[^.]/.test(line) ? groupOfSourceFile(line.slice(2)) : undefined;
  return toLf(text)
    .split('\n')
    .map((line): Piece => [groupOf(line), line]);
}
