import { type Report, reportedError, type WatchOptions, watch } from '@plugport/engine';
import { showError } from '../report/error.ts';
import { showUpkeep } from '../report/report.ts';
import type { Output, Printable } from './command.ts';

type Watched<Options = WatchOptions> = Options extends unknown ? Omit<Options, 'onReport'> : never;

/** Prints each run as it ends, with `--json` as one line. It goes on until the user interrupts it. */
export async function runWatching(options: Watched, json: boolean, { print, styleFor }: Output): Promise<Printable> {
  let isFirst = true;
  const onReport = async (report: Report): Promise<void> => {
    options.ui?.progress?.();
    const head = isFirst ? [] : ['', styleFor(1).dim(new Date().toTimeString().slice(0, 8))];
    await (json ? print(1, [JSON.stringify(report)], false) : print(1, [...head, ...showUpkeep(styleFor(1), report)]));
    if (isFirst) await print(2, ['Watching the local sources. Ctrl-C ends it.']);
    isFirst = false;
  };
  await watch({ ...options, onReport, onError: (error) => print(2, showError(styleFor(2), reportedError(error))) });
  return { document: { exitCode: 0 }, show: () => [] };
}
