const OTHER_LETTER = /(?!\p{ASCII})[\p{L}\p{N}]/u;

/** Whether a name has letters that do not become ASCII when their accents are dropped. */
export function hasOtherScript(name: string): boolean {
  return /\P{ASCII}/u.test(name) && OTHER_LETTER.test(name.normalize('NFKD'));
}

/** Lower-case kebab in the name's own letters. */
export function inOwnScript(name: string): string {
  const words = name
    .normalize('NFC')
    .toLowerCase()
    .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu);
  // Cut by whole letters, of which some take two of a name's 64 units.
  return [...(words ?? []).join('-')].slice(0, 32).join('');
}

/** The name as it sounds, in Latin letters. */
export function inLatinIfNeeded(name: string): string {
  if (!hasOtherScript(name)) return name;
  const { transliterate }: typeof import('./transliterate.ts') = require('./transliterate.ts');
  return transliterate(name.normalize('NFC'));
}
