import type { Agent, Command, Invocable, Kind, Prompt, Rule } from '@plugport/core';
import { asList, asText, type Frontmatter, oneLine, readFrontmatter, shorten, unique } from '@plugport/utils';
import { recovered } from '../files/faults.ts';
import type { Reader } from '../files/reader.ts';
import { readOwnHooks } from './hooks.ts';
import { respellKeys } from './respell.ts';
import { toBoolean, toGlobList, toText, toToolList } from './values.ts';

const PROBLEM_CODES = {
  loose: 'frontmatter-loose',
  lost: 'frontmatter-recovered',
  foreign: 'frontmatter-ignored',
} as const;
const DERIVED_LENGTH = 200;
// A skill's keys on an agent. Claude Code ignores them, but their author meant a limit.
const AGENT_LIMITS = [
  ['allowed-tools', 'tools'],
  ['disallowed-tools', 'disallowedTools'],
] as const;

/** A Markdown file that is to become a component. */
export interface Draft {
  /** The folders below the kind's own, then the file's name without its ending. */
  segments: string[];
  file: string;
  matter: Frontmatter;
  /** What was mended in the spelling of its keys. */
  slips?: string[];
}

export function draftOf(segments: string[], file: string, text: string): Draft {
  const { text: mended, slips } = respellKeys(text);
  const matter = readFrontmatter(mended);
  return { segments, file, matter: slips.length > 0 ? { ...matter, strict: false } : matter, slips };
}

export function toAgent(reader: Reader, draft: Draft, qualified: boolean): Agent {
  const { segments, matter } = draft;
  const fileName = segments.at(-1) ?? '';
  const name = toText(matter.fields.name)?.trim() || fileName;
  const id = [...(qualified ? segments.slice(0, -1) : []), name].join(':');
  for (const [typed, key] of AGENT_LIMITS) {
    if (matter.fields[typed] === undefined || matter.fields[key] !== undefined) continue;
    matter.fields[key] = matter.fields[typed];
    delete matter.fields[typed];
    recovered(reader, draft.file, `\`${typed}\` was read as \`${key}\`, the key for an agent`, `agents/${id}`);
  }
  const { tools, disallowedTools } = matter.fields;
  return {
    ...toPrompt(reader, 'agents', id, draft),
    kind: 'agents',
    name,
    aliases: unique([name, fileName, segments.join(':')]).filter((alias) => alias !== id),
    tools: tools === undefined || tools === null || tools === '' ? undefined : toToolList(tools),
    disallowedTools: toToolList(disallowedTools),
  };
}

export function toCommand(reader: Reader, draft: Draft): Command {
  return { ...toInvocable(reader, 'commands', draft), kind: 'commands' };
}

export function toInvocable(reader: Reader, kind: 'commands' | 'skills', draft: Draft): Invocable {
  const { fields } = draft.matter;
  const id = draft.segments.join(':');
  const name = toText(fields.name)?.trim();
  return {
    ...toPrompt(reader, kind, id, draft),
    aliases: name && name !== id ? [name] : [],
    argumentHint: toText(fields['argument-hint']) || undefined,
    argumentNames: asList(fields.arguments).flatMap((item) => toText(item)?.match(/\w+/g) ?? []),
    userInvocable: toBoolean(fields['user-invocable'], true),
    modelInvocable: !toBoolean(fields['disable-model-invocation'], false),
    allowedTools: toToolList(fields['allowed-tools']),
  };
}

export function toRule(reader: Reader, draft: Draft): Rule {
  const { paths, applyTo, globs, alwaysApply } = draft.matter.fields;
  const scoped = toGlobList(paths ?? applyTo ?? globs);
  const always = toBoolean(alwaysApply, false) || scoped.some((glob) => ['**', '**/*'].includes(glob));
  return { ...toPrompt(reader, 'rules', draft.segments.join(':'), draft), kind: 'rules', paths: always ? [] : scoped };
}

function toPrompt(reader: Reader, kind: Kind, id: string, { file, matter, slips = [] }: Draft): Prompt {
  const { fields, body, bodyLine, problem } = matter;
  const component = `${kind}/${id}`;
  for (const slip of slips) recovered(reader, file, slip, component);
  if (problem)
    reader.findings.push({
      code: PROBLEM_CODES[problem.kind],
      message: problem.cause,
      component,
      file,
      line: problem.line,
    });
  const given = asText(toText(fields.description)?.trim());
  if (!given && kind !== 'rules') {
    reader.findings.push({
      code: 'description-derived',
      message: 'it has no description; its first paragraph stands in',
      component,
      file,
      line: 1,
    });
  }
  const description = given ?? deriveDescription(body) ?? id;
  const hooks = readOwnHooks(reader, fields.hooks, component, file);
  return { kind, id, file, aliases: [], description, fields, body, bodyLine, ...(hooks && { hooks }) };
}

/** The first paragraph of prose, else the first heading. */
function deriveDescription(body: string): string | undefined {
  const lines = body.slice(0, 4000).split('\n');
  const fence = lines.findIndex((line) => /^\s*(?:```|~~~)/.test(line));
  const top = fence === -1 ? lines : lines.slice(0, fence);
  const isProse = (line: string): boolean => /^\s*(?:\*\*)?[\p{L}\p{N}"'`]/u.test(line);
  const start = top.findIndex(isProse);
  const end = top.findIndex((line, index) => index > start && !isProse(line));
  const paragraph = start === -1 ? undefined : top.slice(start, end === -1 ? undefined : end).join(' ');
  const text = paragraph ?? top.find((line) => /^#+ \S/.test(line))?.replace(/^#+ /, '');
  // A description is not a prompt: nothing in it is filled in.
  return (
    text &&
    shorten(
      oneLine(text.replace(/\$ARGUMENTS(?:\[\d+\])?/g, 'the arguments').replace(/(?<!\S)!(?=`)/g, '')),
      DERIVED_LENGTH,
    )
  );
}
