import { isRecord, PlugportError, parseJson, unlessThrown } from '@plugport/utils';

const LISTS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies', 'overrides'];
/** The hosts whose https addresses npm takes for git repositories. */
const FORGE = /(?:^|\.)(?:github\.com|gitlab\.com|bitbucket\.org|git\.sr\.ht)\.?$/;
const FORGE_REGISTRY = /^https:\/\/(?:npm\.pkg\.github\.com|gitlab\.com\/api\/v4\/.*\/-)\//;
const INSTALLED_PATH = /^(?:node_modules\/(?:@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*(?:\/(?!$)|$))*$/;

/**
 * Why a lockfile is not safe to install from, if it is not. npm builds a git dependency even with scripts off, and a
 * local one reaches outside the folder, so each package has to be a registry's or a tarball on the web.
 */
export function foreignPackage(manifest: string, lockfile: string, lockText: string): string | undefined {
  const own = parse('package.json', manifest);
  if (own.workspaces !== undefined) return 'its package.json has workspaces';
  const lock = lockfile === 'bun.lockb' ? { packages: {} } : parse(lockfile, lockText);
  if (!isRecord(lock.packages)) return `its ${lockfile} is in a form from before npm 7`;
  const entries = Object.entries(lock.packages);
  const isBun = lockfile.startsWith('bun');
  const foreign =
    [...specsIn(own), ...entries.flatMap(([, entry]) => (isBun ? bunSpecs(entry) : npmSpecs(entry)))].find(isForeign) ??
    entries.find(([path, entry]) => !isBun && (!INSTALLED_PATH.test(path) || (isRecord(entry) && entry.link)))?.[0];
  return foreign === undefined ? undefined : `it depends on ${foreign}, which is not a registry's package`;
}

function parse(name: string, text: string): Record<string, unknown> {
  const value = unlessThrown(() => parseJson(text).value);
  if (isRecord(value)) return value;
  throw new PlugportError('input', `its ${name} is not a JSON object`);
}

function specsIn(entry: Record<string, unknown>): string[] {
  const leaves = (value: unknown): string[] =>
    typeof value === 'string' ? [value] : isRecord(value) ? Object.values(value).flatMap(leaves) : [];
  return LISTS.flatMap((list) => leaves(entry[list]));
}

function npmSpecs(entry: unknown): string[] {
  if (!isRecord(entry)) return [];
  return [...[entry.resolved, entry.version].filter((spec) => typeof spec === 'string'), ...specsIn(entry)];
}

/** An entry is a list that opens with `name@spec`. */
function bunSpecs(entry: unknown): string[] {
  return Array.isArray(entry) ? [String(entry[0]).replace(/^.[^@]*@/, '')] : [];
}

function isForeign(given: string): boolean {
  // An alias, or in `overrides` a reference to a direct dependency.
  const spec = given.trim().replace(/^(?:npm:|\$)(?:@[^@/]+\/)?[^@/:]+(?:@|$)/, '');
  if (!/^https?:\/\//.test(spec)) return /[:/\\]|^\.|\.(?:tgz|tar|tar\.gz)$/i.test(spec);
  if (!URL.canParse(spec)) return true;
  const url = new URL(spec);
  return FORGE.test(url.hostname) && !FORGE_REGISTRY.test(url.origin + url.pathname);
}
