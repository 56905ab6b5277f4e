// An edit to a component does not reach a tool that has a variant of it, or an original that is not kept in step.
import {
  type AdoptionRecord,
  type Component,
  componentsOf,
  keyOf,
  type Plugin,
  tailor,
  type Variant,
  type VariantNote,
} from '@plugport/core';
import { below, canonical, groupBy, relativePath } from '@plugport/utils';
import { digestOf, isPrompt, settingsDigest, wholeDigest } from './digests.ts';

export function hiddenEdits(plugin: Plugin, { root, originals, variants }: AdoptionRecord): string[] {
  const isHidden = (variant: Variant): boolean => {
    const now = variantNote(plugin, variant);
    const then = variants.find(({ component, tool }) => component === now.component && tool === now.tool);
    // The same edit to both leaves their difference as it was.
    return then !== undefined && then.main !== now.main && then.difference !== now.difference;
  };
  const behindVariants = [
    ...groupBy((plugin.variants ?? []).filter(isHidden), ({ component }) => keyOf(component)),
  ].map(([key, same]) => {
    const files = same.map(({ component, target }) =>
      isPrompt(component)
        ? relativePath(root, below(plugin.root, component.file))
        : `the server ${component.id}.${target}`,
    );
    return `The edit to ${key} does not reach ${same.map(({ target }) => target).join(', ')}: a variant hides it. Make the same edit in ${files.join(', ')}, or delete the variant.`;
  });
  const unmanaged = originals.flatMap(({ component: key, tool, file, unmanaged: reason, source }) => {
    const component = reason && find(tailor(plugin, tool), key);
    return component && wholeDigest(component) !== source
      ? `The edit to ${key} does not reach ${file}, which is not kept in step because ${reason}.`
      : [];
  });
  const stalePointers = originals.filter(({ component: key, tool, follows, source }) => {
    const component = follows && source && find(tailor(plugin, tool), key);
    return component && settingsDigest(component) !== source;
  });
  const pointers = [...groupBy(stalePointers, ({ component }) => component)].map(
    ([key, same]) =>
      `The edit to the frontmatter of ${key} does not reach the files that only point to its text: ${same.map(({ file }) => file).join(', ')}.`,
  );
  return [...behindVariants, ...unmanaged, ...pointers];
}

export function variantNote(plugin: Plugin, { target, component }: Variant): VariantNote {
  const main = find(plugin, keyOf(component)) ?? component;
  const [ours, theirs] = [linesOf(main), linesOf(component)];
  const lacking = (lines: Set<string>, others: Set<string>): string[] => [...lines].filter((line) => !others.has(line));
  return {
    component: keyOf(component),
    tool: target,
    main: digestOf([...ours]),
    difference: digestOf([lacking(ours, theirs), lacking(theirs, ours)]),
  };
}

function find(plugin: Plugin, key: string): Component | undefined {
  return componentsOf(plugin).find((component) => keyOf(component) === key);
}

function linesOf(component: Component): Set<string> {
  if (!isPrompt(component)) return new Set([settingsDigest(component)]);
  return new Set(
    [
      ...Object.entries(component.fields).map(canonical),
      ...component.body.split('\n').map((line) => line.trim()),
    ].filter(Boolean),
  );
}
