// Tags that are versions, and ranges of them.

/** `^1.2`, `~1.2.3`, `>=1 <3` or `*`. No branch or tag can be called so, but for the odd one that starts with `<`, `>` or `=`. */
export function isRange(ref: string): boolean {
  return /^(?:[\^~<>=][\w.+|<>=^~* -]{1,100}|\*)$/.test(ref) && semver().validRange(ref) !== null;
}

/** The highest of the tags that is a version in the range. A pre-release counts only if the range names one. */
export function highestTag(tags: Iterable<string>, range: string): string | undefined {
  return semver().maxSatisfying([...tags], range) ?? undefined;
}

export function isVersion(tag: string): boolean {
  return semver().valid(tag) !== null;
}

function semver(): typeof import('semver') {
  return require('semver');
}
