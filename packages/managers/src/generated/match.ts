import { type Item, tidyName } from '@plugport/readers';
import { isPrompt } from '@plugport/readers/formats';
import { groupBy } from '@plugport/utils';
import { covers } from '../common/targets.ts';
import type { Context, Managed } from '../model.ts';
import { formsOf, hasFilesOf, squeezed, writtenText } from './texts.ts';

/** What a tool's component is to a manager. */
export type Match =
  | { is: 'copy'; source: Item; differs?: boolean }
  | { is: 'generated'; differs?: boolean; dependency?: string }
  | { is: 'hand-written' };

/** Under different names, a text shorter than this is the same by chance. */
const TELLING_LENGTH = 40;

export function matcherOf(context: Context, managed: Managed): (item: Item) => Match {
  const { reading } = context;
  const forms = managed.items.flatMap((source) =>
    [source, ...(source.variants ?? []).map(({ item }) => item)]
      .flatMap((version) => formsOf(reading, version))
      .map((form) => ({ source, form })),
  );
  const byForm = groupBy(forms, ({ form }) => form);
  const names = managed.items.flatMap((source) => namesOf(source).map((name) => ({ source, name })));
  const byName = groupBy(names, ({ name }) => name);
  const texts = forms
    .filter(({ source }) => isPrompt(source))
    .map(({ form }) => form)
    .sort((a, b) => b.length - a.length);
  const isAllFromSources = (text: string): boolean =>
    texts.reduce((rest, each) => rest.replaceAll(each, ''), text) === '';

  return (item) => {
    const [{ file, tool, at }] = item.origins;
    const isListed = !at && managed.listed?.has(file) === true;
    const dependency = isListed ? managed.listed?.get(file) : undefined;
    if (dependency) return { is: 'generated', dependency };

    const own = formsOf(reading, item);
    const namesakes = new Set(namesOf(item).flatMap((name) => byName.get(name)?.map(({ source }) => source) ?? []));
    const isMarked = isPrompt(item) && managed.marker?.test(writtenText(reading, item)) === true;
    const isKnown = isListed || isMarked;
    const equals = own
      .flatMap((form) => byForm.get(form) ?? [])
      .filter(({ source, form }) => {
        if (!mayBecome(source, item) || !hasFilesOf(source, item)) return false;
        return namesakes.has(source) || (isPrompt(item) && (isKnown || form.length >= TELLING_LENGTH));
      })
      .map(({ source }) => source);
    const equal = bestOf(equals, item, namesakes);
    if (equal) return { is: 'copy', source: equal };

    const isJoined = item.kind === 'rules' && own.some((text) => isAllFromSources(text));
    if (isJoined && (isKnown || squeezed(item.body).length >= TELLING_LENGTH)) return { is: 'generated' };
    if (isMarked && item.kind === 'rules') {
      const endsWithSource = own.some((text) => texts.some((each) => text.endsWith(each)));
      const isExplained = managed.addsText === 'anywhere' || (managed.addsText === 'before' && endsWithSource);
      return { is: 'generated', differs: !isExplained };
    }

    const overwriting = [...namesakes].filter(
      (source) =>
        item.kind !== 'hooks' &&
        mayBecome(source, item) &&
        (isKnown || (managed.writes(tool, source.kind) && covers(targetsOf(source), tool))),
    );
    const source = bestOf(overwriting, item, namesakes);
    if (source) return { is: 'copy', source, differs: !managed.composed?.has(source) };
    return isKnown ? { is: 'generated' } : { is: 'hand-written' };
  };
}

function namesOf({ name, aliases = [] }: Item): string[] {
  return [name, ...aliases].map(tidyName);
}

function targetsOf({ kind, fields }: Item): string[] | undefined {
  return (kind === 'hooks' ? (fields.handler as Item['fields']) : fields).targets as string[] | undefined;
}

/** A rule may be read as a skill in a tool that does not switch it on, and managers write commands and agents as skills. */
function mayBecome(source: Item, item: Item): boolean {
  if (source.kind === item.kind || (isPrompt(source) && item.kind === 'skills')) return true;
  return source.kind === 'skills' && isPrompt(item) && item.kind !== 'agents';
}

/** Of several sources, the one that goes to the item's tool, has its name, and is of its kind. */
function bestOf(sources: Item[], item: Item, namesakes: Set<Item>): Item | undefined {
  const score = (source: Item): number =>
    Number(covers(targetsOf(source), item.origins[0].tool)) * 8 +
    Number(namesakes.has(source)) * 4 +
    Number(source.kind === item.kind) * 2 +
    Number(source.fields.matcher === item.fields.matcher);
  return sources.toSorted((a, b) => score(b) - score(a))[0];
}
