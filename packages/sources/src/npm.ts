import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, type NpmLocation } from '@plugport/core';
import { writeCheckoutRecord } from '@plugport/parser';
import { compact, hashOf, PlugportError, realFolder, runProgram, valueAt } from '@plugport/utils';
import { publicUrl, withoutCredentials } from './address.ts';
import type { Fetched, SourceContext } from './context.ts';
import { untar } from './tar.ts';
import { fetchOnce, fillCache, unreachable } from './tool.ts';

export type NpmRequest = Omit<NpmLocation, 'kind' | 'version'> & { version?: string };

/** A package's files. It is packed, never installed, so none of its scripts and none of its dependencies comes into play. */
export async function fetchNpm(context: SourceContext, request: NpmRequest): Promise<Fetched> {
  checkRequest(request);
  const registry = request.registry && publicUrl(request.registry);
  const cache = join(cacheFolder(context.machine), 'npm', hashOf(`${registry} ${request.package}`).slice(0, 16));
  const version = request.version ?? (await newestVersion(context, request));
  const spec = `${request.package}@${version}`;
  const unpack = async (scratch: string): Promise<{ name: string; content: string }> => {
    await npm(context, request, ['pack', '--ignore-scripts', `--pack-destination=${scratch}`], spec);
    const [archive = ''] = readdirSync(scratch);
    mkdirSync(join(scratch, 'files'));
    const executable = await untar(context, join(scratch, archive), join(scratch, 'files'), [
      '--strip-components=1',
    ]).catch(({ message }) => {
      throw unreachable(spec, message);
    });
    const unwrapped = executable.map((path) => path.slice(path.indexOf('/') + 1));
    writeCheckoutRecord(join(scratch, 'files'), { executable: unwrapped, unwritten: [] });
    return { name: version, content: join(scratch, 'files') };
  };
  if (!existsSync(join(cache, version)))
    await fetchOnce(context, `npm ${registry} ${spec}`, spec, () => fillCache(context, cache, unpack));
  const folder = realFolder(join(cache, version));
  return {
    folder,
    repository: folder,
    location: compact({ kind: 'npm', package: request.package, range: request.range, registry, version }),
  };
}

/** npm chooses, as it would for an install: `latest` if that fits, and no deprecated version or beta if another does. */
function newestVersion(context: SourceContext, request: NpmRequest): Promise<string> {
  checkRequest(request);
  const spec = `${request.package}@${request.range ?? 'latest'}`;
  return fetchOnce(context, `version ${request.registry} ${spec}`, spec, async () => {
    const printed = await npm(
      context,
      request,
      ['pack', '--dry-run', '--json', '--ignore-scripts', '--prefer-online'],
      spec,
    );
    const listing: unknown = JSON.parse(printed);
    const version = String(valueAt(Object.values(listing ?? {}), [0, 'version']));
    if (!/^\d[\w.+-]*$/.test(version)) throw unreachable(spec, 'no version matches');
    return version;
  });
}

/** npm also takes folders, archives and git URLs in these places, and would run their scripts. */
function checkRequest({ package: name, range = '*', registry = 'https://' }: NpmRequest): void {
  const named =
    /^(?:@\w[\w.-]*\/)?\w[\w.-]*$/.test(name) &&
    /^[\w^~<>=*][\w^~<>=*.+| -]*$/.test(range) &&
    !/\.(?:tgz|tar|gz)$/.test(range);
  if (!named || !/^https?:\/\//.test(registry)) {
    throw new PlugportError(
      'input',
      `${publicUrl(name)} does not name a package, a version and a registry that npm can look up`,
    );
  }
}

async function npm(
  { machine }: SourceContext,
  { registry, package: name }: NpmRequest,
  flags: string[],
  ...words: string[]
): Promise<string> {
  const args = [
    ...flags,
    ...(registry ? [`--registry=${registry}`] : []),
    '--loglevel=error',
    '--no-update-notifier',
    '--',
    ...words,
  ];
  const { ok, stdout, stderr } = await runProgram('npm', args, machine);
  if (ok) return stdout;
  throw unreachable(name, withoutCredentials(stderr, registry ?? '').replace(/^npm (?:error|ERR!) ?/gm, ''));
}
