import { escapeGlob } from '@plugport/core';
import { asText, compact, readFrontmatter, unique, withoutBlocks } from '@plugport/utils';
import { AS_SKILL, MODE_KEYS, type RuleMode, statedMode } from '../differences/rule-mode.ts';
import type { Fields, Input, Item, Read } from '../model.ts';
import { leave, newItem, note, textOf } from '../read/input.ts';
import { keepInert, leavesProject, quoteFiles } from './inert.ts';
import { carryFields, readMarkdown } from './markdown.ts';
import { includes, linksFrom, type Rewrite } from './prose.ts';

export interface RuleFormat {
  /** The keys by which the client tells when a rule applies. It ignores other tools'. */
  keys: readonly string[];
  /** What it does with a rule that has none of them. `why` is for where that may surprise. */
  otherwise(native: Fields, input: Input): RuleMode & { why?: string };
  handles?: readonly string[];
  adapt?(item: Item, native: Fields, input: Input): void;
  rewrites?: readonly Rewrite[];
}

/** The name of the rule that a project's AGENTS.md, or the like, becomes. */
export const INSTRUCTIONS = 'instructions';

export function rule({ keys, otherwise, handles = [], adapt, rewrites = [] }: RuleFormat): Read {
  return (input) => {
    const { item, native } = readMarkdown(input, 'rules');
    if (item.body.trim() === '') return leave(input, 'not-imported', 'it is empty');
    const known = Object.fromEntries(['description', ...keys].map((key) => [key, native[key] ?? undefined]));
    const stated = statedMode(known);
    const mode: ReturnType<typeof otherwise> = stated ?? otherwise(native, input);
    item.isAssumed = !stated;
    if (input.folder !== '') item.name = `${input.folder.replaceAll('/', '-')}-${item.name}`;
    carryFields(item, native, ['description'], [...MODE_KEYS, 'name', ...handles]);
    rewriteRule(item, input, rewrites);
    if (!rewrites.includes(includes)) item.body = quoteFiles(item.body, leavesProject);
    applyMode(item, mode, input);
    adapt?.(item, native, input);
    return item;
  };
}

/** A file such as AGENTS.md: always on, or for the folder that it is in. */
export function instructions(rewrites: readonly Rewrite[] = []): Read {
  return (input) => {
    const text = textOf(input);
    const body = withoutRuleFields(withoutBlocks(text)).trim();
    if (body === '') return text.trim() === '' ? leave(input, 'not-imported', 'it is empty') : undefined;
    const item = newItem(input, 'rules', { name: input.folder.replaceAll('/', '-') || INSTRUCTIONS, body });
    rewriteRule(item, input, rewrites);
    applyMode(item, { when: 'always' }, input);
    return item;
  };
}

/** Clients send all of such a file to the model. Only a rule's fields, in a file that doubles as a rule, say nothing to it. */
function withoutRuleFields(text: string): string {
  if (!text.startsWith('---\n')) return text;
  const head = /^---\n(?:(?:[\w-]+:|[ \t]+\S|- ).*\n)+?---\n/.exec(text)?.[0] ?? '';
  const keys = Object.keys(readFrontmatter(head).fields).filter((key) => key !== 'description');
  return keys.length > 0 && keys.every((key) => MODE_KEYS.includes(key)) ? text.slice(head.length) : text;
}

function rewriteRule(item: Item, input: Input, rewrites: readonly Rewrite[]): void {
  keepInert(item, input);
  for (const rewrite of [linksFrom(), ...rewrites]) rewrite(item, input);
}

export function applyMode(item: Item, mode: RuleMode & { why?: string }, input: Input): void {
  const inFolder = input.folder === '' ? undefined : [`${escapeGlob(input.folder)}/**`];
  if (mode.when === 'always' || mode.when === 'glob') {
    const paths = mode.when === 'glob' ? unique(mode.globs.map((glob) => spellGlob(glob, input.folder))) : inFolder;
    item.fields = compact({ ...item.fields, paths });
    if (mode.why) note(item, 'translated', mode.why);
    if (paths?.some((glob) => /^!|[@!+]\(/.test(glob)))
      note(item, 'behaviour-lost', 'a glob that negates or groups does not work in every client');
    return;
  }
  const { fields, message } = AS_SKILL[mode.when];
  item.kind = 'skills';
  item.fields = compact({ ...item.fields, ...fields, paths: mode.when === 'model' ? inFolder : undefined });
  if (!asText(item.fields.description)) delete item.fields.description;
  keepInert(item, input);
  note(item, 'rule-on-demand', mode.why ? `${mode.why}, so it is a skill that you start by hand` : message);
}

/** From the project's root, and without the `./` that matches nothing in Claude Code. */
function spellGlob(written: string, folder: string): string {
  const glob = written.replace(/@\(([^()]*)\)/g, (_, choices: string) => `{${choices.replaceAll('|', ',')}}`);
  const bare = glob.replace(/^\.?\//, '');
  const isRooted = bare !== glob;
  if (folder === '') return isRooted && !bare.slice(0, -1).includes('/') ? `/${bare}` : bare;
  const base = escapeGlob(folder);
  if (bare.startsWith(`${base}/`)) return bare;
  if (bare.startsWith(`${folder}/`)) return base + bare.slice(folder.length);
  return `${base}/${isRooted || bare.includes('/') ? '' : '**/'}${bare}`;
}
