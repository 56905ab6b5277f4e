// A pointer is a file that only sends its reader to another: "See AGENTS.md", or a command that says "Use the review skill".
import { unique } from './values.ts';

const PATH = /(?<![\w:/.-])[\w.][\w./-]{0,300}\.(?:mdc?|txt)\b|(?<![\w/])\.\w{1,20}rules\b/g;
const LINK = /\[[^\]\n]{0,300}\]\(([^)\s]{1,300})\)/g;
const HEADINGS_AND_COMMENTS = /^#+ .*$|<!--[\s\S]*?-->/gm;

/** Words that say no more than "go there and do that". Any other word may be an instruction, which must not be lost. */
const POINTING_WORDS = new Set(
  `a above agent agents all an and any apply are argument arguments args as at below by call carefully command complete
  completely contents context conventions defined delegate delegates described details end entire exactly execute file first
  follow following for from full given guidance guidelines handle here if immediately in input instructions into invoke is it
  its just load located named now of on pass passing please plugin presented procedure project provided read refer repo
  repository request rules run s see skill slash specified step steps task that the their them then there these this through
  to tool use user using verbatim via with workflow written you your`.split(/\s+/),
);

/** Whether a text, once the name of what it points to is taken out, says nothing of its own. */
export function onlyPoints(rest: string): boolean {
  return (rest.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).every((word) => POINTING_WORDS.has(word));
}

/** The instruction files that a text names, and what it says besides. */
export function filesNamedIn(markdown: string): { paths: string[]; rest: string } {
  const text = markdown.replace(HEADINGS_AND_COMMENTS, '').replace(LINK, ' $1 ');
  return { paths: unique(text.match(PATH) ?? []), rest: text.replace(PATH, '') };
}

/** The file that a text starts by sending its reader to, though it may go on to say more. */
export function referredFileIn(text: string): string | undefined {
  return /\b(?:read|see|follow|refer to)\b[^\n]{0,40}?[`[@(]([\w./-]+\.md)\b/i.exec(text.slice(0, 500))?.[1];
}
