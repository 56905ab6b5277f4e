import { asBuffer, canonical, hashOf, parseJson, toLf, unlessThrown } from '@plugport/utils';
import { codeOutline } from './code-outline.ts';

// A shape is a digest of a text without what formatters change. A strict one leaves out only what cannot change behaviour.
// A loose one also leaves out layout, quotes and optional punctuation where they may matter. Releases up to 0.2.0 wrote only those.

interface Language {
  names: RegExp;
  /** Takes out what a single character does not tell. */
  simplify?(text: string): string;
  /** 1 for each byte that counts. */
  counts: Uint8Array;
  /** Round brackets come and go, but in pairs. */
  paired?: boolean;
  /** Nothing runs it, so a loose shape is proof enough. */
  isInert?: boolean;
}

const SPACE = ' \t\r\n\f';
/** The number or plus of a list's item, and the line under a heading. */
const LINE_MARKS = /\n(?:[ \t>*-]*(?:(?:\d+[.)]|\+)(?=\s)[ \t*-]*)+|=+(?=[ \t\r]*\n))/g;

const TOP_KEY = /\n(?=[\w-]+:)/g;
/** In frontmatter. The quotes that make `true` a text are kept. */
const FIELD_LAYOUT = /("(?:true|false)"|'(?:true|false)')|[\s'"\\]|,(?=\s*\])/g;
const SHELL_COMMAND = /!`[^`\n]{1,2000}`|```!\n[^`]{1,20000}```/g;

const PROSE: Language = {
  names: /\.(?:md|mdc|mdx|markdown)$/i,
  simplify: (text) => plainLiterals(`\n${text}\n`.replace(LINE_MARKS, '')),
  counts: allBut(`${SPACE}*_-#|:\\\`~'",;()>`),
  isInert: true,
};

const CODE = { simplify: plainLiterals, counts: allBut(`${SPACE}'",;()\\`), paired: true };

const LANGUAGES: Language[] = [
  PROSE,
  { names: /\.jsonc?$/i, simplify: plainJson, counts: allBut(''), isInert: true },
  { names: /\.(?:sh|bash|zsh)$/i, counts: allBut(`${SPACE};\\`) },
  { names: /\.(?:[cm]?[jt]sx?|vue|svelte)$/i, ...CODE, simplify: plainScript },
  { ...CODE, names: /\.(?:pyi?|rb|go|rs|lua|php|ya?ml|toml)$/i },
  { ...CODE, names: /\.(?:s?css|less|html?|graphql|gql|hbs|xml|svg)$/i, isInert: true },
];

const OTHER: Language = { names: /(?:)/, simplify: (text) => trimLines(text), counts: allBut('') };

const MOST_BYTES = 2 * 1024 * 1024;

// Holds one skeleton at a time.
let scratch = Buffer.alloc(0);

/** Gives a text's shape, with or without a line end at its end. */
type Digester = (endsLine: boolean) => string;

/** The length of a strict shape. A loose one has one digit more. */
const STRICT_LENGTH = 9;

/** Nothing for a file that no formatter would touch. */
export function normalisedHashOf(path: string, content: string | Uint8Array): string | undefined {
  const bytes = typeof content === 'string' ? Buffer.from(content) : asBuffer(content);
  return (strictDigester(path, bytes) ?? looseDigester(path, bytes))?.(bytes.at(-1) === 10);
}

export function isStrictShape(shape: string | undefined): boolean {
  return shape?.length === STRICT_LENGTH;
}

/** `formatted` where a text surely behaves as the one with this shape, and `similar` where it only looks so. */
export function likenessToShape(
  path: string,
  content: string | Buffer,
  shape: string | undefined,
): 'formatted' | 'similar' | undefined {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  const digest = shape === undefined ? undefined : (isStrictShape(shape) ? strictDigester : looseDigester)(path, bytes);
  // Formatters add a line end at the end of a file, and never take it away.
  if (!digest || !(digest(false) === shape || (bytes.at(-1) === 10 && digest(true) === shape))) return undefined;
  return isStrictShape(shape) || languageOf(path).isInert ? 'formatted' : 'similar';
}

function strictDigester(path: string, bytes: Buffer): Digester | undefined {
  const outline = PROSE.names.test(path) ? proseOutline(path, bytes) : codeOutline(path, bytes);
  return outline ? (endsLine) => hashOf(outline + endsLine).slice(0, STRICT_LENGTH) : undefined;
}

function looseDigester(path: string, bytes: Buffer): Digester | undefined {
  const skeleton = skeletonOf(path, bytes);
  return (
    skeleton && ((endsLine) => hashOf(skeleton.fill(Number(endsLine), skeleton.length - 1)).slice(0, STRICT_LENGTH + 1))
  );
}

/** The words of a prompt, and with their punctuation the parts that a client acts on: its fields and its shell commands. */
function proseOutline(path: string, bytes: Buffer): string | undefined {
  const words = skeletonOf(path, bytes)?.subarray(0, -1);
  if (!words) return undefined;
  const end = bytes[0] === 0x2d ? bytes.indexOf('\n---') : -1;
  const fields = bytes
    .toString('latin1', 0, end + 1)
    .replace(TOP_KEY, '\0')
    .replace(FIELD_LAYOUT, (_, kept = '') => kept);
  const commands = bytes.includes('!`') || bytes.includes('`!') ? toLf(bytes.toString()).match(SHELL_COMMAND) : [];
  return [hashOf(words), fields, commands].join('\0');
}

function languageOf(path: string): Language {
  return LANGUAGES.find(({ names }) => names.test(path)) ?? OTHER;
}

/** The bytes that count, then the balance of brackets, then room for one byte more. */
function skeletonOf(path: string, bytes: Buffer): Buffer | undefined {
  if (bytes.length > MOST_BYTES || bytes.includes(0)) return undefined;
  const { simplify, counts, paired } = languageOf(path);
  const text = bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  const simple = simplify?.(text) ?? text;
  if (scratch.length < simple.length + 2) scratch = Buffer.allocUnsafeSlow(2 * simple.length + 2);
  const length = keepCounted(scratch.subarray(0, scratch.write(simple, 'latin1')), counts);
  scratch[length] = paired ? balanceOf(simple) : 0;
  return scratch.subarray(0, length + 2);
}

/** Moves the bytes that count to the front, and returns how many they are. */
function keepCounted(bytes: Uint8Array, counts: Uint8Array): number {
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    bytes[length] = byte;
    length += counts[byte] as number;
  }
  return length;
}

