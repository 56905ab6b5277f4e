import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type Finding, type Plugin, promptsOf } from '@plugport/core';
import { TARGETS } from '../targets.ts';

/** A folder of other vendors' packages is read as loose prompts, without what only their own formats say. */
export function withInnerPackagesNoted(plugin: Plugin): Plugin {
  const folders = new Set<string>();
  for (const { file } of promptsOf(plugin).filter(
    ({ file }) => !/^(?:\.|agents\/|commands\/|skills\/|rules\/)/.test(file),
  ))
    for (let folder = posix.dirname(file); folder !== '.'; folder = posix.dirname(folder)) folders.add(folder);
  const findings = [...folders].flatMap((folder): Finding | [] => {
    // A file of so common a name as plugin.json may be anything.
    const isThere = (manifest: string): boolean =>
      manifest !== 'plugin.json' && existsSync(join(plugin.root, folder, manifest));
    const vendor = TARGETS.find(({ manifests }) => manifests?.some(isThere));
    const message = `it is a package for ${vendor?.label}: name it as the source to get its limits and servers too`;
    return vendor ? { code: 'behaviour-lost', file: folder, message } : [];
  });
  return findings.length > 0 ? { ...plugin, findings: [...plugin.findings, ...findings] } : plugin;
}
