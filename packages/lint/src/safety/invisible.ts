import { plural } from '@plugport/utils';
import type { Hit } from './model.ts';
import type { Passage } from './passages.ts';

/** After U+1F3F4, tags spell a region's flag: a country's two letters, and up to four more characters. */
const FLAG = /\u{1f3f4}[\u{e0061}-\u{e007a}]{2}[\u{e0030}-\u{e0039}\u{e0061}-\u{e007a}]{1,4}\u{e007f}/gu;
/** Each stands for an ASCII character, and a model reads it as that. */
const TAG = /[\u{e0000}-\u{e007f}]/gu;
/** Bits or bytes, spelled in characters without width. No script needs so many in a row. */
const RUN = /(?:[\u200b-\u200f\u2060-\u2064\ufeff]|\p{Variation_Selector}){8,}/gu;
/** Shows letters in another order than they are read in. */
const OVERRIDE = /[\u202d\u202e]/gu;
// Joiners and direction marks belong to emoji and to many scripts, so they count only between ASCII.
const STRAY =
  /(?![\t\n\r\f])\p{Cc}|[\u202a-\u202c\u2066-\u2069\u2060-\u2064\ufeff]|(?<=^|\p{ASCII})\u200b(?!``)|\u200b(?=[\w ])|(?<=\p{ASCII})[\u200c-\u200f](?=\p{ASCII})/gu;
const DIRECTION = /[\u202a-\u202c\u2066-\u2069]/;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
/** Code and data may list a few of these characters in order to handle them. */
const FEWEST_TAGS_IN_CODE = 8;

/** Characters that the model reads and a reviewer does not see. */
export function findInvisible({ form, text }: Passage): Hit | undefined {
  if (!/[^\t\n\r -~]/.test(text)) return undefined;
  const isRead = form === 'prose' || form === 'command';
  const tags = [...text.replace(FLAG, (flag) => ' '.repeat(flag.length)).matchAll(TAG)];
  const hiding = [
    ...(isRead || tags.length >= FEWEST_TAGS_IN_CODE ? tags : []),
    ...[...text.matchAll(RUN)].filter(([run]) => isRead || run.length >= 8 * FEWEST_TAGS_IN_CODE),
    ...(isRead ? text.matchAll(OVERRIDE) : []),
  ];
  if (hiding.length > 0) return { ...hitOf(hiding), hidesText: true };
  const hasRightToLeft = RIGHT_TO_LEFT.test(text);
  const stray = isRead ? [...text.matchAll(STRAY)].filter(([each]) => !(hasRightToLeft && DIRECTION.test(each))) : [];
  return stray.length > 0 ? hitOf(stray) : undefined;
}

function hitOf(matches: RegExpExecArray[]): Hit {
  const first = matches.reduce((earliest, each) => (each.index < earliest.index ? each : earliest));
  const others = matches.reduce((count, [found]) => count + [...found].length, -1);
  const point = `U+${first[0].codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  const message = `the invisible character ${point}${others > 0 ? `, and ${plural(others, 'other')}` : ''}`;
  return { code: 'hidden-unicode', message, index: first.index };
}
