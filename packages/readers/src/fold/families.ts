import { asList, groupBy, unique } from '@plugport/utils';
import { AGENTS, type Family, type Item } from '../model.ts';
import {
  alikePairs,
  allFiles,
  behaviourOf,
  classOf,
  contentOf,
  haveFittingFiles,
  isPrompt,
  type Pair,
  toolsOf,
} from './likeness.ts';

/** How alike two texts have to be to count as versions of one: with one name, and with two. */
const NAMESAKES = 0.6;
const STRANGERS = 0.75;

/** Gathers the versions that different tools have of one component. `nearCopies` are those that differ only a little. */
export function gatherFamilies(items: Item[]): { families: Family[]; nearCopies: Pair[] } {
  const groups = new Map(items.map((item) => [item, [item]]));
  const join = (a: Item, b: Item): void => {
    const [first = [], second = []] = [groups.get(a), groups.get(b)];
    if (first === second || !first.every((one) => second.every((other) => mayBeVersions(one, other)))) return;
    first.push(...second);
    for (const item of second) groups.set(item, first);
  };
  const joinAll = (keyOf: (item: Item) => string, some: Item[]): void => {
    for (const [first, ...rest] of groupBy(some, keyOf).values()) for (const item of rest) join(first as Item, item);
  };

  const isMixed = new Set(items.flatMap(toolsOf)).size > 1;
  const pairs = isMixed ? alikePairs(items.filter(isPrompt), NAMESAKES).filter(isNear) : [];
  // What is typed or called by one name is one component. Two rules of one name may be about different things.
  joinAll(
    (item) => `${classOf(item)} ${item.name}`,
    items.filter(({ kind }) => kind !== 'rules' && kind !== 'hooks'),
  );
  joinAll(
    contentOf,
    items.filter(({ kind }) => kind === 'rules'),
  );
  for (const { first, second } of pairs.filter((pair) => pair.first.name === pair.second.name)) join(first, second);
  // A variant takes its family's name, which nobody misses in a rule.
  for (const { first, second } of pairs.filter((pair) => pair.first.kind === 'rules')) join(first, second);

  const order = new Map(items.map((item, index) => [item, index]));
  const families = [...new Set(groups.values())].map((versions) => familyOf(versions, order));
  return { families, nearCopies: pairs };
}

function isNear({ first, second, likeness }: Pair): boolean {
  if (classOf(first) !== classOf(second) || sharesTool(first, second)) return false;
  return first.name === second.name || (likeness >= STRANGERS && behaviourOf(first) === behaviourOf(second));
}

function sharesTool(a: Item, b: Item): boolean {
  return toolsOf(a).some((tool) => toolsOf(b).includes(tool));
}

/** A tool gets one version, and a skill's versions share its other files. */
function mayBeVersions(a: Item, b: Item): boolean {
  // A variant is named for a target, and neither a manager nor AGENTS.md is one.
  const isNoVariant = (item: Item): boolean => item.isManaged === true || toolsOf(item).includes(AGENTS);
  if (isNoVariant(a) && isNoVariant(b)) return false;
  return classOf(a) === classOf(b) && !sharesTool(a, b) && haveFittingFiles(a, b);
}

/** The main version, which any other tool gets, is the one that belongs to no one tool, or else to the most. */
function familyOf(versions: Item[], order: Map<Item, number>): Family {
  const weight = (item: Item): number =>
    toolsOf(item).includes(AGENTS) ? versions.length * 100 : toolsOf(item).length;
  const [main, ...others] = versions.toSorted(
    (a, b) =>
      Number(b.isManaged ?? false) - Number(a.isManaged ?? false) ||
      weight(b) - weight(a) ||
      (order.get(a) ?? 0) - (order.get(b) ?? 0),
  ) as [Item, ...Item[]];
  const files = allFiles(versions);
  const kind = versions.some((item) => item.kind === 'skills') ? 'skills' : main.kind;
  for (const item of others.length > 0 ? versions : []) Object.assign(item, { kind, files, isPlain: false });
  const targets = versions.every(({ fields }) => fields.targets) ? versions.flatMap(toolsOf) : undefined;
  const handWritten = others.flatMap((item) => toolsOf(item).map((target) => ({ target, item })));
  if (main.isManaged) {
    // A manager's `targets` and variants hold, except for a tool that has a hand-written version.
    const owners = handWritten.map(({ target }) => target);
    if (main.fields.targets) main.fields.targets = unique([...asList(main.fields.targets), ...owners]);
    const stated = (main.variants ?? []).filter(({ target }) => !owners.includes(target));
    for (const { item } of stated) Object.assign(item, { kind, files });
    for (const item of others) item.fields.targets = undefined;
    return { main, variants: [...stated, ...handWritten] };
  }
  if (others.length > 0) for (const item of versions) item.fields.targets = item === main ? targets : undefined;
  return { main, variants: handWritten };
}
