// Makes an original from its component as that is now. Until the component is edited, this gives the original's own bytes.
import { dirname } from 'node:path';
import {
  type Component,
  type Finding,
  type McpServer,
  type Original,
  type PlannedEntry,
  type PlannedFile,
  type Prompt,
  type Skill,
  screenFiles,
} from '@plugport/core';
import { below, formatMarkdown } from '@plugport/utils';
import type { Counterpart } from './counterpart.ts';
import { isPrompt } from './digests.ts';
import { fillFrame, isConfig } from './frame.ts';
import { serverChanges, serverSettings } from './server-edits.ts';
import {
  type Changes,
  changedSettings,
  type Settings,
  setInFile,
  setInValue,
  settingsOfFile,
  settingsOfValue,
} from './settings.ts';
import { placeholderSpellings, placeholdersIn, respell } from './spellings.ts';

export interface Rendered {
  files: PlannedFile[];
  entries: PlannedEntry[];
  /** What an edit changed that the original's form cannot say. */
  lost: string[];
  /** About the files of a skill that may hold secrets. */
  withheld?: Finding[];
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
  const lost = edited && isPrompt(component) ? untranslated(original, component, counterpart) : [];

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
  const withheld: Finding[] = [];
  const others = original.filesExcept
    ? screenFiles((component as Partial<Skill>).files ?? [], (finding) => withheld.push(finding))
    : [];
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
  return { files, entries: [], lost: [...lost, ...unsaid], withheld };
}

function bodyFor({ spellings = [], placeholders = [] }: Original, { body }: Prompt, counterpart?: Counterpart): string {
  const added = counterpart?.isSameForm ? placeholderSpellings(body.trim(), counterpart.body) : [];
  return respell(body.trim(), [...added.filter(([from]) => !placeholders.includes(from)), ...spellings]);
}

/** The new placeholders that no conversion shows how to spell in the original's form. */
function untranslated(
  { spellings, placeholders = [] }: Original,
  { kind, body }: Prompt,
  counterpart?: Counterpart,
): string[] {
  if ((kind !== 'commands' && kind !== 'skills') || counterpart?.isSameForm) return [];
  return placeholdersIn(body).filter((each) => !placeholders.includes(each) && respell(each, spellings) === each);
}

const NO_CHANGES: Changes = { changes: {}, unsaid: [] };

function changesFor(original: Original, component: Component, own: Settings, counterpart?: Counterpart): Changes {
  if (original.isUnlikeConversion)
    return serverChanges(changedSettings(original.converted ?? {}, serverSettings(component as McpServer)), own);
  // A server that starts through plugport's launcher needs all of its settings to be the launcher's.
  if (counterpart?.needsSupport && !isPrompt(component)) return { changes: counterpart.settings, unsaid: [] };
  const changes = changedSettings(original.converted ?? {}, comparedSettings(component, counterpart));
  if (counterpart?.isSameForm) {
    const unsaid = Object.keys(changes).filter((key) => original.hasOwnLimits && LIMIT.test(key));
    return { changes: Object.fromEntries(Object.entries(changes).filter(([key]) => !unsaid.includes(key))), unsaid };
  }
  const isText = !original.at && !isConfig(original.file);
  const spell = (key: string): unknown => (isText ? fieldLines(key, changes[key])[key] : changes[key]);
  const keys = Object.keys(changes);
  return {
    changes: Object.fromEntries(
      keys.filter((key) => UNIVERSAL.includes(key) && key in own).map((key) => [key, spell(key)]),
    ),
    unsaid: keys.filter((key) => !UNIVERSAL.includes(key)),
  };
}

function fieldLines(key: string, value: unknown): Settings {
  return settingsOfFile('.md', formatMarkdown({ [key]: value }, ''));
}

/** Where the tool has no form like the original's any more, the source's own frontmatter is all there is to go by. */
export function comparedSettings(component: Component, counterpart?: Counterpart): Settings {
  if (!isPrompt(component)) return counterpart?.settings ?? {};
  if (!counterpart?.isSameForm) return component.fields;
  // A conversion leaves a rule's description out, which an original may have.
  return component.kind === 'rules'
    ? { ...fieldLines('description', component.fields.description), ...counterpart.settings }
    : counterpart.settings;
}
