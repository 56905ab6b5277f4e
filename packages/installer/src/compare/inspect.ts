import { closeSync, constants, existsSync, lstatSync, openSync, readFileSync, readlinkSync, readSync } from 'node:fs';
import { asInputError, blockIdsIn, cached, hashOf, PlugportError, unlessBadInput, unlessThrown } from '@plugport/utils';
import { damageOf } from '../clone/damage.ts';
import { type Claim, type FileClaim, isWhole, type PartClaim } from '../lock/model.ts';
import { isDoubled } from '../merge/doubles.ts';
import { hasMarkers, splitConflict } from '../merge/markers.ts';
import { type Document, openDocument, parsedConfig, realFile } from './document.ts';
import { readPart } from './edits.ts';
import { likenessOf, matchesPart } from './likeness.ts';

/** What is `damaged` was not edited, but a checkout or a formatter may have left it unable to work. */
export type ClaimState = 'in sync' | 'damaged' | 'modified' | 'missing';

type Inspection = { state: ClaimState; damage?: string };

/** What stands at a path. Links are not followed. */
export type Found =
  { type: 'file'; bytes: Buffer; mode: number } | { type: 'link'; target: string } | { type: 'folder' | 'other' };

export interface Inspector {
  /** One for each real file, however many paths lead to it. */
  documents: Map<string, Document>;
  documentAt(path: string): Document;
  stateOf(claim: Claim): ClaimState;
  /** An entry's value or a block's text, if its file can be read. */
  partAt(claim: PartClaim): unknown;
  /** What is wrong with something damaged, as a clause. */
  damageOf(claim: Claim): string | undefined;
}

export interface InspectorOptions {
  platform?: string;
  /** Mends in memory what a merge did to a shared file. Without it, what that touches counts as modified. */
  join?(document: Document, isConflicted: boolean): void;
}

export function createInspector({ platform = process.platform, join }: InspectorOptions = {}): Inspector {
  const documents = new Map<string, Document>();
  const reals = new Map<string, string>();
  const documentAt = (path: string): Document => {
    const real = cached(reals, path, () => realFile(path));
    return cached(documents, real, () => {
      const document = openDocument(path, real);
      if (join) join(document, isConflicted(document));
      else if (isConflicted(document)) refuseSplitBlocks(document);
      return document;
    });
  };
  // Several installs claim a plugin's tree.
  const files = new Map<string, Inspection>();
  const inspect = (claim: Claim): Inspection =>
    isWhole(claim) ? cached(files, `${claim.hash} ${claim.path}`, () => tryInspect(claim)) : tryInspect(claim);
  const tryInspect = (claim: Claim): Inspection => {
    try {
      if (isWhole(claim)) return inspectWhole(claim, platform);
      const document = documentAt(claim.path);
      const found = readPart(document, claim);
      if (found === undefined) return { state: 'missing' };
      return { state: matchesPart(found, claim) && !isDoubled(document, claim) ? 'in sync' : 'modified' };
    } catch (error) {
      if (error instanceof PlugportError) return { state: 'modified' };
      throw error;
    }
  };
  return {
    documents,
    documentAt,
    stateOf: (claim) => inspect(claim).state,
    partAt: (claim) => unlessBadInput(() => readPart(documentAt(claim.path), claim)),
    damageOf: (claim) => inspect(claim).damage,
  };
}

function inspectWhole(claim: FileClaim, platform: string): Inspection {
  if (surelyMatches(claim)) return { state: 'in sync' };
  const found = inspectPath(claim.path);
  if (!found) return { state: 'missing' };
  const likeness = likenessOf(found, claim);
  if (!likeness) return { state: 'modified' };
  if (found.type === 'link' && !existsSync(claim.path)) return { state: 'missing' };
  const damage =
    likeness === 'similar' ? 'has another layout, which may change what it does' : damageOf(found, claim, platform);
  return { state: damage ? 'damaged' : 'in sync', damage };
}

/** A config that parses only mentions conflict markers. */
function isConflicted(document: Document): boolean {
  if (!hasMarkers(document.text)) return false;
  return unlessThrown(() => document.path.endsWith('.md') || !parsedConfig(document)) ?? true;
}

/** Each block may be whole, on its own side of the markers. */
function refuseSplitBlocks(document: Document): void {
  const { ours = '', theirs = '' } = splitConflict(document.text) ?? {};
  if (String(blockIdsIn(ours)) !== String(blockIdsIn(theirs)))
    throw new PlugportError('input', 'it has a merge conflict');
}

export function inspectPath(path: string): Found | undefined {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (stats.isSymbolicLink()) return { type: 'link', target: readlinkSync(path) };
    if (stats.isFile()) return { type: 'file', bytes: readFileSync(path), mode: stats.mode & 0o777 };
    return { type: stats.isDirectory() ? 'folder' : 'other' };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOTDIR') return undefined;
    throw asInputError(error, path);
  }
}

const USUAL_SIZE = 65_536;

let scratch: Buffer | undefined;

/** Whether a plain file holds just these bytes, without a `stat` or a new buffer. A "no" only means that `look` must decide. */
export function surelyHolds(path: string, expected: string | Uint8Array): boolean {
  return typeof expected !== 'string' && (peek(path, expected.length)?.equals(expected) ?? false);
}

/** The same for a claim's hash. The mode of a script takes a `stat` anyway. */
function surelyMatches({ type, path, hash, executable }: FileClaim): boolean {
  const bytes = type === 'file' && !executable ? peek(path, USUAL_SIZE) : undefined;
  return bytes !== undefined && hashOf(bytes) === hash;
}

/** The bytes of a plain file that has some, and at most `most`. The next call overwrites them. */
function peek(path: string, most: number): Buffer | undefined {
  const { O_NOFOLLOW, O_NONBLOCK } = constants;
  if (!O_NOFOLLOW) return undefined;
  if (!scratch || scratch.length <= most) scratch = Buffer.allocUnsafe(Math.max(most, USUAL_SIZE) + 1);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, O_NOFOLLOW | O_NONBLOCK);
    // A read from a given position fails on a pipe, and takes nothing out of it.
    const length = readSync(descriptor, scratch, 0, most + 1, 0);
    return length > 0 && length <= most ? scratch.subarray(0, length) : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
