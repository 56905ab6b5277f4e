import type { Kind } from '@plugport/core';
import { asList, asText, readFrontmatter } from '@plugport/utils';
import type { Fields, Input, Item } from '../model.ts';
import { newItem, note, textOf } from '../read/input.ts';

/** Keys that change what a component does. Any other that is left over concerns only looks. */
const BEHAVIOUR =
  /^(?:handoffs|temperature|top_p|resources|mcp-?servers|mcp_servers|hooks|agents|auto_execution_mode)$/i;

/** A Markdown file as an item without fields, and the frontmatter that is still to be translated. */
export function readMarkdown(input: Input, kind: Kind): { item: Item; native: Fields } {
  const { fields, body, bodyLine, problem, strict } = readFrontmatter(textOf(input));
  const item = newItem(input, kind, { body, bodyLine });
  if (kind === 'skills') item.isPlain = strict && fields.name === input.name && fields.description !== undefined;
  if (problem?.kind === 'foreign') note(item, 'behaviour-lost', `${problem.cause}, so it stays in the body`);
  return { item, native: fields };
}

/** Copies the keys that mean the same in Claude Code, and reports those that neither are copied nor were `handled`. */
export function carryFields(
  item: Item,
  native: Fields,
  carried: readonly string[],
  handled: readonly string[] = [],
): void {
  for (const [key, value] of Object.entries(native)) {
    if (value === null || value === '' || handled.includes(key)) continue;
    if (carried.includes(key) || key === 'targets') item.fields[key] = value;
    else if (!BEHAVIOUR.test(key) || value === 0 || ['[]', '{}'].includes(JSON.stringify(value)))
      note(item, 'field-dropped', `\`${key}\` is left out`);
    else if (key === 'hooks') {
      note(
        item,
        /pre|before|permission/i.test(Object.keys(value as object).join()) ? 'guard-weakened' : 'behaviour-lost',
        'its own hooks expect its tool, and run nowhere else',
      );
    } else note(item, 'behaviour-lost', `\`${key}\` is left out`);
  }
}

/** A name that Claude Code does not know would go to its API as it is, so only the family of one of Claude's is kept. */
export function carryModel(item: Item, value: unknown): void {
  const names = asList(value).flatMap((each) => asText(each) ?? []);
  const family = /sonnet|opus|haiku|fable/i.exec(names.join(' '))?.[0].toLowerCase();
  if (family) item.fields.model = family;
  else if (names.some((name) => !/^(?:auto|inherit|default)$/i.test(name)))
    note(item, 'model-unmapped', `its model ${names[0]} is left out, so the current one is used`);
}
