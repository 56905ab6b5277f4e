import type { Finding } from '@plugport/core';
import { below, PlugportError } from '@plugport/utils';
import type { Entry, Reader } from './reader.ts';

/** One bad file never stops the rest: its error becomes a finding. A source that is too big as a whole does stop it. */
export function attempt<T>(
  reader: Reader,
  about: Omit<Finding, 'message' | 'code'> & Partial<Finding>,
  read: () => T,
): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof PlugportError) || error.details.file !== undefined) throw error;
    reader.findings.push({ code: 'source-unreadable', ...about, message: error.message, line: error.details.line });
    return undefined;
  }
}

/** For a file without which there is no going on. */
export function demand<T>(reader: Reader, entry: Entry, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof PlugportError)) throw error;
    const file = below(reader.root, entry.path);
    throw new PlugportError('input', error.message, {
      file,
      hint: 'Mend the file, then run this again.',
      ...error.details,
    });
  }
}

/** Names something that the source holds and that is left where it is. */
export function passOver(reader: Reader, file: string | undefined, message: string): void {
  reader.findings.push({ code: 'passed-over', file, message });
}

export function recovered(reader: Reader, file: string, message: string, component?: string): void {
  reader.findings.push({ code: 'source-recovered', file, message, component });
}
