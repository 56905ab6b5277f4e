// A location as an address that a person could type, and the pin that fixes it to one state.
import { describeLocation, type Location } from '@plugport/core';
import { compact } from '@plugport/utils';
import { parseGitAddress } from './address.ts';

export function addressOf(location: Location): string {
  return describeLocation(location) + (location.kind === 'npm' && location.range ? `@${location.range}` : '');
}

/** A commit, a package's version, or a download's digest. */
export function pinOf(location: Location): string | undefined {
  if (location.kind === 'git') return location.commit;
  if (location.kind === 'url') return location.sha256;
  return location.kind === 'npm' ? location.version : undefined;
}

export function withPin(location: Location, pin: string): Location {
  if (location.kind === 'git') return { ...location, commit: pin };
  if (location.kind === 'url') return { ...location, sha256: pin };
  return location.kind === 'npm' ? { ...location, version: pin } : location;
}

/** The reverse of `addressOf` and `pinOf`. Nothing for an address that takes no pin. */
export function pinnedLocation(address: string, pin: string): Location | undefined {
  const [, name, range] = /^npm:(@?[^@]+)(?:@(.+))?$/.exec(address) ?? [];
  if (name) return compact({ kind: 'npm', package: name, range, version: pin });
  const [url = '', path] = address.split('#:');
  if (/^https?:(?!.*\.git$)/.test(url) && /^[0-9a-f]{64}$/.test(pin))
    return compact({ kind: 'url', url, path, sha256: pin });
  const git = parseGitAddress(address);
  return git && compact({ kind: 'git', url: git.url, ref: git.ref, path: git.path, commit: pin });
}
