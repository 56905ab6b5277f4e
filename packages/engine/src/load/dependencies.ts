import { type Dependency, slugOf } from '@plugport/core';
import { fetchKnownMarketplace } from '@plugport/sources';
import { PlugportError } from '@plugport/utils';
import type { Session } from '../session/session.ts';
import type { SourcedPlugin } from './model.ts';
import { offerOf, pick } from './offer.ts';

/** The plugins with their dependencies, each after those that it needs. One that `isInstalled` is left as it is. */
export async function withDependencies(
  session: Session,
  plugins: SourcedPlugin[],
  isInstalled: (id: string, by: SourcedPlugin) => boolean,
): Promise<SourcedPlugin[]> {
  const asked = new Map(plugins.map((sourced) => [slugOf(sourced.plugin.name), sourced]));
  const ordered = new Map<string, SourcedPlugin>();
  const visit = async (sourced: SourcedPlugin, chain: string[]): Promise<void> => {
    const id = slugOf(sourced.plugin.name);
    if (chain.includes(id)) {
      throw new PlugportError(
        'input',
        `the dependencies form a cycle: ${[...chain.slice(chain.indexOf(id)), id].join(' -> ')}`,
        { hint: "Tell the plugins' authors." },
      );
    }
    if (ordered.has(id)) return;
    for (const dependency of sourced.plugin.dependencies) {
      const known = asked.get(slugOf(dependency.name));
      if (known || !isInstalled(slugOf(dependency.name), sourced))
        await visit(known ?? (await find(session, sourced, dependency)), [...chain, id]);
    }
    ordered.set(id, sourced);
  };
  for (const sourced of plugins) await visit(sourced, []);
  return [...ordered.values()];
}

async function find(
  session: Session,
  { plugin, offer }: SourcedPlugin,
  { name, marketplace }: Dependency,
): Promise<SourcedPlugin> {
  try {
    const from =
      marketplace && marketplace !== offer?.marketplace
        ? offerOf(session, await fetchKnownMarketplace(session.sources, marketplace))
        : offer;
    if (!from) throw new PlugportError('input', 'there is no marketplace to look in');
    return await pick(from, name).load();
  } catch (error) {
    if (!(error instanceof PlugportError)) throw error;
    const message = `${plugin.name} depends on ${name}, which is missing: ${error.message}`;
    throw new PlugportError(error.kind, message, {
      file: error.details.file,
      hint: `Install ${name} first, for the same targets.`,
    });
  }
}
