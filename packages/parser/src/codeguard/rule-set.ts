import { posix } from 'node:path';
import { type Finding, keyOf, type Rule } from '@plugport/core';
import { asList, unique } from '@plugport/utils';
import { toBoolean, toGlobList, toText } from '../components/values.ts';
import type { Reader } from '../files/reader.ts';
import { fileNamesOf, languageOf } from './languages.ts';

const TAGS = ['authentication', 'data-security', 'infrastructure', 'privacy', 'secrets', 'web'];

/** Reads rules as CodeGuard does if any of them is one of its. Other rules are left as they are. */
export function withCodeguard(reader: Reader, rules: Rule[]): Rule[] {
  return rules.some(isCodeguardRule) ? asRuleSet(reader, rules) : rules;
}

/** An id is the file's name, `languages` become globs, and a rule in `custom/` replaces its namesake. */
export function asRuleSet(reader: Reader, all: Rule[]): Rule[] {
  const rules = all.filter((rule) => !isNotes(rule));
  const custom = new Map(rules.filter(isCustomRule).map((rule) => [idOf(rule), rule]));
  return rules.flatMap((rule): Rule | [] => {
    const id = idOf(rule);
    const over = isCustomRule(rule) ? undefined : custom.get(id);
    const component = over ? undefined : keyOf({ ...rule, id });
    for (const finding of reader.findings) if (finding.file === rule.file) finding.component &&= component;
    const note = (code: Finding['code'], message: string): void => {
      reader.findings.push({ code, message, component, file: rule.file });
    };
    if (!over) return { ...rule, id, paths: pathsOf(rule, note) };
    note('rule-overridden', `${over.file} replaces it`);
    return [];
  });
}

export function isCodeguardRule({ file, fields }: Rule): boolean {
  return posix.basename(file).startsWith('codeguard-') || (Array.isArray(fields.languages) && !globsOf(fields).length);
}

export function isCustomRule({ file }: Pick<Rule, 'file'>): boolean {
  return /(?:^|\/)custom\//.test(file);
}

/** The globs after a `!`, wherever they stand in the list. */
export function exclusionsOf({ fields }: Rule): string[] {
  return globsOf(fields).flatMap((glob) => (glob.startsWith('!') ? glob.slice(1) : []));
}

function pathsOf(rule: Rule, note: (code: Finding['code'], message: string) => void): string[] {
  const { fields, file, body } = rule;
  const languages = toGlobList(fields.languages);
  const doubts = [
    ...languages
      .filter((name) => !languageOf(name))
      .map((name) => `the language ${name} is unknown, and is taken for ${fileNamesOf(name).join()}`),
    ...asList(fields.tags).flatMap((tag) =>
      TAGS.includes(String(tag)) || !file.includes('codeguard-') ? [] : `the tag ${toText(tag)} is unknown`,
    ),
    ...(body.trim() === '' ? ['the rule has no text'] : []),
  ];
  for (const doubt of doubts) note('rule-doubtful', doubt);
  const excluded = exclusionsOf(rule);
  if (excluded.length > 0) note('rule-widened', `it also loads for ${excluded.join(', ')}`);
  if (toBoolean(fields.alwaysApply, false)) return [];
  if (globsOf(fields).length > 0) return rule.paths.filter((glob) => !glob.startsWith('!'));
  if (languages.length === 0 && isCodeguardRule(rule))
    note('rule-doubtful', 'it names no language and no glob, so it always applies');
  return unique(languages.flatMap(fileNamesOf)).map((name) => `**/${name}`);
}

function globsOf({ paths, applyTo, globs }: Rule['fields']): string[] {
  return toGlobList(paths ?? applyTo ?? globs);
}

function idOf({ file }: Rule): string {
  return posix.basename(file).replace(/(?:\.instructions)?\.mdc?$/i, '');
}

function isNotes({ file, fields }: Rule): boolean {
  return /(?:^|\/)(?:readme|licen[cs]e|changelog|contributing)\.md$/i.test(file) && Object.keys(fields).length === 0;
}
