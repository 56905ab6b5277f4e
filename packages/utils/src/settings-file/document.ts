// A YAML file that a person writes for plugport, such as `repos.yml`. Its faults are errors with their line.
import { readFileSync, statSync } from 'node:fs';
import { PlugportError } from '../error.ts';
import { withFile } from '../file-errors.ts';
import { decodeText, escapeRegExp, toLf } from '../text.ts';
import { loadYaml } from '../yaml.ts';

const MOST_BYTES = 8 * 1024 * 1024;

/** An error at the first line that holds the word. */
export type Fault = (word: string, message: string, hint?: string) => PlugportError;

export interface SettingsFile {
  value: unknown;
  /** Makes errors that are looked for from the line on which `start` stands, and then from the top. */
  faultsFrom(start?: string): Fault;
}

/** `noun` is what errors call it, and `ifMissing` their way out when there is no such file. */
export function readSettingsFile(file: string, noun: string, ifMissing: string): SettingsFile {
  const text = readText(file, noun, ifMissing);
  const faultsFrom =
    (start?: string): Fault =>
    (word, message, hint) =>
      new PlugportError('input', message, { file, line: lineOf(text, word, start), hint });
  try {
    return { value: text.trim() && loadYaml(text, { allText: true }), faultsFrom };
  } catch (error) {
    if (!(error instanceof PlugportError)) throw error;
    throw new PlugportError('input', error.message, { ...error.details, file, hint: 'Mend that line.' });
  }
}

function readText(file: string, noun: string, hint: string): string {
  const stats = withFile(file, () => statSync(file, { throwIfNoEntry: false }));
  if (!stats?.isFile()) throw new PlugportError('input', `there is no ${noun} here`, { file, hint });
  if (stats.size > MOST_BYTES) throw new PlugportError('input', `the ${noun} is over 8 MB`, { file });
  const decoded = decodeText(withFile(file, () => readFileSync(file)));
  // A code page cannot be told from its bytes, and a wrong guess would name another branch or folder.
  if (!decoded || decoded.encoding === 'windows-1252')
    throw new PlugportError('input', `the ${noun} is not in UTF-8 or UTF-16`, { file, hint: 'Save it as UTF-8.' });
  return toLf(decoded.text);
}

function lineOf(text: string, word: string, start?: string): number {
  const lines = text.split('\n').map((line) => line.replace(/(?:^|\s)#.*/, ''));
  const find = (wanted: string, from: number): number => {
    const pattern = new RegExp(`(?<![\\w./-])${escapeRegExp(wanted)}(?![\\w./-])`);
    return lines.findIndex((line, index) => index >= from && pattern.test(line));
  };
  const first = start === undefined ? 0 : find(start, 0);
  return ([find(word, first), find(word, 0), first].find((index) => index >= 0) ?? 0) + 1;
}
