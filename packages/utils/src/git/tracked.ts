// Reads git's index directly, so that judging a repository starts no program.
import { join } from 'node:path';
import { folderOf } from '../paths.ts';
import { commonDirOf, type GitRepository, readGitFile } from './repository.ts';

const MAX_BYTES = 256 * 1024 * 1024;
const HEADER = 12;
/** An entry's times, ids and size, which come before its hash, its flags and its path. */
const BEFORE_HASH = 40;
const HAS_MORE_FLAGS = 0x4000;

/** What `git ls-files` lists, with the folders above those files. Empty where the index cannot be read. */
export function trackedPaths(repository: GitRepository): Set<string> {
  const config = readGitFile(join(commonDirOf(repository), 'config'))?.toString() ?? '';
  const hashSize = /^\s*objectformat\s*=\s*sha256/im.test(config) ? 32 : 20;
  const own = readIndex(join(repository.gitDir, 'index'), hashSize);
  const shared = own.sharedIndex && readIndex(join(repository.gitDir, `sharedindex.${own.sharedIndex}`), hashSize);
  const paths = new Set<string>();
  for (const file of shared ? [...own.files, ...shared.files] : own.files)
    for (let path = file; path !== '' && !paths.has(path); path = folderOf(path)) paths.add(path);
  return paths;
}

/** A split index names a second file, which holds most of its entries. */
function readIndex(file: string, hashSize: number): { files: string[]; sharedIndex?: string } {
  const index = readGitFile(file, MAX_BYTES);
  if (!index || index.length < HEADER || index.toString('latin1', 0, 4) !== 'DIRC') return { files: [] };
  const isCompressed = index.readUInt32BE(4) === 4;
  const files: string[] = [];
  let at = HEADER;
  let previous = Buffer.alloc(0);
  for (let left = index.readUInt32BE(8); left > 0; left--) {
    const flags = at + BEFORE_HASH + hashSize;
    if (flags + 4 >= index.length) break;
    const name = flags + (index.readUInt16BE(flags) & HAS_MORE_FLAGS ? 4 : 2);
    // In version 4 a path says how many bytes of the one before it to drop, and what to add.
    const { value: dropped, end: start } = isCompressed ? readVarint(index, name) : { value: 0, end: name };
    const end = index.indexOf(0, start);
    if (end === -1) break;
    const kept = previous.subarray(0, isCompressed ? Math.max(previous.length - dropped, 0) : 0);
    previous = Buffer.concat([kept, index.subarray(start, end)]);
    files.push(previous.toString());
    // In the earlier versions, zeros pad each entry to a multiple of eight bytes.
    at = isCompressed ? end + 1 : at + ((end - at + 8) & ~7);
  }
  return { files, sharedIndex: extensionOf(index, at, 'link')?.toString('hex', 0, hashSize) };
}

function readVarint(bytes: Buffer, start: number): { value: number; end: number } {
  let value = -1;
  for (let end = start + 1; ; end++) {
    const byte = bytes[end - 1] ?? 0;
    value = (value + 1) * 128 + (byte & 0x7f);
    if (byte < 0x80) return { value, end };
  }
}

function extensionOf(index: Buffer, start: number, name: string): Buffer | undefined {
  for (let at = start; at + 8 <= index.length; at += 8 + index.readUInt32BE(at + 4))
    if (index.toString('latin1', at, at + 4) === name) return index.subarray(at + 8);
  return undefined;
}