function balanceOf(text: string): number {
  return text.split('(').length - text.split(')').length;
}

/** `0.50` as `.5`, `#FFF` as `#fff`, `<br />` as `<br>`, and no `{' '}` in JSX. */
function plainLiterals(text: string): string {
  return text.replace(
    /\b0\.\d{1,20}|\.\d{1,20}|#[\dA-Fa-f]{3,8}\b|\b0[xX]\w{1,20}|<!DOCTYPE|\/>|\{['"] ['"]\}/g,
    (literal) => {
      if (literal === '/>') return '>';
      if (literal.startsWith('{')) return '';
      if (/^0\.0+$/.test(literal)) return '0';
      return literal.includes('.') ? literal.replace(/^0|\.?0*$/g, '') : literal.toLowerCase();
    },
  );
}

/** The flags of a regular expression get sorted, and the first member of a union may get a bar. */
function plainScript(text: string): string {
  return plainLiterals(text)
    .replace(/\/[dgimsuvy]{2,6}\b/g, (flags) => [...flags].sort().join(''))
    .replace(/([=:(<,])\s{0,80}\|(?!\|)/g, '$1');
}

function plainJson(text: string): string {
  const parsed = unlessThrown(() => parseJson(text));
  if (parsed?.strict) return canonical(parsed.value);
  return text.replace(/[\s,]/g, '');
}

function trimLines(text: string): string {
  return text
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .trimEnd();
}

function allBut(characters: string): Uint8Array {
  const table = new Uint8Array(256).fill(1);
  for (const character of characters) table[character.charCodeAt(0)] = 0;
  return table;
}
