export interface ShellLine {
  /** Each simple command, as its words without quotes. */
  commands: string[][];
  /** It expands a variable or runs a command for a value, so its words are not all known. */
  dynamic: boolean;
  /** It sends output to a file. */
  writes: boolean;
}

/** One character of a shell line, or an escape with the character after it, or a whole comment. */
export interface ShellPiece {
  at: number;
  text: string;
  kind: 'character' | 'quote' | 'escape' | 'comment';
  /** The quote that is open before it, or none. */
  quote: string;
}

export type Grammar = 'sh' | 'powershell';

// Dropping output, or joining it to the other stream, writes nothing.
const HARMLESS = {
  sh: /\d?>(?:&[12]| ?\/dev\/null)(?![^\s;|&)])/y,
  powershell: /[\d*]?>(?:&[12]| ?\$null)(?![^\s;|&)])/y,
};
/** PowerShell runs blocks and brackets in the middle of a command, and takes typographic quotes and dashes for plain ones. */
const POWERSHELL_SYNTAX = /[@(){}<#\r]|--%/y;
const TYPOGRAPHIC = /[\u2013-\u2015\u2018-\u201e]/;

/** Walks a line, keeping track of quotes. Every reader of shell text goes through this. */
export function* scanShell(line: string, grammar: Grammar = 'sh'): Generator<ShellPiece> {
  const escapeSign = grammar === 'sh' ? '\\' : '`';
  // One for the line itself, and one for each `$(` inside it.
  const quotes = [''];
  let startsWord = true;
  for (let at = 0; at < line.length; ) {
    const [char, quote = ''] = [line.charAt(at), quotes.at(-1)];
    const piece: ShellPiece = { at, text: char, kind: 'character', quote };
    if (char === escapeSign && quote !== "'") Object.assign(piece, { kind: 'escape', text: line.slice(at, at + 2) });
    else if (char === '#' && !quote && startsWord && grammar === 'sh') {
      const end = line.indexOf('\n', at);
      Object.assign(piece, { kind: 'comment', text: line.slice(at, end === -1 ? undefined : end) });
    } else if (`"'`.includes(char) && (quote === '' || quote === char)) {
      piece.kind = 'quote';
      quotes[quotes.length - 1] = quote ? '' : char;
    } else if (char === '$' && quote !== "'" && line[at + 1] === '(') quotes.push('');
    else if (char === ')' && !quote && quotes.length > 1) quotes.pop();
    yield piece;
    if (piece.text !== '\\\n') startsWord = piece.kind === 'character' && !quote && ' \t\n;&|()<>`'.includes(char);
    at += piece.text.length;
  }
}

/** Enough of a shell's grammar to tell the commands of a line apart. It takes time in proportion to the line. */
export function splitShell(line: string, grammar: Grammar = 'sh'): ShellLine {
  const result: ShellLine = { commands: [], dynamic: grammar !== 'sh' && TYPOGRAPHIC.test(line), writes: false };
  let words: string[] = [];
  let word: string | undefined;
  let skipUntil = 0;
  const endWord = (): void => {
    if (word !== undefined) words.push(word);
    word = undefined;
  };
  const endCommand = (): void => {
    endWord();
    if (words.length > 0) result.commands.push(words);
    words = [];
  };
  for (const piece of scanShell(line, grammar)) {
    const { at, text, kind, quote } = piece;
    if (at < skipUntil || kind === 'comment') continue;
    result.dynamic ||= isDynamic(line, piece, grammar);
    if (kind === 'escape') word = text.endsWith('\n') ? word : (word ?? '') + text.slice(1);
    else if (kind === 'quote') word ??= '';
    else if (quote) word = (word ?? '') + text;
    else if (word === undefined && matchesAt(HARMLESS[grammar], line, at)) skipUntil = HARMLESS[grammar].lastIndex;
    else if (';&|\n()`'.includes(text)) endCommand();
    else if (' \t<>'.includes(text)) {
      result.writes ||= text === '>';
      endWord();
    } else word = (word ?? '') + text;
  }
  endCommand();
  return result;
}

function isDynamic(line: string, { at, text, kind, quote }: ShellPiece, grammar: Grammar): boolean {
  if (quote === "'") return false;
  if (grammar === 'powershell')
    return text === '$' || kind === 'escape' || (!quote && matchesAt(POWERSHELL_SYNTAX, line, at));
  const next = line.charAt(at + 1);
  // A here-document's text does not follow the rules for quotes.
  return (
    text === '`' || (text === '$' && /[\w{([@*'"]/.test(next) && next !== quote) || (!quote && text + next === '<<')
  );
}

function matchesAt(sticky: RegExp, line: string, at: number): boolean {
  sticky.lastIndex = at;
  return sticky.test(line);
}

/** Text as one word that no shell looks into. */
export function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** The quote that is open at an offset of a line, or none. */
export function quoteAt(line: string, offset: number): string {
  for (const { at, text, quote } of scanShell(`${line} `)) if (at + text.length > offset) return quote;
  return '';
}
