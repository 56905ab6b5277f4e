import { basename } from 'node:path';
import { withoutBlocks } from '@plugport/utils';
import type { Conversion } from '../model/conversion.ts';
import { selectComponents } from '../select.ts';

/** In bytes. Many clients read a project's AGENTS.md, and the strictest reads no more than this. */
const SHARED_LIMIT = 32_768;
/** For markers, and for names and paths that grow when they are converted. */
const SPARE = { block: 256, rule: 32, listedRule: 160 };

/**
 * Whether a plugin's always-on rules would push a project's AGENTS.md past that limit. Every target must come to the
 * same answer in every run, so this counts the source's text and the user's own, and no other plugin's.
 */
export function crowdsInstructions(c: Conversion, file: string | undefined): boolean {
  if (!file || c.site.scope !== 'workspace' || !basename(file).startsWith('AGENTS.')) return false;
  const { rules } = selectComponents(c.whole, c.options);
  if (rules.every(({ paths }) => paths.length > 0)) return false;
  const users = Buffer.byteLength(withoutBlocks(c.site.disk.readText(file) ?? '').trimEnd());
  const ours = rules.reduce(
    (size, { paths, body }) => size + (paths.length > 0 ? SPARE.listedRule : Buffer.byteLength(body) + SPARE.rule),
    SPARE.block,
  );
  // A file that is longer by itself is for clients that read more.
  return users <= SHARED_LIMIT && users + ours > SHARED_LIMIT;
}
