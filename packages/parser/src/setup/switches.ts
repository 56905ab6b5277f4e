import { type Component, componentsOf, filterComponents, isPromptKind, keyOf, type Plugin } from '@plugport/core';
import { asList, below, own, toPosix, valueAt } from '@plugport/utils';
import { LIMITS } from '../files/limits.ts';
import type { Settings } from './settings.ts';

type Owner = Pick<Plugin, 'root' | 'name' | 'origin'>;
type Switched = Pick<Component, 'kind' | 'id' | 'file'> & { aliases?: string[] };

/** Takes out of a plugin what any of these settings turn off, and names it. */
export function honourSwitches(plugin: Plugin, all: Settings[]): Plugin {
  const settings = all.filter(({ values }) => Object.keys(values).length > 0);
  if (settings.length === 0) return plugin;
  const say = ({ file }: Component, message: string): unknown =>
    plugin.findings.push({ code: 'turned-off', file, message });
  const isOn = (component: Component): boolean => {
    for (const { file, values } of settings) {
      const key = switchedOffBy(plugin, component, values);
      if (key) return !say(component, `${keyOf(component)} stays off, by \`${key}\` in ${file}`);
    }
    return true;
  };
  const on = filterComponents(plugin, isOn);
  forgetOthers(plugin, on);
  // In place, because a person's skill reads its files only when asked, and a copy would ask.
  for (const prompt of [...on.skills, ...on.commands]) {
    const by = settings.find(({ values }) => overrideOf(plugin, prompt, values) === 'user-invocable-only');
    if (!by || !prompt.modelInvocable) continue;
    Object.assign(prompt, { modelInvocable: false, wellFormed: false });
    prompt.fields = { ...prompt.fields, 'disable-model-invocation': true };
    say(prompt, `${keyOf(prompt)} is only for you to type, as ${by.file} has it`);
  }
  return { ...on, instructions: plugin.instructions && isOn(plugin.instructions) ? plugin.instructions : undefined };
}

/** The same for one component of a project or a person that is not parsed into a plugin. */
export function switchOf(
  root: string,
  component: Switched,
  values: Settings['values'],
): { key: string; isUserOnly?: boolean } | undefined {
  const owner: Owner = { root, name: '', origin: 'project' };
  const key = switchedOffBy(owner, component, values);
  if (key) return { key };
  const isTyped = component.kind === 'skills' || component.kind === 'commands';
  if (!isTyped || overrideOf(owner, component, values) !== 'user-invocable-only') return undefined;
  return { key: own(values, 'skillOverrides') ? 'skillOverrides' : 'permissions.deny', isUserOnly: true };
}

/** What was found in a component that stays off is of no interest. */
function forgetOthers(whole: Plugin, on: Plugin): void {
  const kept = new Set(componentsOf(on).map(keyOf));
  const off = new Set(
    componentsOf(whole)
      .map(keyOf)
      .filter((key) => !kept.has(key)),
  );
  whole.findings.splice(
    0,
    Number.POSITIVE_INFINITY,
    ...whole.findings.filter(({ component = '' }) => !off.has(component)),
  );
}

/** The key of the setting that turns a component off, if one does. */
function switchedOffBy(plugin: Owner, component: Switched, values: Settings['values']): string | undefined {
  const { kind, id, file } = component;
  const name = plugin.origin === 'plugin' ? `${plugin.name}:${id}` : id;
  const lists = (key: string, item: string): boolean =>
    asList(own(values, key)).some((each) => each === item || valueAt(each, ['serverName']) === item);
  const denies = (...rules: string[]): string | undefined =>
    asList(valueAt(values, ['permissions', 'deny'])).some((rule) => rules.includes(String(rule)))
      ? 'permissions.deny'
      : undefined;
  if (kind === 'hooks') return values.disableAllHooks === true ? 'disableAllHooks' : undefined;
  if (kind === 'agents') return denies(`Agent(${name})`, `Task(${name})`);
  if (kind === 'rules') return isExcluded(below(plugin.root, file), values) ? 'claudeMdExcludes' : undefined;
  if (kind === 'mcp') {
    const server = plugin.origin === 'plugin' ? `plugin:${name}` : id;
    const keys = [
      'disabledMcpServers',
      'deniedMcpServers',
      ...(file === '.mcp.json' ? ['disabledMcpjsonServers'] : []),
    ];
    const tools = `mcp__${server.replace(/[^\w-]/g, '_')}`;
    return keys.find((key) => lists(key, server)) ?? denies(tools, `${tools}__*`);
  }
  if (!isPromptKind(kind)) return undefined;
  return overrideOf(plugin, component, values) === 'off' ? 'skillOverrides' : undefined;
}

/** A rule that denies a skill keeps it from the model, and leaves it for the user to type. */
function overrideOf({ origin, name }: Owner, { id, aliases = [] }: Switched, values: Settings['values']): unknown {
  const names = origin === 'plugin' ? [`${name}:${id}`] : [id, ...aliases];
  const override = names.map((each) => valueAt(values, ['skillOverrides', each])).find(Boolean);
  const denied = asList(valueAt(values, ['permissions', 'deny'])).some((rule) =>
    names.some((each) => [`Skill(${each})`, `Skill(${each} *)`, `Skill(${each}:*)`].includes(String(rule))),
  );
  return override !== 'off' && denied ? 'user-invocable-only' : override;
}

function isExcluded(path: string, values: Settings['values']): boolean {
  const globs = asList(values.claudeMdExcludes).filter((glob): glob is string => typeof glob === 'string');
  if (globs.length === 0) return false;
  const picomatch: typeof import('picomatch') = require('picomatch/posix');
  return globs.some(
    (glob) => glob !== '' && glob.length <= LIMITS.pattern && picomatch(glob, { dot: true })(toPosix(path)),
  );
}
