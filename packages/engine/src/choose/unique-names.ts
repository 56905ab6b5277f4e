import { existsSync } from 'node:fs';
import { describeLocation, type Source, slugOf } from '@plugport/core';
import type { Install } from '@plugport/installer';
import { placeOfLocation } from '@plugport/sources';
import type { SourcedPlugin } from '../load/model.ts';
import type { Session } from '../session/session.ts';

/** A source without a manifest is named after its address. That name never puts it in the place of another plugin. */
export function nameApart({ notices }: Session, sourced: SourcedPlugin, installed: () => Install[]): SourcedPlugin {
  const { plugin, source, otherNames } = sourced;
  if (!otherNames) return sourced;
  const holderOf = (name: string): Install | undefined =>
    installed().find((install) => install.plugin === slugOf(name) && !hasMoved(install.source));
  const own = installed().find((install) => isSamePlace(install.source, source));
  const spelled = otherNames.find((name) => slugOf(name) === own?.plugin);
  const name = spelled ?? own?.plugin ?? otherNames.find((each) => !holderOf(each)) ?? plugin.name;
  const holder = own ? undefined : holderOf(plugin.name);
  if (holder) {
    const from = describeLocation(holder.source.location);
    notices.push(`${holder.plugin} is the plugin from ${from}, so this one is called ${slugOf(name)}.`);
  }
  return name === plugin.name ? sourced : { ...sourced, plugin: { ...plugin, name } };
}

/** `owner/skills` is installed as `owner-skills`. It answers to `skills` too, while no other plugin could be meant. */
export function fullName(typed: string, installs: Install[]): string {
  if (installs.some(({ plugin, source }) => plugin === slugOf(typed) || source.entry === typed)) return typed;
  const isMeant = ({ plugin, source }: Install): boolean =>
    plugin.endsWith(`-${typed}`) &&
    source.entry === undefined &&
    placeOfLocation(source.location).endsWith(`/${typed}`);
  const [only, other] = new Set(installs.filter(isMeant).map(({ plugin }) => plugin));
  return only !== undefined && other === undefined ? only : typed;
}

function isSamePlace(a: Source, b: Source): boolean {
  return a.entry === b.entry && placeOfLocation(a.location) === placeOfLocation(b.location);
}

/** A folder that is gone, installed again under its name from elsewhere, is the same plugin. */
function hasMoved({ location }: Source): boolean {
  return location.kind === 'folder' && !existsSync(location.path);
}
