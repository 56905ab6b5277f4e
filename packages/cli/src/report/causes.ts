import type { ReportedFinding } from '@plugport/engine';
import { groupBy } from '@plugport/utils';

/** A finding with where it was found. */
export interface Sighting extends ReportedFinding {
  /** What a line calls it by. */
  subject?: string;
  target: string;
}

const LEVELS = ['guard', 'error', 'warning', 'note', 'detail'] as const;

/**
 * Findings by cause, the gravest first. Two have one cause when they say the same but for numbers, paths and their own
 * component's name. Verbose output and guards fold only what is the same to the letter.
 */
export function byCause(sightings: Sighting[], verbose: boolean): [Sighting, ...Sighting[]][] {
  const exact = [...groupBy(sightings, ({ code, level, message }) => `${code} ${level} ${message}`).values()] as [
    Sighting,
  ][];
  const causes = groupBy(exact, (same) => {
    const [{ code, message, level }] = same;
    return `${code} ${verbose || level === 'guard' || code === 'dependency-left' ? message : patternOf(same[0])}`;
  });
  const codes = [...new Set(sightings.map(({ code }) => code))];
  return ([...causes.values()].map((groups) => groups.flat()) as [Sighting][]).sort(
    ([a], [b]) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) || codes.indexOf(a.code) - codes.indexOf(b.code),
  );
}

function patternOf({ message, component = '' }: Sighting): string {
  const own = component.split(/[/:]/).at(-1);
  const isParticular = (word: string): boolean =>
    /^\d|\w\/\w/.test(word) || (own !== undefined && own !== '' && (word === own || word.includes(`-${own}`)));
  return message.replace(/[^\s,;]+/g, (word) => (isParticular(word) ? '*' : word));
}
