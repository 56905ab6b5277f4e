// Makes an original from its component as that is now. Until the component is edited, this gives the original's own bytes.
import { dirname } from 'node:path';
import type { Component, Original, PlannedEntry, PlannedFile, Prompt, Skill } from '@plugport/core';
import { below, canonical, formatMarkdown, valueAt } from '@plugport/utils';
import type { Counterpart } from './counterpart.ts';
import { digestOf, isPrompt } from './digests.ts';
import { fillFrame, isConfig } from './frame.ts';
import { changedSettings, type Settings, setInFile, setInValue, settingsOfFile, settingsOfValue } from './settings.ts';
import { placeholderSpellings, placeholdersIn, respell } from './spellings.ts';

export interface Rendered {
  files: PlannedFile[];
  entries: PlannedEntry[];
  /** What an edit changed that the original's form cannot say. */
  lost: string[];
}

/** These mean the same in every form that has them. */
const UNIVERSAL = ['description', 'argument-hint'];
const LIMIT = /^permission|tools|^sandbox/i;

/** `edited` is there once the component's settings or placeholders have changed. */
export function render(
  root: string,
  original: Original,
  component: Component,
  edited?: { counterpart?: Counterpart },
): Rendered {
  const path = below(root, original.file);
  const planned = { components: [original.component], isOriginal: true };
  const { counterpart } = edited ?? {};
  const body = isPrompt(component) ? bodyFor(original, component, counterpart) : '';
  const lost = edited && isPrompt(component) ? untranslated(component, body, counterpart) : [];

  if (original.at && original.value) {
    const { changes, unsaid } = edited
      ? changesFor(original, component, settingsOfValue(original.value), counterpart)
      : NO_CHANGES;
    const value = setInValue(original.value, {
      ...changes,
      ...(original.bodyAt && { [original.bodyAt.join('.')]: `${original.head ?? ''}${body}${original.tail ?? ''}` }),
    });
    return { files: [], entries: [{ ...planned, file: path, path: original.at, value }], lost: [...lost, ...unsaid] };
  }
  const text = fillFrame(original.file, original, body);
  const { changes, unsaid } = edited
    ? changesFor(original, component, settingsOfFile(original.file, text), counterpart)
    : NO_CHANGES;
  const others = original.filesExcept ? ((component as Partial<Skill>).files ?? []) : [];
  const files = [
    { ...planned, path, content: setInFile(original.file, text, changes) },
    ...others
      .filter((file) => !original.filesExcept?.includes(file.path))
      .map((file) => ({
        ...planned,
        path: below(dirname(path), file.path),
        content: file.bytes,
        executable: file.executable,
      })),
  ];
  return { files, entries: [], lost: [...lost, ...unsaid] };
}

function bodyFor({ spellings = [] }: Original, { body }: Prompt, counterpart?: Counterpart): string {
  const added = counterpart?.isSameForm ? placeholderSpellings(body.trim(), counterpart.body) : [];
  return respell(body.trim(), [...added, ...spellings]);
}

/** The placeholders that stand in the original as the source spells them, and that a conversion would not leave so. */
function untranslated({ kind, body }: Prompt, written: string, counterpart?: Counterpart): string[] {
  if (kind !== 'commands' && kind !== 'skills') return [];
  const left = placeholdersIn(written);
  return placeholdersIn(body).filter(
    (each) => left.includes(each) && !counterpart?.body.includes(each) && !counterpart?.isSameForm,
  );
}

type Changes = { changes: Settings; unsaid: string[] };

const NO_CHANGES: Changes = { changes: {}, unsaid: [] };

function changesFor(original: Original, component: Component, own: Settings, counterpart?: Counterpart): Changes {
  // A server that starts through plugport's launcher needs all of its settings to be the launcher's.
  if (counterpart?.needsSupport && !isPrompt(component)) return { changes: counterpart.settings, unsaid: [] };
  const changes = changedSettings(original.converted ?? {}, comparedSettings(component, counterpart));
  if (counterpart?.isSameForm) {
    const unsaid = Object.keys(changes).filter((key) => original.hasOwnLimits && LIMIT.test(key));
    return { changes: Object.fromEntries(Object.entries(changes).filter(([key]) => !unsaid.includes(key))), unsaid };
  }
  const isText = !original.at && !isConfig(original.file);
  const spell = (key: string): unknown =>
    isText ? settingsOfFile('.md', formatMarkdown({ [key]: changes[key] }, ''))[key] : changes[key];
  const keys = Object.keys(changes);
  return {
    changes: Object.fromEntries(
      keys.filter((key) => UNIVERSAL.includes(key) && key in own).map((key) => [key, spell(key)]),
    ),
    unsaid: keys.filter((key) => !UNIVERSAL.includes(key)),
  };
}

/** Where the tool has no form like the original's any more, the source's own frontmatter is all there is to go by. */
export function comparedSettings(component: Component, counterpart?: Counterpart): Settings {
  return counterpart?.isSameForm ? counterpart.settings : isPrompt(component) ? component.fields : {};
}

/** An adopted group of hooks, with those of its hooks that the source still has as they were. */
export function renderHooks(
  root: string,
  original: Original,
  all: Original[],
  keys: Map<string, string>,
): PlannedEntry | [] {
  const { file, at = [], value = {}, hooks: digests = [] } = original;
  const handlers = (Array.isArray(value.hooks) ? value.hooks : [value]).filter((_, index) =>
    keys.has(digests[index] ?? ''),
  );
  if (handlers.length === 0) return [];
  const others = canonical(
    all
      .filter((each) => each !== original && each.file === file && digestOf(each.at) === digestOf(at))
      .map((each) => each.value),
  );
  const texts = handlers.flatMap(
    (handler) => valueAt(handler, ['command']) ?? valueAt(handler, ['prompt']) ?? valueAt(handler, ['url']) ?? [],
  );
  const marker = [...texts, value.matcher ?? '']
    .map(String)
    .find((text) => text && !others.includes(JSON.stringify(text).slice(1, -1)));
  return {
    file: below(root, file),
    path: at,
    value: Array.isArray(value.hooks) ? { ...value, hooks: handlers } : value,
    marker: marker ?? String(texts[0]),
    components: digests.flatMap((digest) => keys.get(digest) ?? []),
    isOriginal: true,
  };
}
