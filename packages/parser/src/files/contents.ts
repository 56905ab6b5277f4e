import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { decodeSource } from '@plugport/core';
import { asBuffer, cached, NOT_TEXT, PlugportError, parseJson } from '@plugport/utils';
import { isRecordedExecutable } from './checkout-record.ts';
import { recovered } from './faults.ts';
import { inMegabytes, LIMITS } from './limits.ts';
import { type Entry, type FileContent, type Reader, tooBig } from './reader.ts';

// Past this much, files are only measured until they are needed, so that a source over the limit is refused by its sizes.
const EAGER_BYTES = 16 * 1024 * 1024;
const LFS_POINTER = 'version https://git-lfs.github.com/spec/';
const POINTER_BYTES = 1024;

export function readFile(reader: Reader, entry: Entry, limit: number = LIMITS.fileBytes): FileContent {
  return cached(reader.files, entry.real, () =>
    withDescriptor(entry.real, (descriptor): FileContent => {
      const { size, mode } = fstatSync(descriptor);
      if (size > limit) throw new PlugportError('input', `the file is over the limit of ${inMegabytes(limit)}`);
      reader.used.bytes += size;
      if (reader.used.bytes > LIMITS.totalBytes) throw tooBig(reader, `is over ${inMegabytes(LIMITS.totalBytes)}`);
      const executable = process.platform === 'win32' ? isRecordedExecutable(reader, entry.real) : (mode & 0o100) !== 0;
      if (reader.used.bytes <= EAGER_BYTES || size < POINTER_BYTES)
        return { bytes: readAll(descriptor, size), executable };
      let bytes: Uint8Array | undefined;
      return {
        executable,
        isDeferred: true,
        get bytes() {
          bytes ??= withDescriptor(entry.real, (again) => readAll(again, size));
          return bytes;
        },
      };
    }),
  );
}

/** Whether a file holds only what git keeps in place of a large one. */
export function isLfsPointer(file: FileContent): boolean {
  if (file.isDeferred || file.bytes.length >= POINTER_BYTES || file.bytes[0] !== LFS_POINTER.charCodeAt(0))
    return false;
  return asBuffer(file.bytes).toString('latin1').startsWith(LFS_POINTER);
}

function withDescriptor<T>(path: string, use: (descriptor: number) => T): T {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return use(descriptor);
  } catch (error) {
    if (error instanceof PlugportError) throw error;
    throw new PlugportError('input', `the file cannot be read (${(error as NodeJS.ErrnoException).code})`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readAll(descriptor: number, size: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(size);
  let filled = 0;
  for (let count = 1; filled < size && count > 0; filled += count)
    count = readSync(descriptor, bytes, filled, size - filled, null);
  return bytes.subarray(0, filled);
}

/** With LF line ends, in whatever encoding it was saved. */
export function readText(reader: Reader, entry: Entry): string {
  // A person's .claude.json holds their history too.
  const limit = reader.boundary === undefined ? LIMITS.fileBytes : LIMITS.textBytes;
  const file = entry.isFolder ? undefined : readFile(reader, entry, limit);
  if (file && isLfsPointer(file)) throw new PlugportError('input', 'it is only a Git LFS pointer');
  const text = file && decodeSource(reader.findings, entry.path, file.bytes);
  if (text === undefined) throw new PlugportError('input', `it is ${NOT_TEXT}`);
  return text;
}

export function readJson(reader: Reader, entry: Entry): unknown {
  const { value, strict } = parseJson(readText(reader, entry));
  if (value === undefined) throw new PlugportError('input', 'the file is empty', { line: 1 });
  if (!strict) recovered(reader, entry.path, 'Claude Code allows no comment or trailing comma in this JSON');
  return value;
}
