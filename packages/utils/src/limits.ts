import { PlugportError } from './error.ts';

/** With a YAML file's aliases filled in. A manifest of 10,000 units has about a third of that. */
const MOST_VALUES = 1_000_000;
const DEEPEST = 200;

/** Refuses parsed data that code which walks it could not finish: too deep, cyclic, or blown up by aliases. */
export function checkSize(value: unknown, mostValues = MOST_VALUES): void {
  let left = mostValues;
  const visit = (part: unknown, depth: number): void => {
    left -= typeof part === 'string' ? 1 + (part.length >> 7) : 1;
    if (depth > DEEPEST)
      throw new PlugportError('input', `it is nested too deeply: over ${DEEPEST} levels`, { line: 1 });
    if (left < 0) throw new PlugportError('input', `it has over ${mostValues} values`, { line: 1 });
    if (typeof part === 'object' && part !== null) for (const child of Object.values(part)) visit(child, depth + 1);
  };
  visit(value, 0);
}
