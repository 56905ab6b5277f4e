import { stemmer } from 'stemmer';

/** English words that say nothing of a request's subject. `go` is not among them: it is a language. */
const STOP_WORDS: ReadonlySet<string> = new Set(
  `a about after again all also am an and any anybody anyone anything are aren as at be because been before being both
  but by can cannot could couldn did didn do does doesn doing don each either else even ever every everything few for
  from get gets getting give got had has have having he her here hers him his how i if in into is isn it its itself just
  know let like ll m make makes many may me might mine more most much must my need needs no nor not now of off on once
  one only onto or other our ours out over own please re really s same several shall she should shouldn so some somebody
  someone something still stuff such t tell than that the their theirs them then there these they thing things this
  those through to too under until up upon us use used using ve very via want wants was wasn we were what when whenever
  where whether which while who whom whose why will with within without won would yet you your yours help`.split(/\s+/),
);

const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\u30fc';
const LONGEST_WORD = 40;
/** ASCII's letters and digits with all that lies beyond it, which is far quicker to scan for than Unicode's classes. */
const RUN = /[A-Za-z0-9\u00c0-\u1fff\u2e80-\ud7ff\uf900-\uffef]+(?:\+\+|#(?!\w))?/g;

let patterns: { words: RegExp; unspaced: RegExp } | undefined;

/** The terms of a text, in order. */
export function termsOf(text: string): string[] {
  return runsOf(text).flatMap(termsOfRun);
}

/** A run is a word, or in some scripts a whole sentence. */
export function runsOf(text: string): string[] {
  return text.match(RUN) ?? [];
}

export function termsOfRun(run: string): string[] {
  return /^[\w+#]+$/.test(run) ? termsOfWord(run) : termsBeyondAscii(run);
}

/** `GraphQL` is found as a whole, and `createServer` by its parts too. */
function termsOfWord(word: string): string[] {
  if (word.length > LONGEST_WORD) return [];
  const parts = word.split(/(?<=[a-z]{2})(?=[A-Z][a-z]{2})/);
  return (parts.length > 1 ? [word, ...parts] : parts)
    .map((each) => each.toLowerCase())
    .filter((each) => !STOP_WORDS.has(each))
    .map((each) => stemmer(americanised(each)));
}

function termsBeyondAscii(run: string): string[] {
  patterns ??= {
    words: new RegExp(`[${UNSPACED}]+|(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}])+`, 'gu'),
    unspaced: new RegExp(`^[${UNSPACED}]`, 'u'),
  };
  const { words, unspaced } = patterns;
  return (run.normalize('NFKC').match(words) ?? []).flatMap((word) =>
    unspaced.test(word) ? pairsOf(word) : termsOfWord(word.normalize('NFD').replace(/[\u0300-\u036f]/g, '')),
  );
}

/** Where no space ends a word, each two neighbouring characters stand for one. */
function pairsOf(run: string): string[] {
  const characters = [...run];
  return characters.length === 1 ? characters : characters.slice(1).map((each, index) => characters[index] + each);
}

function americanised(word: string): string {
  return word.replace(/(?<=.{3})([iy])s(e[drs]?|ing|ations?)$/, '$1z$2').replace(/(?<=.{3})our(s|al|ed)?$/, 'or$1');
}
