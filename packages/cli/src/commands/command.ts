import type { Report, WriteOptions } from '@plugport/engine';
import type { ArgsDef } from 'citty';
import type { Values } from '../completion/words.ts';
import type { Style } from '../report/style.ts';
import type { Args } from './flags.ts';

export interface Command {
  name: string;
  aliases?: string[];
  summary: string;
  /** What follows the summary in the command's own help. */
  details?: string;
  /** Its one positional argument, if it has one, comes first. */
  args: ArgsDef;
  /** The argument may be given several times. `args._` has them all. */
  repeats?: boolean;
  /** What a shell offers for the argument, if not paths. */
  completes?: Values;
  examples: string[];
  /** `options` holds the machine, the way to the user, and the flags that all commands share. */
  run(args: Args, options: WriteOptions, output: Output): Promise<Printable>;
}

/** For a command that has something to show before it ends. */
export interface Output {
  styleFor(descriptor: 1 | 2): Style;
  print(descriptor: 1 | 2, lines: string[], wrapped?: boolean): Promise<unknown>;
}

export interface Printable {
  document: { exitCode: number };
  show(style: Style): string[];
  /** The lines are for a program, so none is broken to fit the terminal. */
  verbatim?: boolean;
  wroteFiles?: boolean;
}

export function printed<T extends { exitCode: number }>(
  document: T,
  show: (style: Style, document: T) => string[],
): Printable {
  return { document, show: (style) => show(style, document) };
}

/** The same for a run that writes. */
export function printedReport(report: Report, show: (style: Style, report: Report) => string[]): Printable {
  return {
    ...printed(report, show),
    wroteFiles: report.applied && report.results.some(({ changes }) => changes.length > 0),
  };
}

export function positional(description: string, required: boolean): ArgsDef[string] {
  return { type: 'positional', description, required };
}
