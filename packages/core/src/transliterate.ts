// A module of its own, so that only the part of the library that is used is bundled, and loaded late.
export { transliterate } from 'transliteration';
