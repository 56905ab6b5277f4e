import { getNodeValue, type Node } from 'jsonc-parser';
import { PlugportError } from '../error.ts';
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
    return { value: tree && valueIn(tree), strict: false };
  }
}

/** The stack may hold a tree's parsing, and yet not this walk over it. */
function valueIn(tree: Node): unknown {
  try {
    return getNodeValue(tree);
  } catch {
    throw new PlugportError('input', 'not usable JSON: it is nested too deeply');
  }
}
