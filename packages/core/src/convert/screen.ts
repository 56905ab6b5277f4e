import { cached, describeScreening, isPluginManifest, type Screening, screenFile } from '@plugport/utils';
import type { Finding } from '../model/finding.ts';
import type { SourceFile } from '../model/plugin.ts';

const screenings = new WeakMap<SourceFile, Screening | undefined>();

/** The files that may be copied or served, without their secrets. `tell` hears once of each that is withheld or changed. */
export function screenFiles(
  files: SourceFile[],
  tell: (finding: Finding) => void,
  { isRunTime = false, fate = 'copied' } = {},
): SourceFile[] {
  const told = new Set<string>();
  return files.flatMap((file) => {
    const screening = cached(screenings, file, () => screenFile(file, isRunTime));
    if (!screening) return file;
    const message = describeScreening(file, screening, fate);
    // A server's own secret is reported with that server.
    const isToldElsewhere = isRunTime && screening.verdict === 'blanked' && isPluginManifest(file.path);
    if (!isToldElsewhere && !told.has(message))
      tell({ code: screening.verdict === 'ignored' ? 'ignored-withheld' : 'secret-withheld', message });
    told.add(message);
    return screening.verdict === 'blanked' ? { ...file, bytes: Buffer.from(screening.text) } : [];
  });
}
