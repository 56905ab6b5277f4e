import type { Code } from '@plugport/core';
import { type Fields, file, type Input, type Item, type Place, staying } from '@plugport/readers';
import { readPlace, textOfFile } from '@plugport/readers/formats';
import { isRecord, loadYaml, PlugportError } from '@plugport/utils';
import type { Context } from '../model.ts';

export const MARKDOWN = /\.md$/i;

export function readPlaces({ id, reading }: Context, places: Place[], inFolder = ''): Item[] {
  return places.flatMap((place) => readPlace(reading, id, place, inFolder));
}

/** What `read` makes of the first of these files that is there. A bad file becomes a finding, and gives nothing. */
export function fromFile<T>(context: Context, paths: string[], read: (input: Input) => T): T | undefined {
  let result: T | undefined;
  for (const path of paths) {
    const place = file(path, (input) => {
      result = read(input);
      return undefined;
    });
    readPlaces(context, [place]);
    if (context.reading.seen.has(path)) break;
  }
  return result;
}

/** Names those of these files that are there. */
export function nameFiles(context: Context, paths: string[], code: Code, message: string): void {
  readPlaces(
    context,
    paths.map((path) => file(path, staying(code, message))),
  );
}

export function yamlOf(input: Input, text = textOfFile(input)): Fields {
  const isBlank = !/^\s*[^\s#]/m.test(text);
  const value = isBlank ? {} : loadYaml(text);
  if (isRecord(value)) return value;
  throw new PlugportError('input', 'the top level is not a mapping', { line: 1 });
}

export function fieldsIn(value: unknown): Fields {
  return isRecord(value) ? value : {};
}

/** For a key that may be left out, but is of no use as anything else. */
export function mappingAt(values: Fields, key: string): Fields {
  const value = values[key] ?? {};
  if (isRecord(value)) return value;
  throw new PlugportError('input', `\`${key}\` is not a mapping`);
}
