import { makeUserOnly } from '../formats/hidden.ts';
import { namesIn } from '../formats/limits.ts';
import { AGENTS, type Item, type Reading, type Switches } from '../model.ts';

/** Leaves out what a tool's settings turn off. `targets` are the ids of every target. */
export function applySwitches(
  items: Item[],
  reading: Reading,
  tool: string,
  switches: Switches,
  targets: readonly string[],
): Item[] {
  return items.filter((item) => {
    const [{ tool: owner, file }] = item.origins;
    // The skills of no one tool are loaded by this one too.
    const found = owner === tool || (owner === AGENTS && item.kind === 'skills') ? switches(item) : undefined;
    if (!found) return true;
    const state = found.isUserOnly ? 'is only for you to start' : `stays off${owner === tool ? '' : ` in ${tool}`}`;
    reading.left.push({ code: 'turned-off', file, tool, message: `${item.name} ${state}, by \`${found.key}\`` });
    if (found.isUserOnly) makeUserOnly(item);
    else if (owner === tool) return false;
    else item.fields.targets = namesIn(item.fields.targets ?? targets).filter((id) => id !== tool);
    return true;
  });
}
