// Windows keeps no execute bits and refuses some names, and most of its disks and of macOS's take two cases for one file.
// What a fetched source lost that way is recorded at its top, so that it converts as it does on Linux, or says why not.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  askGit,
  asList,
  below,
  cached,
  gitFields,
  isInside,
  relativePath,
  unlessThrown,
  valueAt,
} from '@plugport/utils';
import { CHECKOUT_RECORD, type Reader } from './reader.ts';

/** Paths are relative to the top, with forward slashes. */
export interface CheckoutRecord {
  executable: string[];
  /** The files that this disk cannot hold. */
  unwritten: string[];
}

const executables = new WeakMap<Reader, Set<string>>();

export function writeCheckoutRecord(top: string, { executable, unwritten }: CheckoutRecord): void {
  // The source itself may have a file or a link of that name.
  rmSync(join(top, CHECKOUT_RECORD), { recursive: true, force: true });
  if (process.platform === 'win32' || unwritten.length > 0)
    writeFileSync(join(top, CHECKOUT_RECORD), JSON.stringify({ executable, unwritten }));
}

/** Whether a file would have its execute bit on a system that has those. For a local source, git's index says. */
export function isRecordedExecutable(reader: Reader, file: string): boolean {
  return cached(executables, reader, () => {
    const top = reader.boundary ?? reader.root;
    return new Set(recordedPaths(top, 'executable') ?? executableInGit(top));
  }).has(file);
}

/** Reports each file of the plugin that the disk could not hold. */
export function noteUnwritten(reader: Reader): void {
  const message = 'this disk cannot hold its name, or takes it for that of another file';
  for (const file of recordedPaths(reader.root, 'unwritten') ?? [])
    if (isInside(reader.root, file))
      reader.findings.push({ code: 'file-left-out', file: relativePath(reader.root, file), message });
}

/** Absolute paths from the nearest record above a folder. Nothing for a source that was not fetched. */
function recordedPaths(folder: string, key: keyof CheckoutRecord): string[] | undefined {
  for (let top = folder; top !== dirname(top); top = dirname(top)) {
    // Most folders have none.
    const record: unknown = unlessThrown(() => JSON.parse(readFileSync(join(top, CHECKOUT_RECORD), 'utf8')));
    if (record !== undefined) return asList(valueAt(record, [key])).map((path) => below(top, String(path)));
  }
  return undefined;
}

function executableInGit(folder: string): string[] {
  const lines = gitFields(askGit(['ls-files', '-z', '--stage'], { cwd: folder, env: process.env }));
  return lines
    .filter((line) => line.startsWith('100755 '))
    .map((line) => below(folder, line.slice(line.indexOf('\t') + 1)));
}
