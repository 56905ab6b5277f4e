import { toBoolean } from '@plugport/parser';
import { asText } from '@plugport/utils';
import type { Fields, Item } from '../model.ts';
import { note } from '../read/input.ts';

/** The keys by which other tools keep an agent from the model, or from the user. Claude's format has none. */
export const HIDING_KEYS = ['disable-model-invocation', 'infer', 'user-invocable', 'user-invokable', 'hidden'];

export function keepHidden(item: Item, native: Fields): void {
  if (toBoolean(native['disable-model-invocation'], false) || !toBoolean(native.infer, true)) makeUserOnly(item);
  if (toBoolean(native.hidden, false) || !toBoolean(native['user-invocable'] ?? native['user-invokable'], true)) {
    note(item, 'behaviour-lost', 'other clients cannot hide it from their list of agents');
  }
}

/** For a component that only a person may start. */
export function makeUserOnly(item: Item): void {
  if (item.kind !== 'agents') {
    item.fields['disable-model-invocation'] = true;
    item.isPlain = false;
    return;
  }
  const own = asText(item.fields.description) ?? '';
  item.fields.description = `Use only when the user asks for this agent by name. ${own}`.trim();
  note(item, 'behaviour-lost', 'only its description keeps the model from starting it');
}
