import { describeLocation, type Fidelity, type Location, type Machine, type Source, shownPath } from '@plugport/core';
import { pinOf as wholePinOf } from '@plugport/engine/writing';
import { printable } from '@plugport/utils';

const ANSI = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Paint = (text: string) => string;

/** Everything that is printed passes through `printable` first, here or in the caller, since a source chooses its own names. */
export interface Style extends Record<keyof typeof ANSI, Paint> {
  verbose: boolean;
  /** The terminal's width. Absent for a pipe, where nothing is cut or broken. */
  columns?: number;
  path(path: string): string;
}

export function createStyle(
  machine: Machine,
  { colour, verbose, columns }: { colour: boolean; verbose: boolean; columns?: number },
): Style {
  const paint = (name: keyof typeof ANSI): Paint =>
    colour ? (text) => `\x1b[${ANSI[name]}m${printable(text)}\x1b[0m` : printable;
  return {
    verbose,
    columns,
    bold: paint('bold'),
    dim: paint('dim'),
    red: paint('red'),
    yellow: paint('yellow'),
    green: paint('green'),
    cyan: paint('cyan'),
    path: (path) => printable(shownPath(machine, path)),
  };
}

export function fidelityPaint(style: Style, fidelity: Fidelity): Paint {
  return { exact: style.green, adapted: style.green, degraded: style.yellow, skipped: style.red }[fidelity];
}

export function countCell(style: Style, fidelity: Fidelity, count: number): { text: string; paint: Paint } {
  return count > 0 ? { text: String(count), paint: fidelityPaint(style, fidelity) } : { text: '-', paint: style.dim };
}

/** Lines under a title, or nothing. */
export function section(style: Style, title: string, lines: string[]): string[] {
  return lines.length > 0 ? [style.bold(title), ...lines] : [];
}

/** `a, b and 7 more`, or all of them when verbose. */
export function someOf(style: Style, names: string[], most = 3): string {
  return style.verbose || names.length <= most
    ? names.join(', ')
    : `${names.slice(0, most - 1).join(', ')} and ${names.length - most + 1} more`;
}

export function showSource(style: Style, { location, entryLocation }: Source): string {
  const shown =
    location.kind === 'folder' || location.kind === 'personal' || location.kind === 'repository'
      ? style.path(location.path)
      : describeLocation(location);
  const pin = pinOf(entryLocation ?? location);
  return pin ? `${shown} at ${pin}` : shown;
}

/** A short commit, or a package's version. */
export function pinOf(location: Location): string | undefined {
  return location.kind === 'npm' ? location.version : wholePinOf(location)?.slice(0, 7);
}

/** Paragraphs with a blank line between them. Empty ones are left out. */
export function paragraphs(...groups: string[][]): string[] {
  return groups.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
}
