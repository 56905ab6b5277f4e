// The one way in which plugport reads YAML: without custom tags, and within limits.
import { PlugportError } from './error.ts';
import { checkSize } from './limits.ts';
import { isRecord } from './values.ts';

export interface YamlOptions {
  /** Every scalar stays text, so that the tag `1.10` and a repository called `no` are what they look like. */
  allText?: boolean;
  /** For other programs' files: a key may come twice, and of several documents the last mapping counts. */
  lenient?: boolean;
  maxAliases?: number;
}

export class YamlError extends PlugportError {
  constructor(
    /** In js-yaml's words. */
    readonly reason: string,
    line: number,
  ) {
    super('input', `it is not valid YAML: ${reason}`, { line });
  }
}

export function loadYaml(text: string, { allText, lenient, ...limits }: YamlOptions = {}): unknown {
  const { load, loadAll, FAILSAFE_SCHEMA, YAMLException } = yamlLibrary();
  try {
    const options = { ...limits, ...(allText && { schema: FAILSAFE_SCHEMA }) };
    const value = lenient ? loadAll(text, { ...options, json: true }).findLast(isRecord) : load(text, options);
    checkSize(value);
    return value;
  } catch (error) {
    throw error instanceof YAMLException ? new YamlError(error.reason, (error.mark?.line ?? 0) + 1) : error;
  }
}

/** Most frontmatter is read without it, so it is loaded on first need. */
export function yamlLibrary(): typeof import('js-yaml') {
  return require('js-yaml');
}
