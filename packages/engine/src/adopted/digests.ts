// Short digests by which a component of today is compared with what it was at its adoption.
import type { Component, Hook, Prompt, Skill } from '@plugport/core';
import { canonical, hashOf } from '@plugport/utils';
import { placeholdersIn } from './spellings.ts';

export function digestOf(value: unknown): string {
  return hashOf(canonical(value ?? null)).slice(0, 8);
}

export function isPrompt(component: Component): component is Prompt {
  return 'body' in component;
}

/** All that an original's tool has a spelling of its own for: a server's config, or a prompt's frontmatter and placeholders. */
export function settingsDigest(component: Component): string {
  if (isPrompt(component)) return digestOf([component.fields, placeholdersIn(component.body)]);
  const {
    id: _id,
    file: _file,
    targets: _targets,
    readBy: _readBy,
    needsLauncher: _needs,
    ...config
  } = component as Component & { needsLauncher?: boolean };
  return digestOf(config);
}

export function wholeDigest(component: Component): string {
  const files = (component as Partial<Skill>).files?.map(({ path, bytes }) => [
    path,
    Buffer.from(bytes).toString('latin1').replaceAll('\r\n', '\n'),
  ]);
  return digestOf([settingsDigest(component), isPrompt(component) && component.body.trim(), files]);
}

/** A hook's key is its place in a list, which changes when another is added. So it is known by what it says. */
export function hookDigest({
  event,
  matcher,
  type,
  command,
  args,
  shell,
  if: condition,
  timeout,
  async,
  fields,
}: Hook): string {
  const { targets: _targets, ...rest } = fields;
  return digestOf([event, matcher, type, command, args, shell, condition, timeout, async, rest]);
}
