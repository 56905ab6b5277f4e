import { rootedGlob } from '@plugport/core';
import { asList, compact, groupBy, uniqueBy } from '@plugport/utils';
import { deny, namesIn } from '../formats/limits.ts';
import { AGENTS, type Item } from '../model.ts';
import { allFiles, behaviourOf, classOf, contentOf, haveFittingFiles, isPrompt, toolsOf } from './likeness.ts';
import { tidyName } from './names.ts';

/** Under different names, a text shorter than this is the same by chance. */
const TELLING_LENGTH = 40;

const USER_ONLY = 'disable-model-invocation';

/** Makes one item of all that say and do the same. */
export function foldCopies(items: Item[], keepsOriginals: boolean): Item[] {
  const folded = new Set<Item>();
  for (const [content, same] of groupBy(items, contentOf)) {
    // An original comes before the pointers to it, and gives the component its name.
    const ordered = same.toSorted((a, b) => Number(isPointer(a)) - Number(isPointer(b)));
    const inOneTool = mergeWhere(ordered, isSameRuleInOneTool);
    const byName = mergeWhere(inOneTool, (a, b) => isNamesake(a, b) && behavesAlike(a, b));
    const isTelling = content.length >= TELLING_LENGTH;
    const alike = mergeWhere(
      byName,
      (a, b) => behavesAlike(a, b) && isInOtherTools(a, b) && (isTelling || isPointer(b) || isLink(a, b)),
    );
    const saysTheSame = (a: Item, b: Item): boolean =>
      isPrompt(a) &&
      classOf(a) === classOf(b) &&
      haveFittingFiles(a, b) &&
      isInOtherTools(a, b) &&
      (isTelling || isNamesake(a, b));
    const kept = keepsOriginals ? mergeWhere(alike, saysTheSame, mergeTexts) : alike;
    keepRulesToTheirTools(kept);
    for (const item of kept) folded.add(item);
  }
  return items.filter((item) => folded.has(item));
}

function mergeWhere(items: Item[], belongs: (kept: Item, item: Item) => boolean, join = merge): Item[] {
  const kept: Item[] = [];
  for (const item of items) {
    const into = kept.find((each) => belongs(each, item));
    // What a manager's source keeps apart differs in its `targets` or variants.
    if (into && !(into.isManaged && item.isManaged)) join(into, item);
    else kept.push(item);
  }
  return kept;
}

const isNamesake = (a: Item, b: Item): boolean =>
  isPrompt(a) ? tidyName(a.name) === tidyName(b.name) : a.name === b.name;
const isPointer = ({ origins }: Item): boolean => origins[0].role === 'pointer';
const isLink = (a: Item, b: Item): boolean => a.origins.some(({ real }) => real === b.origins[0].real);
const isInOtherTools = (a: Item, b: Item): boolean => !toolsOf(a).some((tool) => toolsOf(b).includes(tool));
const behavesAlike = (a: Item, b: Item): boolean =>
  classOf(a) === classOf(b) && behaviourOf(a) === behaviourOf(b) && haveFittingFiles(a, b);

function isSameRuleInOneTool(a: Item, b: Item): boolean {
  return a.kind === 'rules' && b.kind === 'rules' && a.origins[0].tool === b.origins[0].tool;
}

/** The first one's frontmatter stays, with any limit of the other's. */
function mergeTexts(into: Item, item: Item): void {
  for (const origin of item.origins) {
    const isSameFile = into.origins.some(({ real }) => real === origin.real);
    if (origin.role === 'original') origin.role = isSameFile ? 'link' : 'copy';
    into.origins.push(origin);
  }
  into.notes.push(...item.notes);
  if (into.kind === 'agents') keepStricter(into, item.fields);
  into.files = allFiles([into, item]);
  if (into.kind === 'commands' && into.files.length > 0) into.kind = 'skills';
}

function merge(into: Item, item: Item): void {
  const [mine, theirs] = [compact(into.fields), compact(item.fields)];
  into.fields = { ...mine, ...theirs, ...mine };
  if (into.kind === 'rules')
    into.fields.paths =
      mine.paths && theirs.paths && uniqueBy([...asList(mine.paths), ...asList(theirs.paths)].map(String), rootedGlob);
  mergeTexts(into, item);
  if (classOf(into) !== 'skills') return;
  if (!(mine[USER_ONLY] && theirs[USER_ONLY])) delete into.fields[USER_ONLY];
  if (item.kind === 'skills' && !item.fields[USER_ONLY]) into.kind = 'skills';
  if (item.name !== into.name && !isPointer(item))
    into.notes.push({
      code: 'renamed',
      file: item.origins[0].file,
      message: `it is the same as ${into.name}, and goes by that name`,
    });
}

function keepStricter(into: Item, { tools, disallowedTools }: Item['fields']): void {
  const both = namesIn(into.fields.tools).filter((tool) => namesIn(tools).includes(tool));
  if (both.length > 0) into.fields.tools = both.join(', ');
  deny(into, namesIn(disallowedTools));
}

/** A text that is a rule in one tool and waits to be asked for in another must not become a rule there too. */
function keepRulesToTheirTools(same: Item[]): void {
  if (!same.some((item) => classOf(item) === 'skills')) return;
  for (const rule of same.filter((item) => item.kind === 'rules' && !item.isManaged && !toolsOf(item).includes(AGENTS)))
    rule.fields.targets = toolsOf(rule);
}
