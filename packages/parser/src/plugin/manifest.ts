import { posix } from 'node:path';
import type { Dependency, UserOption } from '@plugport/core';
import { asList, asText, isRecord, leavesFolder, PlugportError } from '@plugport/utils';
import { toText } from '../components/values.ts';
import { readJson } from '../files/contents.ts';
import { demand, recovered } from '../files/faults.ts';
import { consult, type Entry, find, type Reader } from '../files/reader.ts';

export const MANIFEST = '.claude-plugin/plugin.json';

export type Manifest = Record<string, unknown>;

export const NOT_LISTED = 'the manifest does not list it; name it as the source to install it';

/** A plugin with what its manifest and its marketplace entry say. */
export interface Declared {
  reader: Reader;
  manifest: Manifest;
  entry: Manifest;
}

/** A JSON object that the source cannot be read without, if the file is there. */
export function readManifest(reader: Reader, path: string): Manifest | undefined {
  const entry = find(reader, path);
  return (
    entry &&
    demand(reader, entry, () => {
      const value = readJson(reader, entry);
      if (!isRecord(value)) throw new PlugportError('input', 'the top level is not an object', { line: 1 });
      return value;
    })
  );
}

/** The file or folder that a manifest's `key` names. A path that is missing or leaves the plugin is a finding. */
export function resolveDeclared(reader: Reader, key: string, declared: unknown): Entry | undefined {
  const written = String(declared);
  const spelled = written.replaceAll('\\', '/').replace(/^\$\{CLAUDE_PLUGIN_ROOT\}/, '.');
  const path = posix.normalize(spelled).replace(/\/$/, '').replace(/^\.$/, '');
  const escapes = leavesFolder(spelled);
  const entry = typeof declared === 'string' && !escapes ? consult(reader, path) : undefined;
  if (!entry) {
    const why = escapes
      ? 'lies outside the plugin'
      : /[*?]/.test(path)
        ? 'is a glob, and only paths are allowed'
        : 'does not exist';
    reader.findings.push({
      code: 'source-missing',
      file: MANIFEST,
      message: `\`${key}\` names ${written}, which ${why}`,
    });
  } else if (!written.startsWith('./') && !(key === 'skills' && written === '.')) {
    recovered(reader, MANIFEST, `Claude Code needs the \`${key}\` path ${written} to start with ./`);
  }
  return entry;
}

export function toUserConfig(value: unknown): Map<string, UserOption> {
  const options = Object.entries(isRecord(value) ? value : {}).map(([key, option]): [string, UserOption] => {
    const { default: fallback, sensitive } = isRecord(option) ? option : ({} as Manifest);
    return [
      key,
      {
        default: Array.isArray(fallback) ? fallback.join(',') : toText(fallback),
        sensitive: sensitive === true,
      },
    ];
  });
  return new Map(options);
}

export function toDependencies(value: unknown): Dependency[] {
  return asList(value).flatMap((item): Dependency | [] => {
    const [name, marketplace] = (asText(isRecord(item) ? item.name : item) ?? '').split('@');
    if (!name) return [];
    return isRecord(item)
      ? { name, version: asText(item.version), marketplace: asText(item.marketplace) ?? marketplace }
      : { name, marketplace };
  });
}
