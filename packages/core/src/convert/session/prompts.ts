import { posix } from 'node:path';
import type { SessionPrompt } from '@plugport/runtime';
import { below, relativePath, unique } from '@plugport/utils';
import type { Conversion } from '../../model/conversion.ts';
import { keyOf } from '../../model/kinds.ts';
import type { Invocable, Plugin, Prompt, Skill } from '../../model/plugin.ts';
import { nameOf } from '../../names.ts';
import { pluginRoot } from '../../places.ts';
import { locationOf } from '../../prose/spell.ts';
import { allowedRules, bridgedShells } from './shells.ts';

/** What the bridge has to know of the plugin's prompts. `from` is the folder of its script. */
export function sessionPrompts(c: Conversion, owners: Prompt[], from: string): SessionPrompt[] {
  const owning = new Set(owners);
  return unique<Prompt>([...c.plugin.commands, ...c.plugin.skills, ...owners]).map((prompt) => {
    const shells = bridgedShells(c).get(prompt as Invocable);
    const runsCode = shells !== undefined || owning.has(prompt);
    return {
      key: keyOf(prompt),
      name: nameOf(c, prompt),
      claude: claudeName(c.whole, prompt),
      folder: runsCode && prompt.kind === 'skills' ? relativePath(from, folderOf(c, prompt as Skill)) : undefined,
      shells,
      allowed: shells && allowedRules(prompt as Invocable),
    };
  });
}

export function claudeName({ origin, name }: Plugin, { id }: Prompt): string {
  return origin === 'plugin' ? `${name}:${id}` : id;
}

/** A hook's script may reach for the plugin's other files, so it runs in the copy of the whole plugin. */
function folderOf(c: Conversion, skill: Skill): string {
  if (c.plugin.origin === 'plugin' && skill.hooks) return below(pluginRoot(c), posix.dirname(skill.file));
  return c.names.has(keyOf(skill)) ? locationOf(c, skill) : skill.dir;
}
