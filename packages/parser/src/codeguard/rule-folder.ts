import { basename, dirname } from 'node:path';
import type { Finding, Plugin, Rule } from '@plugport/core';
import { below } from '@plugport/utils';
import { readRuleFiles } from '../components/prompt-folders.ts';
import { createReader, type Entry, find, list, type Reader } from '../files/reader.ts';
import { distinct } from '../plugin/assemble.ts';
import { barePlugin } from '../plugin/bare-plugin.ts';
import { asRuleSet } from './rule-set.ts';

/** Where Project CodeGuard keeps its rules, now and earlier. */
const UPSTREAM = ['sources/rules', 'sources/core'];
const RULE_NAME = /^codeguard-.*\.md$|\.instructions\.md$/;
const SCOPING_KEYS = ['applyTo', 'languages', 'paths', 'globs', 'alwaysApply'];
const PARTS = ['core', 'owasp', 'custom'];

/** A folder that holds rules and no plugin. Nothing if it holds none. */
export function readRuleFolder(root: string, name?: string): Plugin | undefined {
  const reader = createReader(root, root);
  const upstream = UPSTREAM.map((path) => find(reader, path)).find((entry) => entry?.isFolder);
  const place = upstream ?? find(reader, '');
  const isForRules = upstream !== undefined || basename(root) === 'rules';
  const found = place && (isForRules ? readRuleFiles(reader, place) : looseRules(reader, place));
  const rules = distinct(reader, asRuleSet(reader, found ?? []));
  const isUnread = ({ component, file = '' }: Finding): boolean =>
    component !== undefined && RULE_NAME.test(basename(file));
  if (rules.length === 0 && !reader.findings.some(isUnread)) return undefined;
  const own = basename(root) === 'rules' ? `${basename(dirname(root))}-rules` : basename(root);
  const sourcePaths = isForRules ? [place?.real ?? root] : rules.map(({ file }) => below(root, file));
  return { ...barePlugin(reader, name ?? own), rules, sourcePaths };
}

/** Any folder may hold Markdown, so here a rule is what is named like one or says where it applies. */
function looseRules(reader: Reader, folder: Entry): Rule[] {
  const isRule = ({ file, fields }: Rule): boolean =>
    RULE_NAME.test(basename(file)) || SCOPING_KEYS.some((key) => key in fields);
  const places = list(reader, folder).filter(({ name, isFolder }) => !isFolder || PARTS.includes(name));
  const read = places.flatMap((place) => readRuleFiles(reader, place));
  const others = new Set(read.filter((rule) => !isRule(rule)).map(({ file }) => file));
  reader.findings = reader.findings.filter(({ file }) => !file || !others.has(file));
  return read.filter(isRule);
}
