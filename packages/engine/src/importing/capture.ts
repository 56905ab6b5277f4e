// Notes what it takes to make each original again from its component.
import { lstatSync, readFileSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import type { Component, Hook, McpServer, Original, Plan, Prompt, Skill } from '@plugport/core';
import type { Origin } from '@plugport/readers';
import {
  asList,
  canonical,
  compact,
  editorFor,
  findTokens,
  isRecord,
  nonEmpty,
  redact,
  toLf,
  valueAt,
} from '@plugport/utils';
import { counterpartOf } from '../adopted/counterpart.ts';
import { hookDigest, isPrompt, settingsDigest } from '../adopted/digests.ts';
import { bodyKeysOf, splitFrame } from '../adopted/frame.ts';
import { comparedSettings } from '../adopted/render.ts';
import { serverSettings } from '../adopted/server-edits.ts';
import { digestsOf, setInValue } from '../adopted/settings.ts';
import { learnSpellings, placeholdersIn, respell } from '../adopted/spellings.ts';

export const NOT_REPRODUCED = 'it cannot be made again, byte for byte, from the source';
export const HOLDS_SECRET = 'it holds a secret, which is not copied';

type Captured = Partial<Original>;

/** `plain` is what the plugin converts to for the original's target. */
export function capture(root: string, named: Original, origin: Origin, component: Component, plain: Plan): Original {
  const form = isPrompt(component) ? capturePrompt(root, origin, component) : captureServer(root, origin);
  if (!form) return { ...named, unmanaged: NOT_REPRODUCED };
  const original = { ...named, ...form };
  if (holdsSecret(form)) return { ...named, unmanaged: HOLDS_SECRET };
  const counterpart = counterpartOf(plain, root, original);
  const isUnlikeConversion = (!isPrompt(component) && (counterpart?.needsSupport ?? true)) || undefined;
  const settings = isUnlikeConversion
    ? serverSettings(component as McpServer)
    : comparedSettings(component, counterpart);
  return compact({
    ...original,
    source: settingsDigest(component),
    isUnlikeConversion,
    converted: nonEmpty(digestsOf(settings)),
  });
}

/** The group of hooks that holds `origin`, given the origins in its config with the hooks that they became. */
export function captureHooks(root: string, named: Original, origin: Origin, hooks: Map<string, Hook>): Original {
  const groupAt = groupOf(origin);
  const list = asList(valueAt(configOf(root, origin), groupAt.slice(0, -1)));
  const value = list[Number(groupAt.at(-1))];
  const places =
    origin.groupSize === undefined
      ? [groupAt]
      : Array.from({ length: origin.groupSize }, (_, index) => [...groupAt, 'hooks', index]);
  const digests = places.flatMap((at) => hooks.get(String(at)) ?? []).map(hookDigest);
  const group = { ...named, at: groupAt.slice(0, -1).map(String), hooks: digests };
  if (named.unmanaged || named.follows) return group;
  if (!isRecord(value) || digests.length < places.length)
    return { ...group, unmanaged: 'it shares its group with a hook that stays' };
  if (holdsSecret({ value })) return { ...group, unmanaged: HOLDS_SECRET };
  const others = canonical(list.filter((each) => each !== value));
  const isTelling = (text: unknown): boolean =>
    typeof text === 'string' && text !== '' && !others.includes(JSON.stringify(text).slice(1, -1));
  const handlers = Array.isArray(value.hooks) ? value.hooks : [value];
  const texts = ['command', 'prompt', 'url', 'if'].flatMap((key) => handlers.map((handler) => valueAt(handler, [key])));
  const marker = [...texts, value.matcher].find(isTelling) as string | undefined;
  return marker
    ? { ...group, value, marker }
    : { ...group, unmanaged: 'nothing tells it from another hook of its list' };
}

export function groupOf({ at = [], groupSize }: Origin): (string | number)[] {
  return groupSize === undefined ? at : at.slice(0, -2);
}

function captureServer(root: string, origin: Origin): Captured | undefined {
  const value = valueAt(configOf(root, origin), origin.at ?? []);
  return isRecord(value) ? { value } : undefined;
}

function capturePrompt(root: string, origin: Origin, prompt: Prompt): Captured | undefined {
  const isSkill = /^skill\.md$/i.test(posix.basename(origin.file));
  // An agent's config, or an entry of one, may keep its text in a file beside it.
  const file = (isSkill ? undefined : origin.companions[0]) ?? (origin.at ? undefined : origin.file);
  const source = prompt.body.trim();
  const parts = file
    ? splitFrame(file, textOf(root, file), source)
    : splitEntry(valueAt(configOf(root, origin), origin.at ?? []));
  const spellings = parts && learnSpellings(source, parts.body);
  if (!parts || !spellings) return undefined;
  const { body: _body, head, tail, ...rest } = parts;
  return {
    ...(file && { file, at: undefined }),
    ...rest,
    head: head || undefined,
    tail: file && tail === '\n' ? undefined : tail,
    spellings: nonEmpty(spellings),
    placeholders: nonEmpty(placeholdersIn(source).filter((each) => respell(each, spellings) === each)),
    filesExcept: isSkill ? filesNotIn(root, origin, prompt) : undefined,
  };
}

function splitEntry(value: unknown): (Captured & { body: string }) | undefined {
  const bodyAt = bodyKeysOf(value);
  if (!bodyAt || !isRecord(value)) return undefined;
  const text = String(valueAt(value, bodyAt));
  const [head, tail] = [text.slice(0, text.length - text.trimStart().length), text.slice(text.trimEnd().length)];
  return { value: setInValue(value, { [bodyAt.join('.')]: '' }), bodyAt, head, tail, body: text.trim() };
}

/** The skill's files that only another tool's copy had, or that are links here. */
function filesNotIn(
  root: string,
  { file, companions }: Origin,
  { files = [] }: Partial<Skill> | (Prompt & { files?: never }),
): string[] {
  const folder = posix.dirname(file);
  const own = new Set(companions.filter((path) => lstatSync(resolve(root, path)).isFile()));
  return files.map(({ path }) => path).filter((path) => !own.has(`${folder}/${path}`));
}

function holdsSecret({ value, ...texts }: Captured): boolean {
  const config = JSON.stringify(value ?? {}, null, 1);
  return redact(config) !== config || findTokens(JSON.stringify(texts)).length > 0;
}

function textOf(root: string, file: string): string {
  return toLf(readFileSync(resolve(root, file), 'utf8'));
}

function configOf(root: string, { file }: Origin): unknown {
  return editorFor(file).parse(textOf(root, file).replace(/^\ufeff/, ''));
}
