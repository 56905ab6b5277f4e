// The list that `freeze` writes and `install --file` reads. docs/machines.md describes it.
import type { Options } from '@plugport/core';
import { SCOPES, type Scope } from '@plugport/core';
import {
  asList,
  compact,
  isRecord,
  mappingOf,
  PlugportError,
  readSettingsFile,
  valueAt,
  yamlLibrary,
} from '@plugport/utils';
import { findTarget } from '../choose/targets.ts';
import { checkOptions } from '../session/given-options.ts';

/** One plugin, with the tools that have it alike. */
export interface FrozenPlugin extends Omit<Options, 'rolledOut'> {
  /** What `sync` carries: `claude`, the tools of `--from`, or one of Claude Code's plugins as `name@marketplace`. */
  sync?: string[];
  /** Anything that `install` takes. Beside `sync`, where to get that plugin if Claude Code does not have it. */
  source?: string;
  /** Which plugin of a marketplace. */
  plugin?: string;
  /** A commit, a package's version or a download's digest. Without it, the newest is taken. */
  pin?: string;
  /** The same for a plugin that its marketplace keeps elsewhere. */
  pluginPin?: string;
  /** The tools whose set-ups are read in the source's folder. */
  from?: string[];
  to: string[];
}

export interface FrozenList {
  scope?: Scope;
  plugins: FrozenPlugin[];
}

const KEYS =
  'sync source plugin pin pluginPin from to only skip disabled models instructions onDemand gitignore copy flags'.split(
    ' ',
  );

export function formatList({ scope, plugins }: FrozenList): string {
  const command = `plugport install${scope === 'global' ? ' -g' : ''} --file <this file>`;
  const listed = plugins.map((plugin) => compact({ ...plugin, sync: plugin.sync?.join(',') }));
  const body = yamlLibrary().dump({ scope, plugins: listed }, { flowLevel: 3, lineWidth: -1, noRefs: true });
  return `# To get the same on another machine: ${command}\n${body}`;
}

export function readList(file: string): FrozenList {
  const { value, faultsFrom } = readSettingsFile(file, 'list', '"plugport freeze" prints one.');
  const scope = mappingOf(value, ['scope', 'plugins'], faultsFrom()).text('scope');
  if (scope !== undefined && !SCOPES.includes(scope as Scope))
    throw faultsFrom()('scope', `scope does not take ${scope}`, `It takes ${SCOPES.join(', ')}.`);
  const plugins = asList(valueAt(value, ['plugins']) || []).map((entry): FrozenPlugin => {
    const start = isRecord(entry) ? String(entry.plugin ?? entry.source ?? entry.sync) : String(entry);
    const fault = faultsFrom(start);
    const { text, list, flag, table } = mappingOf(entry, KEYS, fault);
    const plugin = {
      ...{
        sync: list('sync'),
        source: text('source'),
        plugin: text('plugin'),
        pin: text('pin'),
        pluginPin: text('pluginPin'),
      },
      ...{
        from: list('from'),
        to: list('to') ?? [],
        only: list('only'),
        skip: list('skip'),
        disabled: list('disabled'),
      },
      ...{
        models: table('models'),
        instructions: flag('instructions'),
        onDemand: flag('onDemand'),
        gitignore: flag('gitignore'),
        copy: flag('copy'),
        flags: table('flags'),
      },
    };
    if (!plugin.source && !plugin.sync) throw fault(Object.keys(entry as object)[0] ?? '', 'an entry needs a source');
    if (plugin.to.length === 0) throw fault(start, 'an entry needs its tools', 'Add a line such as "to: [codex]".');
    try {
      checkOptions(plugin);
      for (const id of plugin.to) if (id !== 'all') findTarget(id);
    } catch (error) {
      throw error instanceof PlugportError ? fault(start, error.message, error.details.hint) : error;
    }
    return plugin;
  });
  return { scope: scope as Scope | undefined, plugins };
}
