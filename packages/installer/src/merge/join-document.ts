import { canonical, groupBy, lineAt, lineEndOf, PlugportError, unlessBadInput } from '@plugport/utils';
import { type Document, isVacant } from '../compare/document.ts';
import { makeEdits, readPart, removePart, writePart } from '../compare/edits.ts';
import { matchesPart } from '../compare/likeness.ts';
import type { WantedPart } from '../compare/wanted.ts';
import { readSides, type Sides } from '../git/versions.ts';
import { claimKey, type Lock, type PartClaim } from '../lock/model.ts';
import type { Store } from '../store.ts';
import { dropDoubles } from './doubles.ts';
import { hasMarkers, isMadeOf, splitConflict } from './markers.ts';
import { mergeText } from './merge-text.ts';

type Versions = Record<'ours' | 'theirs', Document> & { base?: Document };

/** One entry or block, with every version of it that a lock has recorded. The current lock's comes first. */
type Part = [PartClaim, ...PartClaim[]];

/**
 * Resolves a merge conflict in a shared file, in memory. Our entries and blocks are taken from both sides, and the user's
 * own text is merged without them. A conflict that is left in a config is theirs to resolve.
 */
export function joinDocument(store: Store, lock: Lock, document: Document, claims: PartClaim[]): void {
  const parts = [...groupBy(claims, claimKey).values()] as Part[];
  const inIndex = readSides(store, document.path);
  const sides = sidesOf(document.text, inIndex);
  const versions = sides && versionsOf(document, sides);
  const isProse = document.path.endsWith('.md');
  if (isProse && !(versions && concernsBlocks(document, versions, parts, inIndex !== undefined))) return;

  const joined =
    versions && unlessBadInput(() => isAboutUs(versions, parts) && joinVersions(store, lock, versions, parts));
  if (!joined || (!isProse && hasMarkers(joined.text))) throw unresolved(document);
  document.text = joined.text.replaceAll('\n', lineEndOf(document.original));
  document.joined = true;
}

function unresolved({ path, text }: Document): PlugportError {
  return new PlugportError('input', 'the merge conflict here is in lines of your own', {
    file: path,
    line: lineAt(text, text.indexOf('<<<<<<<')),
    hint: 'Resolve those, keep either side of the rest, and run "plugport install". The file was not changed.',
  });
}

/** The index has each side whole, which the markers may not. But it lacks what was typed into the file since. */
function sidesOf(text: string, inIndex: Sides | undefined): Sides | undefined {
  const base = inIndex && (inIndex.base ?? '');
  if (inIndex && isMadeOf(text, Object.values(inIndex))) return { ...inIndex, base };
  const marked = splitConflict(text);
  return marked && { ...marked, base: marked.base ?? base };
}

function versionsOf(document: Document, { ours = '', theirs = '', base }: Sides): Versions {
  return {
    ours: withText(document, ours),
    theirs: withText(document, theirs),
    base: base === undefined ? undefined : withText(document, base),
  };
}

function isAboutUs({ ours, theirs }: Versions, parts: Part[]): boolean {
  return parts.some(([claim]) => canonical(readPart(ours, claim)) !== canonical(readPart(theirs, claim)));
}

/** Prose may show conflict markers as an example, in a block of ours too. */
function concernsBlocks(document: Document, { ours, theirs }: Versions, parts: Part[], isUnmerged: boolean): boolean {
  return parts.some((part) => {
    const [here, ...values] = [document, ours, theirs].map((each) => unlessBadInput(() => readPart(each, part[0])));
    if (values[0] === values[1]) return false;
    if (isUnmerged || values.includes(undefined)) return true;
    return !isKnown(part, here) && values.some((value) => isKnown(part, value));
  });
}

function joinVersions(store: Store, lock: Lock, versions: Versions, parts: Part[]): Document {
  for (const version of Object.values(versions)) if (version) dropDoubles(version, parts.flat());
  const joined = mergeOwnText(store, lock, versions, parts);
  for (const part of parts) {
    const [claim] = part;
    const value = chooseValue(versions, part);
    if (value === undefined || canonical(readPart(joined, claim)) === canonical(value)) continue;
    const item = claim.type === 'block' ? { id: claim.id, content: value } : { value };
    writePart(joined, { claim, item } as WantedPart);
  }
  makeEdits(joined);
  return joined;
}

/** Where only one side changed the user's own text, that side is taken as it is, so that nothing in it moves. */
function mergeOwnText(store: Store, lock: Lock, { ours, theirs, base }: Versions, parts: Part[]): Document {
  const ownText = (version: Document): string => {
    const rest = withText(version, version.text);
    const kept = lock.keptPlaces.filter(({ file }) => file === version.path);
    for (const [claim] of parts.filter(([each]) => readPart(version, each) !== undefined))
      removePart(rest, claim, kept);
    makeEdits(rest);
    return isVacant(rest) ? '' : rest.text;
  };
  const own = { ours: ownText(ours), theirs: ownText(theirs), base: base && ownText(base) };
  const merged = mergeText(store, own);
  if (merged === undefined) throw unresolved(ours);
  return withText(ours, merged === own.ours ? ours.text : merged === own.theirs ? theirs.text : merged);
}

/** An edit of the user's comes first, then what the lock asks for. */
function chooseValue({ ours, theirs, base }: Versions, part: Part): unknown {
  const [claim] = part;
  const values = [ours, theirs].map((each) => readPart(each, claim)).filter((value) => value !== undefined);
  const edits = values.filter((value) => !isKnown(part, value));
  if (edits.length === 0) return values.find((value) => matchesPart(value, claim)) ?? values[0];
  const before = canonical(base && readPart(base, claim));
  const recent = edits.filter((value) => canonical(value) !== before);
  if (new Set(recent.map(canonical)).size > 1) throw unresolved(ours);
  return recent[0] ?? edits[0];
}

function isKnown(part: Part, value: unknown): boolean {
  return value !== undefined && part.some((claim) => matchesPart(value, claim));
}

function withText(document: Document, text: string): Document {
  return { ...document, text, parsed: undefined, filled: [], waiting: new Map() };
}
