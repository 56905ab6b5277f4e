import { PlugportError } from '../error.ts';
import { lineAt } from '../text.ts';
import { type Fenced, languageOf, splitFences, withoutClosing } from './fences.ts';
import { type Entry, KEY_LINE, mayHideText, recoverFields, restoreText, splitEntries } from './recover.ts';
import { loadMapping } from './yaml.ts';

const MAX_FRONTMATTER = 64 * 1024;

export interface Frontmatter {
  fields: Record<string, unknown>;
  body: string;
  /** One-based. */
  bodyLine: number;
  /** Any strict YAML parser reads the same fields. */
  strict: boolean;
  problem?: FrontmatterProblem;
}

export interface FrontmatterProblem {
  /** `loose`: Claude Code reads it too. `lost`: Claude Code loses every field. `foreign`: not YAML, and left as text. */
  kind: 'loose' | 'lost' | 'foreign';
  line: number;
  cause: string;
}

/** Splits Markdown with LF line ends. Broken YAML is read as the author meant it, and nothing is ever evaluated. */
export function readFrontmatter(text: string): Frontmatter {
  const lead = text.length - text.trimStart().length;
  const fenced = text.slice(lead);
  const language = languageOf(fenced);
  if (language === undefined) return finish(text, 0, {}, true);
  if (language && !/^ya?ml$/i.test(language)) {
    return finish(text, 0, {}, false, { kind: 'foreign', line: 1, cause: `the frontmatter opens with ---${language}` });
  }

  const { yaml, start, end, closed } = findFields(fenced);
  const bodyStart = lead + end;
  const firstLine = yaml.split('\n').find((line) => line.trim() && !line.startsWith('#'));
  if (firstLine === undefined) return finish(text, closed ? bodyStart : 0, {}, true);
  // A rule across the page, not a fence.
  if (!KEY_LINE.test(firstLine.trimStart()) && !firstLine.startsWith('{')) return finish(text, 0, {}, true);
  if (yaml.length > MAX_FRONTMATTER) {
    throw new PlugportError('input', `the frontmatter is over ${MAX_FRONTMATTER / 1024} KB`, { line: 1 });
  }

  const parsed = loadMapping(yaml);
  const entries = parsed && !mayHideText(parsed, yaml) ? [] : splitEntries(yaml);
  const { fields, broken } = parsed ? { fields: parsed, broken: [] } : recoverFields(entries);
  const restored = restoreText({ ...fields }, entries);
  let problem = parsed ? undefined : describe(broken, lineAt(text, lead + start));
  if (lead > 0) problem = { kind: 'lost', line: 1, cause: 'white space stands before the opening ---' };
  if (!closed) problem = { kind: 'lost', line: 1, cause: 'the closing --- is missing' };
  const unchanged = Object.keys(fields).every((key) => fields[key] === restored[key]);
  return finish(text, bodyStart, restored, !problem && !language && unchanged, problem);
}

/** Where the closing fence is missing, a rule across the page would pass for it, and the text above that would be lost. */
function findFields(text: string): Fenced {
  const whole = splitFences(text);
  if (!whole.closed || !/\n\n[^\s]|\n# /.test(whole.yaml) || whole.yaml.length > MAX_FRONTMATTER) return whole;
  const head = withoutClosing(text, whole.start);
  const rest = whole.yaml.slice(head.yaml.length);
  // A description may run on over several paragraphs, and more fields may follow it.
  const mayRunOn = /^(?:description|when_to_use)$/.test(splitEntries(head.yaml).at(-1)?.key ?? 'description');
  const isProse = /^\n+(?:# |\n\S)/.test(rest) && !/^[a-z][\w-]*:\s/m.test(rest);
  return isProse && !mayRunOn && !loadMapping(whole.yaml) && /^[^\s#]/m.test(rest) ? head : whole;
}

function describe(broken: Entry[], firstLine: number): FrontmatterProblem {
  // Claude Code retries with one-line values quoted, unless they already start with a quote.
  const lost = broken.find(({ lines: [first = '', ...rest] }) => /^["']/.test(first) || rest.some((l) => l.trim()));
  const entry = lost ?? broken[0];
  const cause = entry ? `\`${entry.key}\` is not valid YAML` : 'the frontmatter is not strict YAML';
  return { kind: lost ? 'lost' : 'loose', line: firstLine + (entry?.line ?? 0), cause };
}

function finish(
  text: string,
  from: number,
  fields: Record<string, unknown>,
  strict: boolean,
  problem?: FrontmatterProblem,
): Frontmatter {
  const rest = text.slice(from);
  const start = from + rest.lastIndexOf('\n', rest.length - rest.trimStart().length) + 1;
  return { fields, body: text.slice(start), bodyLine: lineAt(text, start), strict, problem };
}
