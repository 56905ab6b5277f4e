import { posix } from 'node:path';
import type { Finding } from '@plugport/core';
import { referredFileIn, uniqueBy, withoutBlocks } from '@plugport/utils';
import type { Copies, Tree } from './model.ts';

type Lines = Map<string, number>;

/** From this share of lines in common, two files are copies of each other. */
const COPY = 0.5;
const LEAST_LINES = 5;

/** Compares the main instruction files. A link, an import and a file that sends the reader to another all agree. */
export function compareCopies(tree: Tree, main: string[]): Copies {
  const distinct = uniqueBy(main, (file) => tree.realPath(file) ?? file).filter(
    (file) => linesOf(tree.text(file)).size > 0,
  );
  const pointsTo = (file: string, other: string): boolean =>
    posix.basename(file) !== posix.basename(other)
      ? tree.text(file).includes(posix.basename(other))
      : tree.text(file).includes(other) && other.includes('/');
  const isPointer = (file: string): boolean =>
    distinct.some(
      (other) => other !== file && pointsTo(file, other) && likenessOf(tree.text(file), tree.text(other)) < COPY,
    );
  const alone = uniqueBy(
    distinct.filter((file) => !isPointer(file)),
    (file) => guideOf(tree, file) ?? file,
  );
  const pairs = alone.flatMap((file, index) =>
    alone.slice(index + 1).map((other): Copies['pairs'][number] => ({
      files: [file, other],
      likeness: likenessOf(tree.text(file), tree.text(other)),
    })),
  );
  return { main, pairs };
}

/** The file that a short text sends its reader to, at its start. Several such texts stand for one. */
function guideOf(tree: Tree, file: string): string | undefined {
  const path = referredFileIn(tree.text(file));
  const isGuide = path && !/readme|contributing/i.test(path) && tree.text(path).length > tree.text(file).length;
  return isGuide ? tree.realPath(path) : undefined;
}

/** Each copy that has drifted, at its first line of its own. */
export function driftedCopies(tree: Tree, { pairs }: Copies): Finding[] {
  const drifted = pairs.filter(({ likeness }) => likeness >= COPY && likeness < 1);
  return uniqueBy(drifted, ({ files }) => files[1]).map(({ files: [first, second] }) => {
    const ownLine = (file: string, other: string): number | undefined => {
      const theirs = linesOf(tree.text(other));
      return [...linesOf(tree.text(file))].find(([text]) => !theirs.has(text))?.[1];
    };
    const [file, other] = ownLine(second, first) ? [second, first] : [first, second];
    return { code: 'copy-drifted', message: `this copy of ${other} differs from it`, file, line: ownLine(file, other) };
  });
}

/** Whether nearly all lines of the shorter text are in the longer one. */
export function isCopy(first: Lines, second: Lines): boolean {
  const [shorter, longer] = first.size < second.size ? [first, second] : [second, first];
  let spare = shorter.size / 10;
  for (const line of shorter.keys()) if (!longer.has(line) && --spare < 0) return false;
  return shorter.size >= LEAST_LINES;
}

function likenessOf(a: string, b: string): number {
  const [first, second] = [linesOf(a), linesOf(b)];
  const shared = [...first.keys()].filter((line) => second.has(line)).length;
  return shared === 0 ? 0 : shared / (first.size + second.size - shared);
}

/** Each line's number, by its text without case and spacing. A title names its own file, and is left out. */
export function linesOf(text: string): Lines {
  const own = withoutBlocks(text, (block) => block.replace(/[^\n]/g, '')).replace(/^\s*# .*/, (title) =>
    title.replace(/[^\n]/g, ''),
  );
  const lines = own
    .split('\n')
    .map((line, index) => [line.toLowerCase().replace(/\s+/g, ' ').trim(), index + 1] as const);
  return new Map(lines.filter(([line]) => line !== ''));
}
