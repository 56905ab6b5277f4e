import { type Bundle, type Conversion, report, shownPath } from '@plugport/core';
import { matches } from '@plugport/runtime';
import { asList, asText, valueAt } from '@plugport/utils';
import { configIn, otherFolders } from './config.ts';
import { hooksIn } from './facts.ts';

/** The runtime, or the bridge of one plugin as releases up to 0.2.0 wrote it. */
const OUR_SCRIPT = /\/runtime\/codex\.cjs|\/hooks\/codex\//;

/** The hook that ends last decides a call's input, and only bridges can agree on it. */
export function reportRivalHooks(c: Conversion, { hooks }: Bundle): void {
  if (!hooks.some(({ needs }) => needs.changesCommands)) return;
  const { disk, machine } = c.site;
  const files = [c.layout.base, ...otherFolders(c.site)].flatMap((folder) => [hooksIn(folder), configIn(folder)]);
  const isRival = (entry: unknown): boolean =>
    matches(asText(valueAt(entry, ['matcher'])), 'Bash') && !OUR_SCRIPT.test(JSON.stringify(entry));
  for (const file of files) {
    if (!asList(valueAt(disk.readConfig(file), ['hooks', 'PreToolUse'])).some(isRival)) continue;
    const message = `if a hook in ${shownPath(machine, file)} changes a command, the line that loads the plugin's variables may undo that; a block holds`;
    report(c, undefined, 'behaviour-lost', message);
  }
}
