import { existsSync, lstatSync, readFileSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import {
  type DecodedText,
  decodeText,
  type EmptyPlace,
  editorFor,
  encodeText,
  NOT_TEXT,
  PlugportError,
  withFile,
} from '@plugport/utils';
import type { EntryClaim } from '../lock/model.ts';

/** A shared config or Markdown file, edited in memory. */
export interface Document extends DecodedText {
  path: string;
  /** Where a link leads. Writing there keeps the link. */
  real: string;
  /** Absent when there is no file. */
  bytes?: Buffer;
  mode?: number;
  original: string;
  secret: boolean;
  /** `text` has a merge conflict resolved. */
  joined?: boolean;
  /** It held something of ours that no lock listed, so it may well be of our making. */
  adopted?: boolean;
  /** The containers that were empty before an entry of ours went in. */
  filled: EmptyPlace[];
  parsed?: { text: string; value: Record<string, unknown> };
  /** The edits that `text` does not show yet: see `makeEdits`. */
  waiting: Map<string, Edit>;
}

/** An entry to set to `value`, or with `kept`, one to remove. */
export interface Edit {
  claim: EntryClaim;
  value?: unknown;
  kept?: readonly EmptyPlace[];
}

export function realFile(path: string): string {
  return withFile(path, () => {
    if (existsSync(path)) return realpathSync.native(path);
    const dangling = existsSync(dirname(path)) && lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
    return dangling ? resolve(realpathSync.native(dirname(path)), readlinkSync(path)) : path;
  });
}

export function openDocument(path: string, real: string): Document {
  return withFile(path, () => {
    const stats = statSync(real, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) throw new PlugportError('input', 'this is not a regular file');
    const bytes = stats && readFileSync(real);
    const decoded = decodeText(bytes ?? Buffer.alloc(0));
    if (!decoded) throw new PlugportError('input', `this is ${NOT_TEXT}`);
    return {
      ...decoded,
      path,
      real,
      bytes,
      mode: stats && stats.mode & 0o777,
      original: decoded.text,
      secret: false,
      filled: [],
      waiting: new Map(),
    };
  });
}

/** Whether nothing is left but what a client adds by itself. */
export function isVacant({ text }: Document): boolean {
  return /^(?:\{\s*(?:"\$schema"\s*:\s*"[^"]*"\s*(?:,\s*)?)?\})?$/.test(text.trim());
}

export function bytesOf(document: Document): Buffer {
  const bytes = encodeText(document);
  if (bytes) return bytes;
  throw new PlugportError('input', 'the file is in Windows-1252, which cannot hold the text to add', {
    file: document.path,
    hint: 'Save it as UTF-8, then run this again.',
  });
}

export function parsedConfig(document: Document): Record<string, unknown> {
  if (document.parsed?.text !== document.text)
    document.parsed = { text: document.text, value: editorFor(document.path).parse(document.text) };
  return document.parsed.value;
}
