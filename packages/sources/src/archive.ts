import {
  closeSync,
  createWriteStream,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { inMegabytes, LIMITS, writeCheckoutRecord } from '@plugport/parser';
import { isPlainPath, PlugportError, renameFile } from '@plugport/utils';
import type { Entry, ZipFile } from 'yauzl';
import type { SourceContext } from './context.ts';
import { copyLinked, readLinks } from './git-links.ts';
import { untar } from './tar.ts';

export const ARCHIVE_NAME = /\.(?:zip|skill|plugin|tgz|tar\.gz)$/i;

const MACOS_LITTER = /^(?:__MACOSX$|\.DS_Store$|\._)/;
const FILE_TYPE = 0o170000;
const LINK = 0o120000;

/** By its first bytes, since a download's address need not say. */
export function archiveKind(file: string): 'zip' | 'gzip' | undefined {
  const head = Buffer.alloc(2);
  const descriptor = openSync(file, 'r');
  readSync(descriptor, head);
  closeSync(descriptor);
  return head.toString('hex') === '504b' ? 'zip' : head.toString('hex') === '1f8b' ? 'gzip' : undefined;
}

/** Unpacks a zip or a gzipped tar into the new folder `to`, without the one folder that may wrap everything. */
export async function unpack(context: SourceContext, archive: string, to: string, label: string): Promise<void> {
  const scratch = `${to}.unpacked`;
  mkdirSync(scratch, { recursive: true });
  let executable: string[];
  try {
    executable = await (archiveKind(archive) === 'zip' ? unzip(archive, scratch) : untar(context, archive, scratch));
  } catch (error) {
    throw new PlugportError('input', `${label} cannot be unpacked: ${(error as Error).message}`, {
      hint: 'plugport takes zip files and gzipped tar files.',
    });
  }
  const [only, other] = readdirSync(scratch, { withFileTypes: true }).filter(({ name }) => !MACOS_LITTER.test(name));
  const isWrapper = only?.isDirectory() && !other && !/^(?:\.|(?:skills|agents|commands|rules|hooks)$)/.test(only.name);
  renameFile(only && isWrapper ? join(scratch, only.name) : scratch, to);
  rmSync(scratch, { recursive: true, force: true });
  const unwrapped = executable.map((path) => (isWrapper ? path.slice(path.indexOf('/') + 1) : path));
  writeCheckoutRecord(to, { executable: unwrapped, unwritten: [] });
}

/** Returns the paths that have the execute bit. */
async function unzip(archive: string, to: string): Promise<string[]> {
  const { promisify } = await import('node:util');
  const { pipeline } = await import('node:stream/promises');
  const { open }: typeof import('yauzl') = require('yauzl');
  const zip = await promisify<string, object, ZipFile>(open)(archive, { autoClose: false });
  try {
    const files = (await entriesOf(zip)).filter(({ fileName }) => !fileName.endsWith('/'));
    const modeOf = (entry: Entry): number => entry.externalFileAttributes >>> 16;
    for (const entry of files) {
      if (!isPlainPath(entry.fileName.replace(/^\.\//, ''))) throw new Error(`${entry.fileName} is no path inside it`);
      const file = join(to, entry.fileName);
      mkdirSync(dirname(file), { recursive: true });
      const content = await promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(entry);
      await pipeline(content, createWriteStream(file, { mode: modeOf(entry) & 0o100 ? 0o755 : 0o644 }));
    }
    // Last of all, so that nothing is written through one.
    const pathsOf = (isMeant: (mode: number) => boolean): string[] =>
      files.filter((entry) => isMeant(modeOf(entry))).map(({ fileName }) => fileName.replace(/^\.\//, ''));
    makeLinks(
      to,
      pathsOf((mode) => (mode & FILE_TYPE) === LINK),
    );
    return pathsOf((mode) => (mode & FILE_TYPE) !== LINK && (mode & 0o100) !== 0);
  } finally {
    zip.close();
  }
}

/** Turns files that hold a link's target into links. On Windows that needs a privilege, so there they become copies. */
function makeLinks(root: string, paths: string[]): void {
  if (process.platform === 'win32') {
    copyLinked(root, readLinks(root, paths));
    return;
  }
  for (const [file, target] of new Map(
    paths.map((path) => [join(root, path), readFileSync(join(root, path), 'utf8')]),
  )) {
    rmSync(file);
    symlinkSync(target, file);
  }
}

/** The sizes that a zip file states are checked against its contents as those are read. */
async function entriesOf(zip: ZipFile): Promise<Entry[]> {
  if (zip.entryCount > LIMITS.entries) throw new Error(`it has more than ${LIMITS.entries} files and folders`);
  const entries: Entry[] = [];
  await new Promise((resolve, reject) =>
    zip
      .on('entry', (entry) => entries.push(entry))
      .on('end', resolve)
      .on('error', reject),
  );
  if (entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0) <= LIMITS.totalBytes) return entries;
  throw new Error(`it holds more than ${inMegabytes(LIMITS.totalBytes)}`);
}
