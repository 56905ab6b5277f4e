import { posix } from 'node:path';
import { type Fields, type Input, leave } from '@plugport/readers';
import { textOfFile } from '@plugport/readers/formats';
import { asText, own, PlugportError, readFrontmatter, unique } from '@plugport/utils';
import { fromFile, yamlOf } from '../common/files.ts';
import type { Context } from '../model.ts';

/** One `.xcaf` file. */
export interface Resource {
  input: Input;
  kind: string;
  name: string;
  fields: Fields;
  body: string;
  /** The tool for which it overrides the resource beside it, as in `agent.claude.xcaf`. */
  provider?: string;
}

const KINDS: Record<string, string> = {
  agents: 'agent',
  skills: 'skill',
  rules: 'rule',
  workflows: 'workflow',
  context: 'context',
  contexts: 'context',
  mcp: 'mcp',
  hooks: 'hooks',
  settings: 'settings',
  policies: 'policy',
  blueprints: 'blueprint',
};

const VARIABLE = /\$\{var\.([A-Za-z][\w-]*)\}/g;
const MOST_ADDED = 1_000_000;

export function readVariables(context: Context): Map<string, string> {
  const text = fromFile(context, ['xcaf/project.vars'], textOfFile) ?? '';
  const lines = [...text.matchAll(/^[ \t]*([A-Za-z][\w-]*)[ \t]*=(.*)$/gm)];
  return new Map(lines.map(([, name = '', value = '']) => [name, value.trim().replace(/^(["'])(.*)\1$/, '$2')]));
}

/** It is YAML, or Markdown with frontmatter. Its folders give the kind and the name that it does not state. */
export function readResource(input: Input, variables: Map<string, string>): Resource {
  const text = withVariables(input, variables);
  const isFenced = /^\s*---[ \t]*\n[\s\S]*?\n---[ \t]*(?:\n|$)/.test(text);
  const { fields, body } = isFenced ? readFrontmatter(text) : { fields: yamlOf(input, text), body: '' };
  const [top = '', ...folders] = posix.dirname(input.name).split('/');
  const [stem = '', provider] = posix.basename(input.name).split('.');
  const kind = asText(fields.kind) ?? own(KINDS, top);
  if (!kind) throw new PlugportError('input', 'it has no `kind`', { line: 1 });
  const name = asText(fields.name) ?? (stem === kind && folders.length > 0 ? folders.join('/') : stem);
  return { input, kind, name, fields, body, provider };
}

/** Variables are filled into the text before it is parsed, and may name each other. */
function withVariables(input: Input, variables: Map<string, string>): string {
  let text = textOfFile(input);
  let added = 0;
  const valueFor = (found: string, name: string): string => {
    const value = variables.get(name) ?? found;
    added += value.length;
    if (added > MOST_ADDED) throw new PlugportError('input', `its variables add over ${MOST_ADDED} characters`);
    return value;
  };
  for (let round = 0; round < 10; round++) text = text.replace(VARIABLE, valueFor);
  const isConfig = /^(?:mcp|hooks)\//.test(input.name) || /^kind: *(?:mcp|hooks)\b/m.test(text);
  if (isConfig) text = text.replace(/\$\{env\.(\w+)\}/g, '${$1}');
  const unfilled = unique(text.match(/\$\{(?:var|env|agent|skill|rule|mcp)\.[\w.-]+\}/g) ?? []);
  if (unfilled.length > 0) leave(input, 'behaviour-lost', `only xcaffold fills in ${unfilled.join(', ')}`);
  return text;
}
