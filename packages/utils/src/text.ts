import { isUtf8 } from 'node:buffer';

export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'windows-1252';

export interface DecodedText {
  text: string;
  encoding: Encoding;
  bom: boolean;
}

/** What an error says of bytes that `decodeText` refuses. */
export const NOT_TEXT = 'not text in UTF-8, UTF-16 or Windows-1252';

// Windows-1252 differs from Latin-1 only at 0x80 to 0x9f. Some Node 20 releases decode it as Latin-1.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Decodes a file as people save it. Returns nothing for bytes that are not text. */
export function decodeText(bytes: Uint8Array): DecodedText | undefined {
  const buffer = asBuffer(bytes);
  const encoding = detectEncoding(buffer);
  if (encoding.startsWith('utf16') && buffer.length % 2 === 1) return undefined;
  const text = decode(buffer, encoding);
  if (text.includes('\0')) return undefined;
  const bom = text.startsWith('\ufeff');
  return { text: bom ? text.slice(1) : text, encoding, bom };
}

/** For bytes that are not all UTF-8: what is UTF-8 is read as that, and the rest as Windows-1252. `line` has the first such byte. */
export function decodeMixed(bytes: Uint8Array): { text: string; line: number } {
  const latin1 = asBuffer(bytes).toString('latin1');
  let first: number | undefined;
  const text = latin1.replace(
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g,
    (run, offset: number) => {
      const part = Buffer.from(run, 'latin1');
      if (isUtf8(part)) return part.toString();
      first ??= offset;
      return decode(part, 'windows-1252');
    },
  );
  return { text: text.replace(/^\ufeff/, ''), line: lineAt(latin1, first ?? 0) };
}

/** The reverse of `decodeText`. Returns nothing when the encoding cannot hold the text. */
export function encodeText({ text, encoding, bom }: DecodedText): Buffer | undefined {
  const whole = bom ? `\ufeff${text}` : text;
  if (encoding === 'utf8') return Buffer.from(whole);
  if (encoding === 'utf16le') return Buffer.from(whole, 'utf16le');
  if (encoding === 'utf16be') return Buffer.from(whole, 'utf16le').swap16();
  const latin1 = whole.replace(/[\u0100-\uffff]/g, (char) =>
    WINDOWS_1252.includes(char) ? String.fromCharCode(0x80 + WINDOWS_1252.indexOf(char)) : char,
  );
  return /[\u0100-\uffff]/.test(latin1) ? undefined : Buffer.from(latin1, 'latin1');
}

let scratch: Buffer | undefined;

/** `Buffer.from`, without the pass that measures the text first. For text that is not all Latin-1, that pass is half of the work. */
export function toUtf8(text: string): Buffer {
  scratch ??= Buffer.allocUnsafe(256 * 1024);
  return text.length * 3 > scratch.length ? Buffer.from(text) : Buffer.from(scratch.subarray(0, scratch.write(text)));
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function toLf(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** A file that cannot run with CRLF line ends. */
export function isScript(path: string, content: string | Uint8Array): boolean {
  return hasShebang(content) || /\.(?:sh|bash|zsh|ksh|fish|awk|sed)$/.test(path);
}

export function hasShebang(content: string | Uint8Array): boolean {
  return typeof content === 'string' ? content.startsWith('#!') : content[0] === 0x23 && content[1] === 0x21;
}

export function hasCrlf(bytes: Buffer): boolean {
  return bytes.includes('\r\n') && !bytes.includes(0);
}

export function withLf(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
}

/** The line end that a file uses, judged by its first. */
export function lineEndOf(text: string): string {
  return text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
}

/** The one-based line that holds `offset`. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** At most `limit` characters, cut at a sentence or a word where one is near. */
export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const head = text.slice(0, limit - 3);
  const sentence = Math.max(head.lastIndexOf('. '), head.lastIndexOf('.\n'));
  if (sentence > limit / 2) return head.slice(0, sentence + 1);
  const word = head.lastIndexOf(' ');
  return `${word > limit / 2 ? head.slice(0, word) : head.replace(/[\ud800-\udbff]$/, '')}...`;
}

/** Spells out control and direction characters, so that a source's text cannot drive the terminal. */
export function printable(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text.replace(
    /[^\t -~\u00a0-\uffff]|[\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Whether each word of a search is somewhere in a text, in any case. */
export function matchesWords(search: string, text: string): boolean {
  const lower = text.toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => lower.includes(word));
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function detectEncoding(bytes: Buffer): Encoding {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf16be';
  return isUtf8(bytes) ? 'utf8' : 'windows-1252';
}

function decode(bytes: Buffer, encoding: Encoding): string {
  if (encoding === 'utf16be') return Buffer.from(bytes).swap16().toString('utf16le');
  if (encoding !== 'windows-1252') return bytes.toString(encoding);
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
}
