import { unique, uniqueBy } from '@plugport/utils';
import { viewClients } from './clients.ts';
import { compareCopies, driftedCopies } from './copies.ts';
import type { Client, CommandCheck, InstructionsReview, Tree } from './model.ts';
import { createPathCheck } from './paths.ts';
import { type Candidate, filesOf } from './sources.ts';
import { staleGlobs, staleReferences } from './stale.ts';

/** What lies here describes some other project. */
const OTHER_PROJECT =
  /(?:^|\/)(?:_*(?:fixtures?|snapshots)_*|[\w-]*(?:templates?|examples?|samples?)|test-?data|stubs|assets|vendor|third[_-]?party|skills)\//i;

/** Reads a repository's instruction files as each client does, and finds what is stale in them. */
export function reviewInstructions(
  tree: Tree,
  clients: readonly Client[],
  checkCommand: CommandCheck,
): InstructionsReview {
  const all = clients.map((client) => filesOf(tree, client));
  const views = viewClients(tree, all);
  const used = all.flatMap(({ candidates }) => candidates).filter(isInUse);
  const always = used.filter(({ scope }) => scope === 'always');
  const imported = views.flatMap(({ loaded }) => loaded.filter(({ via, file }) => via && file.endsWith('.md')));
  const files = unique([...always, ...imported, ...used].map(({ file }) => file));
  const globs = new Map(used.flatMap(({ file, scope }) => (Array.isArray(scope) ? [[file, scope] as const] : [])));
  const copies = compareCopies(tree, unique(always.filter(isMain).map(({ file }) => file)).sort(byStanding));

  const checkPath = createPathCheck(tree);
  const realFirst = files.toSorted((a, b) => Number(tree.realPath(a) !== a) - Number(tree.realPath(b) !== b));
  const stale = uniqueBy(realFirst, (file) => tree.realPath(file) ?? file).flatMap((file) => [
    ...staleGlobs(tree, file, globs.get(file) ?? []),
    ...staleReferences(tree, file, checkPath, checkCommand),
  ]);
  return { files, globs, clients: views, copies, faults: [...stale, ...driftedCopies(tree, copies)] };
}

function isInUse({ file, scope, source }: Candidate): boolean {
  const isNever = typeof scope === 'object' && 'never' in scope;
  return !isNever && !(source.incidental && !file.startsWith('.')) && !(scope === 'nested' && OTHER_PROJECT.test(file));
}

/** One of a folder of rules is a part of the instructions, and a personal file or an override is meant to differ. */
function isMain({ file, source }: Candidate): boolean {
  return source.when === undefined && !source.incidental && !/\.(?:local|override)\./.test(file);
}

/** The file that belongs to no one tool is the original. */
function byStanding(a: string, b: string): number {
  return Number(b === 'AGENTS.md') - Number(a === 'AGENTS.md');
}
