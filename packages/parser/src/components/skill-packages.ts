import { LOCKFILES, type Skill, type SourceFile } from '@plugport/core';
import { asBuffer, isRecord, parseJson, unlessThrown, valueAt } from '@plugport/utils';
import { readText } from '../files/contents.ts';
import { find, type Reader } from '../files/reader.ts';

const SCRIPT = /\.[cm]?[jt]s$/;
const IMPORTED = /\b(?:from|import|require)\s{0,3}\(?\s{0,3}['"]((?:@[\w.-]+\/)?[\w.-]+)/g;

/** Marks the skills whose scripts import a package of the plugin's. One with a package.json of its own sets itself up. */
export function withPackageUse(reader: Reader, skills: Skill[]): Skill[] {
  const packages = lockedPackages(reader);
  if (packages.length === 0) return skills;
  const loadsPackages = ({ files }: Skill): boolean =>
    !files.some(({ path }) => path === 'package.json') && files.some((file) => importsAny(file, packages));
  return skills.map((skill) => (loadsPackages(skill) ? { ...skill, loadsPackages: true } : skill));
}

/** Claude Code installs a plugin's dependencies only from a lockfile. */
function lockedPackages(reader: Reader): string[] {
  const manifest = find(reader, 'package.json');
  if (!manifest || !LOCKFILES.some((name) => find(reader, name))) return [];
  // From a manifest that cannot be read, npm could not install either.
  const value = unlessThrown(() => parseJson(readText(reader, manifest)).value);
  const lists = ['dependencies', 'optionalDependencies'].map((key) => valueAt(value, [key]));
  return lists.filter(isRecord).flatMap((list) => Object.keys(list));
}

function importsAny(file: SourceFile, packages: string[]): boolean {
  const imports = SCRIPT.test(file.path) ? [...asBuffer(file.bytes).toString().matchAll(IMPORTED)] : [];
  return imports.some(([, name = '']) => packages.includes(name));
}
