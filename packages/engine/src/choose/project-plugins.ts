import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { hasManifest, isEmpty, MARKETPLACE } from '@plugport/parser';
import { compact, PlugportError, uniqueBy } from '@plugport/utils';
import { findInstalled } from '../installed/find.ts';
import type { SourcedPlugin } from '../load/model.ts';
import { openSource } from '../load/offer.ts';
import { reopenSource } from '../load/reopen.ts';
import type { GivenOptions } from '../session/given-options.ts';
import type { ContentOptions } from '../session/options.ts';
import type { Session } from '../session/session.ts';

/** Plugins with the options that they are to be installed with. */
export interface Chosen {
  plugins: SourcedPlugin[];
  given: GivenOptions;
}

/**
 * What `install --to` means without a source in a project that has a lock: its plugins, at their pins and with their
 * components. In a plugin's own folder, and without a lock, there are none.
 */
export async function projectPlugins(
  session: Session,
  given: ContentOptions & { plugins?: string[] },
): Promise<Chosen[]> {
  const { cwd } = session.machine;
  if (hasManifest(cwd) || existsSync(join(cwd, MARKETPLACE))) return [];
  // At global scope, -o names the tool's folder and not the project.
  const output = session.options.scope === 'global' ? undefined : session.options.output;
  const [found] = findInstalled({ ...session, options: { ...session.options, scope: 'workspace', output } }, {});
  const names = given.plugins?.includes('all') ? undefined : given.plugins;
  const installs = (found?.installs ?? []).filter(
    ({ plugin, source }) => source.location.kind !== 'personal' && (names?.includes(plugin) ?? true),
  );
  const plugins: SourcedPlugin[] = [];
  const chosen: Chosen[] = [];
  for (const { plugin, source, options } of uniqueBy(installs, (install) => install.plugin)) {
    const { only, skip, instructions, disabled } = options;
    const sourced = { ...(await reopenSource(session, source, false, plugin)), isFromLock: true };
    plugins.push(sourced);
    chosen.push({ plugins: [sourced], given: { only, skip, instructions, disabled, ...compact(given) } });
  }
  if (plugins.length === 0) return [];
  const own = names || plugins.some(({ plugin }) => plugin.root === cwd) ? [] : await ownSetUp(session);
  // A pattern that is typed now is judged against all of them together.
  const isNarrowed = given.only !== undefined || given.skip !== undefined;
  if (isNarrowed) return [{ plugins: [...plugins, ...own], given }];
  return own.length > 0 ? [...chosen, { plugins: own, given }] : chosen;
}

/** What the project holds besides plugport's output, in its own `.claude/`. */
async function ownSetUp(session: Session): Promise<SourcedPlugin[]> {
  if (!existsSync(join(session.machine.cwd, '.claude'))) return [];
  try {
    const own = await (await openSource(session, '.')).chosen?.load();
    return own?.plugin.origin === 'project' && !isEmpty(own.plugin) ? [own] : [];
  } catch (error) {
    if (error instanceof PlugportError) return [];
    throw error;
  }
}
