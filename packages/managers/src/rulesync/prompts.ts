import {
  type Fields,
  type Input,
  type Item,
  makeReadOnly,
  note,
  noteLostLimit,
  readMarkdown,
  translate,
  withFiles,
} from '@plugport/readers';
import { carryFields } from '@plugport/readers/formats';
import { isRecord, valueAt } from '@plugport/utils';
import { fieldsIn } from '../common/files.ts';
import { addVariant, limitTargets, targetNamed, versionOf } from '../common/targets.ts';
import type { Context } from '../model.ts';

const INVOCATION = ['disable-model-invocation', 'user-invocable'];
const SHARED = {
  agents: ['name', 'description'],
  commands: ['description'],
  skills: ['name', 'description', ...INVOCATION, 'license', 'compatibility', 'metadata'],
};
const LIMIT = /tools$|^permissions?$|^(?:hidden|disable|sandbox_mode|disable-model-invocation|user-invocable)$/i;

/** The text is in Claude's spelling. So is the section `claudecode`, which therefore gives every tool its fields. */
export function readPrompt(context: Context, input: Input, kind: keyof typeof SHARED): Item | undefined {
  const { item, native } = readMarkdown(input, kind);
  if (kind === 'skills') withFiles(item, input);
  const { targets, claudecode, ...rest } = native;
  const shared = Object.fromEntries(Object.entries(rest).filter(([key]) => SHARED[kind].includes(key)));
  if (!translate(item, { ...shared, ...fieldsIn(claudecode) }, input, { isClaude: true })) return undefined;
  item.isPlain = false;
  limitTargets(context, item, targets);
  for (const [key, value] of Object.entries(rest).filter(([name]) => !(name in shared))) {
    const target = isRecord(value) ? targetNamed(context, key) : undefined;
    if (target) readSection(item, target, key, fieldsIn(value));
    else carryFields(item, { [key]: value }, []);
  }
  return item;
}

/** What Claude's format can say of another tool's section becomes that tool's variant. The rest is named. */
function readSection(item: Item, target: string, name: string, section: Fields): void {
  const version = versionOf(item);
  const isAgent = item.kind === 'agents';
  for (const [key, value] of Object.entries(section)) {
    const isOff = value === false || value === null;
    if (key === 'description' || (!isAgent && [...INVOCATION, 'argument-hint'].includes(key)))
      version.fields[key] = value;
    else if (valueAt(value, ['allow_implicit_invocation']) === false) version.fields['disable-model-invocation'] = true;
    else if (isAgent && ((key === 'readonly' && value === true) || value === 'read-only')) makeReadOnly(version);
    else if (LIMIT.test(key) && isOff === (key === 'user-invocable') && key !== 'allowed-tools')
      noteLostLimit(item, `\`${name}.${key}\` is left out`);
    else note(item, 'field-dropped', `\`${name}.${key}\` is left out`);
  }
  addVariant(item, target, version);
}
