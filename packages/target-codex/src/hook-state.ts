// What the user's config says of our hooks. Codex keeps each one's approval and switch under its position in its file.
import { join } from 'node:path';
import { type HookSwitch, type Site, switchIn } from '@plugport/core';
import { asList, isRecord, valueAt } from '@plugport/utils';
import { configIn, hooksIn, ownFolder } from './config.ts';
import { record } from './record.ts';

export function hookStates(site: Site, plugin: string): { key: string; state?: Record<string, unknown> }[] {
  const file = hooksIn(ownFolder(site));
  const events = valueAt(site.disk.readConfig(file), ['hooks']);
  return Object.entries(isRecord(events) ? events : {}).flatMap(([event, groups]) =>
    asList(groups).flatMap((group, index) => {
      const key = `${file}:${event.replace(/\B[A-Z]/g, '_$&').toLowerCase()}:${index}:0`;
      const state = valueAt(site.disk.readConfig(userConfig(site)), ['hooks', 'state', key]);
      return JSON.stringify(group).includes(` ${plugin}@`) ? { key, state: isRecord(state) ? state : undefined } : [];
    }),
  );
}

export function turnedOff(site: Site, plugin: string): HookSwitch | undefined {
  const files = [configIn(join(site.project, record.folder)), userConfig(site)];
  const isOff = hookStates(site, plugin).some(({ state }) => state?.enabled === false);
  return (
    switchIn(site, files, ['features', 'hooks'], false) ??
    switchIn(site, files, ['features', 'codex_hooks'], false) ??
    (isOff ? { file: userConfig(site), setting: 'hooks.state', fix: 'Turn them on with /hooks in Codex.' } : undefined)
  );
}

function userConfig({ dir, machine }: Site): string {
  return configIn(dir ?? record.globalFolder(machine));
}
