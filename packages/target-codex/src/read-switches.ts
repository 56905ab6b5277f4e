import { dirname, resolve } from 'node:path';
import type { Layout, Site } from '@plugport/core';
import type { Item, Switches } from '@plugport/readers/model';
import { asList, asText, expandHome, isRecord, valueAt } from '@plugport/utils';
import { configIn } from './config.ts';
import { POLICY_FILE } from './facts.ts';

export function forbidsImplicitUse({ files }: Item): boolean {
  const policy = files.find(({ path }) => path === POLICY_FILE);
  return (
    policy !== undefined && /^[^#\n]*allow_implicit_invocation:\s*false/m.test(Buffer.from(policy.bytes).toString())
  );
}

/** `[[skills.config]]` turns a skill off by its name or its path. */
export function switches({ disk, machine }: Site, { base }: Layout): Switches {
  const config = disk.readConfig(configIn(base));
  const off = asList(valueAt(config, ['skills', 'config']))
    .filter(isRecord)
    .filter(({ enabled }) => enabled === false);
  const paths = off
    .flatMap(({ path }) => asText(path) ?? [])
    .map((path) => disk.realPath(resolve(base, expandHome(path, machine.home))));
  return (item) => {
    const [{ real }] = item.origins;
    if (item.kind === 'hooks' && valueAt(config, ['features', 'hooks']) === false) return { key: 'features.hooks' };
    if (item.kind !== 'skills') return undefined;
    if (off.some(({ name }) => name === item.name) || paths.includes(real) || paths.includes(dirname(real)))
      return { key: 'skills.config' };
    const isOffered = item.fields['disable-model-invocation'] !== true;
    return isOffered && forbidsImplicitUse(item) ? { key: 'allow_implicit_invocation', isUserOnly: true } : undefined;
  };
}
