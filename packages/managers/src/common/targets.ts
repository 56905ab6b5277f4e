import { type Input, type Item, leave, namesIn, note } from '@plugport/readers';
import { AGENTS } from '@plugport/readers/model';
import { canonical, own, unique } from '@plugport/utils';
import type { Context } from '../model.ts';

/** The managers' names for tools, where they are not plugport's. */
const NAMES: Record<string, string> = {
  claudecode: 'claude',
  'claudecode-legacy': 'claude',
  codexcli: 'codex',
  agentsmd: 'codex',
  agentsskills: 'codex',
  'agent-skills': 'codex',
  copilotcli: 'copilot',
  geminicli: 'gemini',
  'gemini-cli': 'gemini',
  factory: 'droid',
  factorydroid: 'droid',
  'kiro-cli': 'kiro',
  'kiro-ide': 'kiro',
  antigravity2: 'antigravity',
  'antigravity-cli': 'antigravity',
  'antigravity-ide': 'antigravity',
  qwencode: 'qwen',
  kilocode: 'kilo',
  'kimi-code': 'kimi',
  grokcli: 'grok',
  'grok-build': 'grok',
};

export function targetNamed({ tools }: Context, written: string): string | undefined {
  const name = own(NAMES, written.toLowerCase()) ?? written.toLowerCase();
  return tools.find(({ id, aliases }) => id === name || aliases?.includes(name))?.id;
}

/** The ids for a manager's list of tools. Nothing for every tool. */
export function targetsNamed(context: Context, listed: unknown): string[] | undefined {
  const names = namesIn(listed);
  if (listed === undefined || listed === null || names.includes('*') || names.includes('all')) return undefined;
  return unique(names.flatMap((name) => targetNamed(context, name) ?? []));
}

/** Gives a component its `targets`. One that is only for tools that plugport lacks keeps their names, and goes to no other. */
export function limitTargets(context: Context, item: Item, listed: unknown): void {
  const ids = targetsNamed(context, listed);
  if (!ids) return;
  const unknown = namesIn(listed).filter((name) => !targetNamed(context, name));
  item.fields.targets = ids.length > 0 ? ids : unknown;
  if (unknown.length > 0) note(item, 'target-unknown', `plugport does not write for ${unknown.join(', ')}`);
}

/** Takes tools out of the `targets` of a component's fields, or of a hook's handler. */
export function exceptTargets({ tools }: Context, fields: Item['fields'], ids: readonly string[]): void {
  if (ids.length > 0)
    fields.targets = namesIn(fields.targets ?? tools.map(({ id }) => id)).filter((id) => !ids.includes(id));
}

/** Gives one tool its own version of a component, if that differs and the component goes there. */
export function addVariant(main: Item, target: string, version: Item): void {
  const { targets: _targets, ...fields } = version.fields;
  const { targets, ...mainFields } = main.fields;
  if (targets !== undefined && !namesIn(targets).includes(target)) return;
  if (main.variants?.some((variant) => variant.target === target)) return;
  if (version.body === main.body && canonical(fields) === canonical(mainFields)) return;
  if (version.kind !== main.kind) note(main, 'behaviour-lost', `in ${target} it now applies as it does in other tools`);
  else main.variants = [...(main.variants ?? []), { target, item: { ...version, fields, files: main.files } }];
}

/** A copy that can be changed to make a variant. */
export function versionOf(item: Item): Item {
  return { ...item, fields: { ...item.fields }, notes: [], origins: [{ ...item.origins[0] }], variants: undefined };
}

/** The tools that a whole project is for say where to install the plugin, and do not limit its components. */
export function nameProjectTargets(context: Context, input: Input, listed: unknown): void {
  const ids = targetsNamed(context, listed);
  if (!ids || namesIn(listed).length === 0) return;
  const unknown = namesIn(listed).filter((name) => !targetNamed(context, name));
  if (ids.length > 0) leave(input, 'not-imported', `for the tools that it names, install the plugin with --to ${ids}`);
  if (unknown.length > 0) leave(input, 'not-imported', `plugport does not write for ${unknown.join(', ')}`);
}

/** Whether a list of targets has the files of `tool` written. AGENTS.md and `.agents/skills` are written for several. */
export function covers(targets: readonly string[] | undefined, tool: string): boolean {
  return targets === undefined || targets.includes(tool === AGENTS ? 'codex' : tool);
}
