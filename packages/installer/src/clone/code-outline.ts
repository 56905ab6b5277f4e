// What a program or a data file does, without its layout. Two texts with the same outline behave alike.
import { scanShell } from '@plugport/runtime';
import { canonical, isRecord, loadYaml, parseJson, unlessThrown } from '@plugport/utils';

const OUTLINES: [RegExp, (text: string) => string][] = [
  [/\.jsonc?$/i, (text) => canonical(parseJson(text).value)],
  [/\.ya?ml$/i, (text) => canonical(loadYaml(text))],
  [/\.(?:sh|bash)$/i, shellOutline],
  [/\.[cm]?js$/i, scriptOutline],
];

const LONGEST = 256 * 1024;
const HERE_DOCUMENT = /((?<!<)<<-? ?\\?['"]?(\w{1,100})[\s\S]*?(?:\n\t*\2(?=\n)|$))/;

/** Nothing for a language that we do not parse, and for a text that does not parse. */
export function codeOutline(path: string, bytes: Buffer): string | undefined {
  const [, outline] = OUTLINES.find(([names]) => names.test(path)) ?? [];
  if (!outline || bytes.length > LONGEST) return undefined;
  return unlessThrown(() => outline(bytes.toString().replaceAll('\r\n', '\n')));
}

/** Indentation, blank lines and comments go. Where a line ends matters to a shell, and so does all of a here-document. */
function shellOutline(text: string): string {
  // Each here-document is followed by its delimiter.
  const parts = text.split(HERE_DOCUMENT).map((part, index) => (index % 3 === 0 ? withoutShellLayout(part) : part));
  return firstLineOf(text) + parts.join('\0');
}

function withoutShellLayout(text: string): string {
  let outline = '';
  for (const { text: piece, kind, quote } of scanShell(text)) {
    // White space that is quoted or escaped is part of a word.
    if (quote || (kind === 'escape' && piece !== '\\\n')) outline += piece.replace(/[\s;<>]/g, encodeURIComponent);
    else if (kind !== 'comment' && kind !== 'escape') outline += piece;
  }
  return outline
    .replace(/\s+/g, (space) => (space.includes('\n') ? '\n' : ' '))
    .replace(/(?: ?; ?|\n)(then|do)(?=\s)/g, '\n$1')
    .replace(/([<>]) (?=[\w"'$/.])/g, '$1')
    .trim();
}

function scriptOutline(text: string): string {
  const { parse }: typeof import('acorn') = require('acorn');
  const options = { ecmaVersion: 'latest', allowAwaitOutsideFunction: true } as const;
  const tree =
    unlessThrown(() => parse(text, { ...options, sourceType: 'module' })) ??
    parse(text, { ...options, allowReturnOutsideFunction: true });
  return firstLineOf(text) + JSON.stringify(tree, withoutSpelling);
}

/** Leaves out of a syntax tree where each node stands, and how its strings, numbers and keys are written. */
function withoutSpelling(key: string, value: unknown): unknown {
  if (key === 'start' || key === 'end' || typeof value === 'bigint') return undefined;
  if (Array.isArray(value)) return value.filter((node) => node?.type !== 'EmptyStatement');
  if (!isRecord(value)) return value;
  if (isRecord(value.regex)) return [value.regex.pattern, [...String(value.regex.flags)].sort()];
  if (value.type === 'Literal') return [typeof value.value, String(value.value)];
  const name = isRecord(value.key) && value.key.type !== 'PrivateIdentifier' && !value.computed && value.key;
  return name ? { ...value, key: String(name.name ?? name.value) } : value;
}

/** The line that names a script's interpreter. */
function firstLineOf(text: string): string {
  return /^#!.*/.exec(text)?.[0] ?? '';
}
