import { getNodeValue } from 'jsonc-parser';
import { checkSize } from '../limits.ts';
import { parseJsonTree } from './json-tree.ts';

/** The one way in which plugport reads JSON that others wrote. `strict` says that it has no comment and no trailing comma. */
export function parseJson(text: string): { value: unknown; strict: boolean } {
  const parsed = parseEither(text.replace(/^\ufeff/, ''));
  // JSON has no aliases, so the file's size bounds its number of values.
  checkSize(parsed.value, Number.POSITIVE_INFINITY);
  return parsed;
}

function parseEither(text: string): { value: unknown; strict: boolean } {
  try {
    return { value: JSON.parse(text), strict: true };
  } catch {
    const tree = parseJsonTree(text);
    return { value: tree && getNodeValue(tree), strict: false };
  }
}
