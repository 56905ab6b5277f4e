import { PlugportError } from '../error.ts';
import { lineAt, toLf } from '../text.ts';
import { appendSection, removeSection, replaceSection } from './sections.ts';

/** A block of ours in a shared Markdown file. The inner places are those between its two markers. */
export interface Block {
  id: string;
  start: number;
  innerStart: number;
  innerEnd: number;
  end: number;
}

const BEGIN = /<!-- plugport:begin (\S+) -->/g;

// Every plugin of a run asks about the same file.
let judged = { text: '', onlyBlocks: false };

/** The text between the markers of block `id` in a shared Markdown file. */
export function readBlock(text: string, id: string): string | undefined {
  const block = findBlock(text, id);
  return block && toLf(text.slice(block.innerStart, block.innerEnd)).trim();
}

/** What `readBlock` gives once `content` is written. */
export function blockContent(content: string): string {
  return toLf(content).replaceAll('<!-- plugport:', '<!--  plugport:').trim();
}

export function writeBlock(text: string, id: string, content: string): string {
  const section = `${marker('begin', id)}\n${blockContent(content)}\n${marker('end', id)}`;
  const block = findBlock(text, id);
  return block ? replaceSection(text, block.start, block.end, section) : appendSection(text, section);
}

export function removeBlock(text: string, id: string): string {
  const block = findBlock(text, id);
  return block ? removeSection(text, block.start, block.end) : text;
}

export function hasBlockTwice(text: string, id: string): boolean {
  const block = findBlock(text, id);
  return block !== undefined && text.includes(marker('begin', id), block.end);
}

/** The ids of all opening markers, whether their blocks are closed or not. */
export function blockIdsIn(text: string): string[] {
  return [...text.matchAll(BEGIN)].map(([, id = '']) => id);
}

/** The blocks of a file, up to the first that is not closed. */
export function blocksIn(text: string): Block[] {
  const blocks: Block[] = [];
  for (const { 1: id = '', index } of text.matchAll(BEGIN)) {
    if (index < (blocks.at(-1)?.end ?? 0)) continue;
    const block = blockAt(text, id, index);
    if (!block) break;
    blocks.push(block);
  }
  return blocks;
}

/** A file as its user wrote it. `replace` may put something in each block's place; by default the line ends after it go too. */
export function withoutBlocks(text: string, replace?: (block: string) => string): string {
  let result = '';
  let done = 0;
  for (const { start, end } of blocksIn(text)) {
    result += text.slice(done, start) + (replace?.(text.slice(start, end)) ?? '');
    done = end;
    while (!replace && /[\r\n]/.test(text.charAt(done))) done++;
  }
  return result + text.slice(done);
}

/** Whether a file holds our blocks and nothing of the user's. */
export function holdsOnlyBlocks(text: string): boolean {
  if (judged.text !== text) judged = { text, onlyBlocks: text.trim() !== '' && withoutBlocks(text).trim() === '' };
  return judged.onlyBlocks;
}

function marker(edge: 'begin' | 'end', id: string): string {
  return `<!-- plugport:${edge} ${id} -->`;
}

/** Throws for a block that is not closed. */
export function findBlock(text: string, id: string): Block | undefined {
  const start = text.indexOf(marker('begin', id));
  const block = start === -1 ? undefined : blockAt(text, id, start);
  if (start === -1 || block) return block;
  throw new PlugportError('input', `the block has no closing "${marker('end', id)}"`, { line: lineAt(text, start) });
}

function blockAt(text: string, id: string, start: number): Block | undefined {
  const closing = marker('end', id);
  const innerEnd = text.indexOf(closing, start);
  const innerStart = start + marker('begin', id).length;
  return innerEnd === -1 ? undefined : { id, start, innerStart, innerEnd, end: innerEnd + closing.length };
}
