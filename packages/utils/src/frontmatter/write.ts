import { cached } from '../values.ts';
import { yamlLibrary } from '../yaml.ts';
import { matter, withYaml } from './matter.ts';
import { isOrdinary, isPlainScalar } from './simple.ts';

const DUMP_OPTIONS = {
  lineWidth: -1,
  quoteStyle: 'double',
  forceQuotes: true,
  noRefs: true,
  skipInvalid: true,
} as const;

const WRITING = withYaml({ stringify: (fields) => formatYaml(fields as Record<string, unknown>) });

const plainKeys = new Map<string, boolean>();

/** Markdown with strict YAML frontmatter. Undefined fields are left out, and text stays on one line for the simplest parsers. */
export function formatMarkdown(fields: Record<string, unknown>, body: string): string {
  const content = `${body.trimEnd()}\n`;
  if (Object.values(fields).every((value) => value === undefined)) return content;
  return matter.stringify({ content: `\n${content}` }, fields, WRITING);
}

function formatYaml(fields: Record<string, unknown>): string {
  let yaml = '';
  for (const key of Object.keys(fields)) {
    const value = fields[key];
    if (value === undefined) continue;
    yaml +=
      (cached(plainKeys, key, () => isPlainScalar(key)) && formatSimple(key, value)) ||
      yamlLibrary().dump({ [key]: value }, DUMP_OPTIONS);
  }
  return yaml;
}

/** The common values, without the cost of the general serializer. */
function formatSimple(key: string, value: unknown): string | undefined {
  if (typeof value === 'boolean' || (typeof value === 'string' && isPlainScalar(value))) return `${key}: ${value}\n`;
  const quotable = (item: unknown): boolean => typeof item === 'string' && isOrdinary(item.replaceAll('\n', ''));
  if (quotable(value)) return `${key}: ${JSON.stringify(value)}\n`;
  const isList = Array.isArray(value) && value.length > 0 && value.every(quotable);
  return isList ? `${key}:\n${value.map((item) => `  - ${JSON.stringify(item)}\n`).join('')}` : undefined;
}
