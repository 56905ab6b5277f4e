// Which file of a local source an output is made from, so that an edit can go there instead.
import { join, posix } from 'node:path';
import { componentsOf, keyOf, type Plugin, type Skill } from '@plugport/core';
import { type Claim, createInspector, editedSections, type Install, isWhole, type Store } from '@plugport/installer';
import { isInside, relativePath, toPosix } from '@plugport/utils';

/** Nothing for output that no single file stands behind, such as the runtime. */
export function sourceFileOf(store: Store, plugin: Plugin, install: Install, claim: Claim): string | undefined {
  const tree = join(store.support, 'plugins', install.plugin);
  if (isInside(tree, claim.path)) {
    const path = relativePath(tree, claim.path);
    return plugin.files.some((file) => file.path === path) ? join(plugin.root, path) : undefined;
  }
  const key = componentOf(store, install, claim);
  const variants = (plugin.variants ?? []).filter(({ target }) => target === install.target);
  const components = [...variants.map(({ component }) => component), ...componentsOf(plugin), plugin.instructions];
  const component = components.find((each) => each && keyOf(each) === key);
  if (!component) return undefined;
  const other = component.kind === 'skills' ? otherFileOf(component as Skill, install, claim) : undefined;
  return other ?? join(plugin.root, component.file);
}

function componentOf(store: Store, { names }: Install, claim: Claim): string | undefined {
  if (claim.type === 'block' && claim.sections) {
    const edited = editedSections(String(createInspector().partAt(claim)), claim.sections);
    const suspects = edited.length > 0 ? edited : claim.sections;
    return suspects.length === 1 ? suspects[0]?.component : undefined;
  }
  if (claim.component !== undefined || !isWhole(claim) || isInside(store.support, claim.path)) return claim.component;
  // A version 1 lock has only the names to go by.
  const words = relativePath(store.root, claim.path)
    .split('/')
    .slice(2)
    .map((word) => word.replace(/\..*/, ''));
  const keys = Object.keys(names).filter((key) => words.includes(names[key] as string));
  return keys.length === 1 ? keys[0] : undefined;
}

function otherFileOf(skill: Skill, { names }: Install, claim: Claim): string | undefined {
  const name = names[keyOf(skill)] ?? skill.id;
  const file = skill.files.find(({ path }) => toPosix(claim.path).endsWith(posix.join('/', name, path)));
  return file && join(skill.dir, file.path);
}
