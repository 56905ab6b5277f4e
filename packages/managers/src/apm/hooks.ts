import { posix } from 'node:path';
import { configOf, type Fields, fileNamed, type Input, type Item, PROJECT, tolerant } from '@plugport/readers';
import { asText, compact } from '@plugport/utils';
import { mappingAt } from '../common/files.ts';
import { hooksIn, IN_PROJECT, nameHook } from '../common/hooks.ts';
import { targetNamed } from '../common/targets.ts';
import type { Context } from '../model.ts';

/** A file has Claude's shape or Copilot's, with or without `hooks` around it. `<tool>-hooks.json` is for that tool only. */
export function readHooks(context: Context, input: Input): Item[] {
  const config = configOf(input);
  const at = 'hooks' in config ? ['hooks'] : [];
  const events = Object.entries(at.length > 0 ? mappingAt(config, 'hooks') : config);
  const only = targetNamed(context, /(\w+)-hooks$/.exec(input.name)?.[1] ?? '');
  return events.flatMap(([event, list]) => {
    if (at.length === 0 && !Array.isArray(list)) return [];
    if (only && only !== 'claude') {
      nameHook(input, event, `its ${event} hook expects ${only}'s own payload, so it is not imported`);
      return [];
    }
    const reshape = (handler: Fields): Fields => compact({ ...toHandler(input, handler), targets: only && [only] });
    return tolerant(input, () => hooksIn(context, input, list, [...at, event], reshape)) ?? [];
  });
}

/** The package's root is the project's, and `./` starts at the hook's file or there. */
function toHandler(
  input: Input,
  { bash, powershell: _windows, command, timeoutSec, timeout, ...rest }: Fields,
): Fields {
  const folder = posix.dirname(input.entry.path);
  const spelled = asText(command ?? bash)
    ?.replace(/(?<!\S)\.\/([\w./-]+)/g, (found, path: string) => {
      const entry = fileNamed(input, folder, path) ?? fileNamed(input, '.apm', path) ?? fileNamed(input, '', path);
      return entry ? `${IN_PROJECT}/${entry.path}` : found;
    })
    .replace(/\$\{(?:CLAUDE_|CURSOR_|KIRO_)?PLUGIN_ROOT\}/g, `\${${PROJECT}}`);
  return { ...rest, command: spelled, timeout: timeout ?? timeoutSec };
}
