import { decodeText, redact } from '@plugport/utils';
import type { Change } from './compare/model.ts';

// Past this many edits a diff takes long to find and nobody reads it.
const MAX_EDITS = 2000;

const RUNTIME_FILE = /[\\/]\.?plugport[\\/]runtime[\\/][\w-]+\.cjs$/;

/** A change as unified-diff hunks, without secrets. Of a shared file it shows only our own entry or block. */
export function diffOf(change: Partial<Pick<Change, 'path' | 'before' | 'after'>>): string {
  if (RUNTIME_FILE.test(change.path ?? '')) return "Part of plugport's runtime, which is not shown.\n";
  const [before, after] = [change.before, change.after].map((content = '') =>
    typeof content === 'string' ? content : decodeText(content)?.text,
  );
  if (before === undefined || after === undefined) return 'Binary content.\n';
  const { structuredPatch }: typeof import('diff') = require('diff');
  const [old, next] = [redact(before), redact(after)];
  const patch =
    old && next
      ? structuredPatch('', '', old, next, '', '', { maxEditLength: MAX_EDITS, stripTrailingCr: true })
      : undefined;
  const hunks = patch?.hunks ?? [replaceAll(old, next)];
  return hunks
    .map(
      ({ oldStart, oldLines, newStart, newLines, lines }) =>
        `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@\n${lines.join('\n')}\n`,
    )
    .join('');
}

function replaceAll(
  old: string,
  next: string,
): { oldStart: number; oldLines: number; newStart: number; newLines: number; lines: string[] } {
  const linesOf = (text: string, sign: string): string[] =>
    (text ? text.replace(/\r?\n$/, '').split(/\r?\n/) : []).map((line) => sign + line);
  const [gone, added] = [linesOf(old, '-'), linesOf(next, '+')];
  return {
    oldStart: Math.min(gone.length, 1),
    oldLines: gone.length,
    newStart: Math.min(added.length, 1),
    newLines: added.length,
    lines: [...gone, ...added],
  };
}
