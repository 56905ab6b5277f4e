import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { decodeText, editorFor, isRecord, loadYaml, parseJson, toLf, YamlError } from '@plugport/utils';

const MOST_REPAIRS = 30;

/** The first `limit` bytes of a regular file as text, or no text. */
export function readStart(real: string | undefined, limit: number): string {
  let descriptor: number | undefined;
  try {
    const stats = real === undefined ? undefined : statSync(real);
    if (!real || !stats?.isFile()) return '';
    descriptor = openSync(real, 'r');
    const bytes = Buffer.allocUnsafe(Math.min(stats.size, limit));
    return toLf(decodeText(bytes.subarray(0, readSync(descriptor, bytes)))?.text ?? '');
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** JSON, TOML or YAML, by the file's name. */
export function parseData(path: string, text: string): Record<string, unknown> | undefined {
  if (/\.toml$|(?:^|\/)Pipfile$/.test(path)) return editorFor('.toml').parse(text);
  const value = /\.ya?ml$/.test(path) ? parseYaml(text) : parseJson(text).value;
  return isRecord(value) ? value : undefined;
}

function parseYaml(text: string): unknown {
  // Tags such as `!reference` belong to the file's own reader.
  const lines = text.replace(/(?<=[:-] )!\w+ (?=[[{])/g, '').split('\n');
  for (let repairs = 0; /^[^#\n]*\w/m.test(text); repairs++) {
    try {
      return loadYaml(lines.join('\n'), { lenient: true });
    } catch (error) {
      // CI services let a closing bracket, or the rest of a quoted text, stand further left than YAML does.
      if (!(error instanceof YamlError) || error.reason !== 'deficient indentation' || repairs === MOST_REPAIRS)
        throw error;
      const at = (error.details.line ?? 1) - 1;
      lines[at] = ' '.repeat(40) + (lines[at] ?? '');
    }
  }
  return undefined;
}
