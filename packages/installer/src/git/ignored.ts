import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { askGit, below, collect, gitFields, isInside, relativePath, unique } from '@plugport/utils';
import { type Claim, type Install, isWhole } from '../lock/model.ts';
import { LOCK_NAME, type Store } from '../store.ts';
import { repositoryOf } from './repository.ts';

/** A file of ours that git leaves out of commits. */
export interface Ignored {
  path: string;
  pattern: string;
  /** The ignore file and line, as git names them. */
  rule: string;
}

export interface IgnoredOutput {
  /** Caught by a rule that seems to be about something else, such as `dist/` or `*.lock`. */
  stray: Ignored[];
  /** Files that git would commit, and that call scripts which it would not. */
  callers: string[];
  /** The tools' folders and files that are ignored on purpose, while other output is not. */
  apart: string[];
}

/** Finds what a commit of the output would lack. Output that is ignored on purpose, and as a whole, lacks nothing. */
export function findIgnored(store: Store, all: readonly Install[]): IgnoredOutput {
  const installs = all.filter(({ options }) => !options.gitignore);
  const repository = all.length > 0 ? repositoryOf(store) : undefined;
  const paths = new Set([store.lockFile, ...collect(installs, ({ claims }) => claims.map(({ path }) => path))]);
  const ignored = repository ? ignoredAmong(store, paths) : [];
  // Where all of it is ignored, the lock included, nobody means to share it.
  if (ignored.length === 0 || (ignored.length === paths.size && installs.length === all.length))
    return { stray: [], callers: [], apart: [] };

  const stray = withRules(store, ignored).filter((each) => !isMeant(store, each));
  const strayPaths = new Set(stray.map(({ path }) => path));
  const leftOut = new Set(ignored);
  const isShared = (path: string): boolean => !leftOut.has(path) && existsSync(path);
  const lacksScripts = ({ claims }: Install): boolean =>
    claims.some(({ path }) => isInside(store.support, path) && leftOut.has(path) && !strayPaths.has(path));
  const callers = collect(installs.filter(lacksScripts), ({ claims }) => claims.filter(callsScripts))
    .map(({ path }) => path)
    .filter(isShared);
  const isPartlyShared = installs.some(({ claims }) => claims.some((each) => isWhole(each) && isShared(each.path)));
  const meant = isPartlyShared ? ignored.filter((path) => !strayPaths.has(path)) : [];
  const apart = unique(meant.map((path) => below(store.root, topOf(store.root, path))));
  return { stray, callers: unique(callers), apart };
}

export function isLockIgnored({ machine, root }: Store): boolean {
  return askGit(['check-ignore', '--no-index', '--', LOCK_NAME], { cwd: root, env: machine.env }).stdout !== '';
}

function ignoredAmong({ machine, root }: Store, paths: ReadonlySet<string>): string[] {
  const tops = unique([...paths].map((path) => topOf(root, path)));
  const args = ['--literal-pathspecs', 'ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--', ...tops];
  return gitFields(askGit(args, { cwd: root, env: machine.env }))
    .map((name) => below(root, name))
    .filter((path) => paths.has(path));
}

function withRules({ machine, root }: Store, paths: string[]): Ignored[] {
  const input = paths.map((path) => `./${relativePath(root, path)}\0`).join('');
  const args = ['check-ignore', '-z', '--verbose', '--non-matching', '--no-index', '--stdin'];
  const fields = gitFields(askGit(args, { cwd: root, env: machine.env, input }));
  return collect([...paths.keys()], (index) => {
    const [file, line, pattern] = fields.slice(index * 4, index * 4 + 3);
    return pattern ? { path: paths[index] as string, pattern, rule: `${file}:${line}` } : undefined;
  });
}

/** A rule is about our output if it names the tool's folder or file, or stands in that folder. */
function isMeant({ root }: Store, { path, pattern, rule }: Ignored): boolean {
  const top = topOf(root, path);
  const names = (text: string): boolean => text.split('/').some((part) => part.replace(/\*+$/, '') === top);
  return names(pattern) || (names(rule) && rule.split('/').at(-2) === top) || pattern.includes('plugport');
}

function callsScripts(claim: Claim): boolean {
  return isWhole(claim) ? basename(claim.path).startsWith('plugport-') : claim.type === 'entry' && !!claim.marker;
}

function topOf(root: string, path: string): string {
  return relativePath(root, path).split('/', 1)[0] ?? '';
}
