import { posix } from 'node:path';
import { attempt } from '@plugport/parser';
import { type Fields, folder, type Input, type Item, leave, note } from '@plugport/readers';
import { asList, asText, isRecord, own, valueAt } from '@plugport/utils';
import { fieldsIn, fromFile, readPlaces, yamlOf } from '../common/files.ts';
import {
  addVariant,
  covers,
  exceptTargets,
  limitTargets,
  nameProjectTargets,
  targetNamed,
  targetsNamed,
} from '../common/targets.ts';
import type { Context, Managed } from '../model.ts';
import { toHooks, toServer } from './configs.ts';
import { toAgent, toContext, toRule, toSkill, toWorkflow } from './prompts.ts';
import { type Resource, readResource, readVariables } from './resource.ts';

const READERS: Record<string, (resource: Resource, context: Context) => Item | Item[] | undefined> = {
  context: toContext,
  rule: toRule,
  agent: toAgent,
  skill: toSkill,
  workflow: toWorkflow,
  mcp: toServer,
  hooks: toHooks,
};

export function readXcaffold(context: Context): Managed {
  const variables = readVariables(context);
  const project = fromFile(context, ['project.xcaf', '.xcaffold/project.xcaf'], (input) =>
    readProject(context, readResource(input, variables)),
  );
  const resources: Resource[] = [];
  const collect = (input: Input): undefined => {
    resources.push(readResource(input, variables));
  };
  readPlaces(context, [folder('xcaf', /\.xcaf$/, collect)]);

  const baseOf = (override: Resource): Resource | undefined => {
    const { path } = override.input.entry;
    const basePath = path.replace(/\.[^./]+\.xcaf$/, '.xcaf');
    const isOverride = override.provider !== undefined && targetNamed(context, override.provider) !== undefined;
    return isOverride ? resources.find(({ input }) => input.entry.path === basePath) : undefined;
  };
  const bases = new Map(resources.map((resource) => [resource, baseOf(resource)]));
  const composed = new Set<Item>();
  const items = resources
    .filter((resource) => !bases.get(resource))
    .flatMap((resource) => {
      const found = itemsOf(context, resource);
      for (const override of resources.filter((each) => bases.get(each) === resource))
        found.push(...applyOverride(context, found, resource, override));
      if (resource.kind === 'workflow') for (const item of found) composed.add(item);
      return found;
    });
  const tools = targetsNamed(context, project?.targets ?? []);
  return { items, composed, writes: (tool) => covers(tools, tool), listed: listedInState(context) };
}

function readProject(context: Context, { input, fields }: Resource): Fields {
  nameProjectTargets(context, input, fields.targets);
  if (fields.extends) leave(input, 'not-imported', `what it inherits from ${fields.extends} is not read`);
  if (fields['target-options']) leave(input, 'not-imported', 'its `target-options` are left out');
  return fields;
}

function itemsOf(context: Context, resource: Resource): Item[] {
  const { input, kind } = resource;
  const read = own(READERS, kind);
  if (kind === 'project') readProject(context, resource);
  else if (kind === 'settings' || kind === 'policy')
    leave(input, 'limit-kept', `a plugin has no counterpart of \`kind: ${kind}\``);
  else if (!read) leave(input, 'not-imported', `a plugin has no counterpart of \`kind: ${kind}\``);
  const items = asList(
    attempt(context.reading.files, { file: input.entry.path }, () => read?.(resource, context)),
  ) as Item[];
  for (const item of items) applyTargets(context, item, resource);
  return items;
}

/** `targets` lists the tools, or maps each to its options. For a workflow, that map only takes tools out. */
function applyTargets(context: Context, item: Item, { kind, fields: { targets } }: Resource): void {
  const options = Object.entries(fieldsIn(targets));
  const names = isRecord(targets) ? Object.keys(targets) : asList(targets);
  const holder = item.kind === 'hooks' ? { ...item, fields: item.fields.handler as Fields } : item;
  if (names.length > 0 && kind !== 'workflow') limitTargets(context, holder, names);
  const skipped = options.filter(([, each]) => valueAt(each, ['skip-synthesis']) === true).map(([name]) => name);
  if (kind === 'workflow') exceptTargets(context, holder.fields, targetsNamed(context, skipped) ?? []);
  for (const [name] of options.filter(([, each]) => valueAt(each, ['provider'])))
    note(item, 'field-dropped', `\`targets.${name}.provider\` is left out`);
}

/** An override's fields and body replace those of its base. Hooks have no variants, so those that it gives are returned. */
function applyOverride(context: Context, items: Item[], base: Resource, override: Resource): Item[] {
  const target = targetNamed(context, override.provider ?? '') ?? '';
  const merged = Object.entries(override.fields).map(([key, value]) => [
    key,
    isRecord(value) ? { ...fieldsIn(base.fields[key]), ...value } : value,
  ]);
  const fields = { ...base.fields, ...Object.fromEntries(merged) };
  const versions = itemsOf(context, {
    ...base,
    input: override.input,
    fields,
    body: override.body.trim() ? override.body : base.body,
  });
  if (base.kind === 'hooks') {
    for (const item of items) exceptTargets(context, item.fields.handler as Fields, [target]);
    for (const item of versions) (item.fields.handler as Fields).targets = [target];
    return versions;
  }
  for (const [index, item] of items.entries()) {
    const version = versions[index];
    if (version) addVariant(item, target, version);
    else exceptTargets(context, item.fields, [target]);
  }
  return [];
}

/** The state file has paths from each tool's folder, or from the project's root after `root:`. */
function listedInState(context: Context): Managed['listed'] {
  const path = '.xcaffold/project.xcaf.state';
  const state = context.reading.git?.ignores(path, false) ? undefined : fromFile(context, [path], yamlOf);
  const paths = Object.entries(fieldsIn(state?.targets)).flatMap(([name, each]) => {
    const base = context.tools.find(({ id }) => id === targetNamed(context, name))?.folder ?? `.${name}`;
    const written = asList(valueAt(each, ['artifacts'])).flatMap(
      (artifact) => asText(valueAt(artifact, ['path'])) ?? [],
    );
    return written.map((file) => (file.startsWith('root:') ? file.slice('root:'.length) : posix.join(base, file)));
  });
  return new Map(paths.map((file) => [file, undefined]));
}
