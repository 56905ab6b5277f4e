import { hasCrlf, hashOf, isScript } from '@plugport/utils';
import type { Found } from '../compare/inspect.ts';
import type { FileClaim } from '../lock/model.ts';

// Scripts read the rest of a plugin's tree too, and a list of patterns with CRLF matches nothing.
const IN_TREE = /[\\/]\.plugport[\\/]plugins[\\/]/;
const TAKES_CRLF = /\.(?:md|json|[cm]?[jt]s|py|bat|cmd|ps1)$|[\\/]\.git\w+$/i;

/** What a checkout did to an unedited file that keeps it from working, as a clause. */
export function damageOf(found: Found, claim: FileClaim, platform: string): string | undefined {
  if (found.type !== 'file') return undefined;
  const { path, hash, executable } = claim;
  const needsLf = isScript(path, found.bytes) || (IN_TREE.test(path) && !TAKES_CRLF.test(path));
  if (needsLf && hasCrlf(found.bytes) && hashOf(found.bytes) !== hash) return 'has CRLF line ends';
  return executable && platform !== 'win32' && (found.mode & 0o100) === 0 ? 'is not executable' : undefined;
}
