import { matter, withYaml } from './matter.ts';

/** Where frontmatter stands in a text that opens with its fence. */
export interface Fenced {
  yaml: string;
  start: number;
  /** Where the text goes on. */
  end: number;
  closed: boolean;
}

// gray-matter copies what it is given, and its search for comments is quadratic in a run of blank lines.
const USUAL_SIZE = 2048;
const SPLIT_ONLY = withYaml({});
const CLOSING = /\n---+[ \t\u00a0]*(?:\n|$)/g;

/** The language that the opening fence names, which is mostly none. Nothing if there is no such fence. */
export function languageOf(text: string): string | undefined {
  const line = text.slice(0, text.indexOf('\n') + 1);
  const name = line.length <= 200 && matter.test(line) ? matter.language(line).name : undefined;
  return name !== undefined && /^[A-Za-z]*$/.test(name) ? name : undefined;
}

/** For a text whose fence names YAML, or no language. */
export function splitFences(text: string): Fenced {
  const start = text.indexOf('\n') + 1;
  // Frontmatter seldom holds a blank line, and what follows one is the body, which need not be copied.
  const blank = text.indexOf('\n\n', start);
  const head = text.slice(start, blank === -1 ? USUAL_SIZE : Math.min(blank, USUAL_SIZE));
  const block = matter(`---\n${head}`, SPLIT_ONLY).matter;
  const close = start - 1 + block.length;
  const isClosed = text.startsWith('\n---\n', close);
  return isClosed ? { yaml: block.slice(1), start, end: close + 5, closed: true } : recoverFences(text, start);
}

/** For a closing fence that is long, padded, far off or missing. Without one, the fields end where prose starts. */
function recoverFences(text: string, start: number): Fenced {
  CLOSING.lastIndex = start - 1;
  const close = CLOSING.exec(text);
  if (!close) return withoutClosing(text, start);
  return { yaml: text.slice(start, close.index), start, end: close.index + close[0].length, closed: true };
}

/** The fields are the first line, and those after it that start with a key or go on with a value. */
export function withoutClosing(text: string, start: number): Fenced {
  const line = /[^\n]*\n?/y;
  let [end, isList] = [start, false];
  line.lastIndex = start;
  for (let found = line.exec(text)?.[0]; found?.trim(); found = line.exec(text)?.[0]) {
    const isField = /^["']?[a-z_][\w-]*["']?:(?:\s|$)|^[ \t\]}]/.test(found) || (isList && found.startsWith('- '));
    if (!isField && end > start) break;
    if (/^[^\s-]/.test(found)) isList = found.trimEnd().endsWith(':');
    end += found.length;
  }
  return { yaml: text.slice(start, end).replace(/\n$/, ''), start, end, closed: false };
}
