import type { TextPart } from './model/plugin.ts';
import { fencesOf } from './prose/fences.ts';

/** An `@path` in an instruction file. */
export interface Import {
  path: string;
  start: number;
  end: number;
  /** Its line says nothing else. */
  isAlone: boolean;
}

export function importsOf(text: string): Import[] {
  if (!text.includes('@')) return [];
  const fences = fencesOf(text);
  return [...text.matchAll(/@(?<!\S@)((?:~\/)?[\p{L}\p{N}_./-]{0,300}[\p{L}\p{N}_])/gu)]
    .filter(({ index }) => !fences.at(index))
    .map(({ 0: whole, 1: path = '', index: start }) => {
      const end = start + whole.length;
      const isAlone = (start === 0 || text[start - 1] === '\n') && /^ *(?:\n|$)/.test(text.slice(end, end + 40));
      return { path, start, end, isAlone };
    });
}

/** Several files as one text. */
export function joinParts(parts: TextPart[]): string {
  return parts
    .filter(({ text }) => text !== '')
    .map(({ text, importedAs }) => (importedAs === undefined ? text : `Contents of ${importedAs}:\n\n${text}`))
    .join('\n\n');
}
