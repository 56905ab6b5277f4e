// The one judge of git's ignore rules for all that reads a project: converting, importing and readiness.

import { lstatSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unlessThrown } from '@plugport/runtime';
import type { Ignore } from 'ignore';
import { below, folderOf, joinPath, relativePath } from '../paths.ts';
import { decodeText, escapeRegExp, toLf } from '../text.ts';
import { cached } from '../values.ts';
import { commonDirOf, findRepository, type GitRepository, readGitFile } from './repository.ts';
import { trackedPaths } from './tracked.ts';

/** Paths are relative to the project, with forward slashes. */
export interface GitIgnore {
  /** Whether git leaves the path out: a rule matches it, and neither it nor anything in it is tracked. */
  ignores(path: string, isFolder: boolean): boolean;
  /** Whether a rule matches the path or a folder above it, tracked or not. */
  matches(path: string, isFolder: boolean): boolean;
  isInRepository: boolean;
}

/** The rules of one ignore file. They answer nothing for a path that none of them is about. */
type RuleFile = (path: string) => boolean | undefined;

// Matching takes time that grows with a power of the number of stars.
const MOST_STARS = 5;
const MOST_RULES = 5000;
const LONGEST_RULE = 500;

export function openGitIgnore(root: string): GitIgnore {
  const repository = findRepository(root);
  const byFolder = new Map<string, RuleFile[]>();
  const rulesIn = (folder: string): RuleFile[] =>
    cached(byFolder, folder, () =>
      folder === ''
        ? rulesAtAndAbove(root, repository)
        : [
            ...readRules(below(root, `${folder}/.gitignore`), (path) => path.slice(folder.length + 1)),
            ...rulesIn(folderOf(folder)),
          ],
    );
  const verdicts = new Map<string, boolean>();
  const matches = (path: string, isFolder: boolean): boolean => {
    const [folder, spelled] = [folderOf(path), isFolder ? `${path}/` : path];
    return path !== '' && cached(verdicts, spelled, () => matches(folder, true) || judge(rulesIn(folder), spelled));
  };
  let tracked: Set<string> | undefined;
  const isTracked = (path: string): boolean => {
    if (!repository) return false;
    tracked ??= trackedPaths(repository);
    return tracked.has(joinPath(relativePath(repository.top, root), path));
  };
  return {
    matches,
    ignores: (path, isFolder) => matches(path, isFolder) && !isTracked(path),
    isInRepository: repository !== undefined,
  };
}

/** The nearest file with a rule about the path decides. */
function judge(files: RuleFile[], path: string): boolean {
  for (const rules of files) {
    const verdict = rules(path);
    if (verdict !== undefined) return verdict;
  }
  return false;
}

/** The project's own file, then those up to its repository's top. One that ignores the whole project is passed over. */
function rulesAtAndAbove(root: string, repository: GitRepository | undefined): RuleFile[] {
  const all: RuleFile[] = [];
  for (let folder = root; ; folder = dirname(folder)) {
    const isTop = folder === (repository?.top ?? root);
    const prefix = relativePath(folder, root);
    const excludes = isTop && repository ? [join(commonDirOf(repository), 'info', 'exclude')] : [];
    const found = [join(folder, '.gitignore'), ...excludes].flatMap((file) =>
      readRules(file, (path) => joinPath(prefix, path)),
    );
    all.push(...found.filter((rules) => prefix === '' || !rules('')));
    if (isTop) return all;
  }
}

/** `relative` turns a path of the project into one from the file's own folder. */
function readRules(file: string, relative: (path: string) => string): RuleFile[] {
  const lines = linesOf(file).filter(
    (line) => /^[^#]/.test(line.trim()) && line.length < LONGEST_RULE && line.split(/\*+/).length <= MOST_STARS + 1,
  );
  if (lines.length === 0) return [];
  // Most paths hold the plain text of no rule, which spares them a test by every rule.
  const hint = new RegExp(lines.map(plainPartOf).map(escapeRegExp).join('|'));
  let rules: Ignore | undefined;
  const test: RuleFile = (path) => {
    if (!hint.test(relative(path))) return undefined;
    const ignore: typeof import('ignore') = require('ignore');
    rules ??= ignore({ ignorecase: false, allowRelativePaths: true }).add(lines);
    const { ignored, unignored } = rules.test(relative(path));
    return ignored || unignored ? ignored : undefined;
  };
  return [test];
}

/** Git does not follow a `.gitignore` that is a link. */
function linesOf(file: string): string[] {
  const bytes = unlessThrown(() => lstatSync(file, { throwIfNoEntry: false }))?.isFile() && readGitFile(file);
  return bytes ? toLf(decodeText(bytes)?.text ?? '').split('\n', MOST_RULES) : [];
}

/** The longest text that every path of a rule holds. */
function plainPartOf(rule: string): string {
  return rule.split(/\[.*\]|[*?!/\\\s]/).reduce((longest, part) => (part.length > longest.length ? part : longest));
}
