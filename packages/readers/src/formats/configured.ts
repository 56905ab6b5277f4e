import { resolve } from 'node:path';
import type { Site } from '@plugport/core';
import { asList, asText, expandHome, isInside, unique } from '@plugport/utils';

/**
 * The absolute paths that a setting lists, from the folder `from`. A project's settings cannot lead out of the project,
 * and what lies in one of the `usual` places is read anyway.
 */
export function placesNamed(
  { scope, project, machine }: Site,
  from: string,
  listed: unknown,
  usual: string[],
): string[] {
  const paths = asList(listed).flatMap((each) => asText(each) ?? []);
  return unique(paths.map((path) => resolve(from, expandHome(path, machine.home)))).filter(
    (path) => (scope === 'global' || isInside(project, path)) && !usual.some((place) => isInside(place, path)),
  );
}
