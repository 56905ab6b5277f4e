import { type Fields, fileNamed, type Input, type Item, leave } from '@plugport/readers';
import { asList, asText, isRecord, mapValues, valueAt } from '@plugport/utils';
import { nameDependency, nameWithCommand } from '../common/dependencies.ts';
import { fieldsIn, yamlOf } from '../common/files.ts';
import { serversIn } from '../common/servers.ts';
import { nameProjectTargets, targetsNamed } from '../common/targets.ts';
import type { Context } from '../model.ts';

const LISTS = ['dependencies', 'devDependencies'];

/** Reads the servers that `apm.yml` spells out, and names all else that it asks for. */
export function readManifest(context: Context, input: Input): { servers: Item[]; targets?: string[] } {
  const manifest = yamlOf(input);
  const targets = manifest.targets ?? manifest.target;
  nameProjectTargets(context, input, targets);
  const listed = (list: string, kind: string): unknown[] => asList(valueAt(manifest, [list, kind]));
  for (const entry of LISTS.flatMap((list) => listed(list, 'apm'))) namePackage(input, entry);
  for (const entry of LISTS.flatMap((list) => listed(list, 'lsp')))
    leave(input, 'not-imported', `the language server ${nameOf(entry)} is left out`);
  const scripts = Object.keys(fieldsIn(manifest.scripts));
  if (scripts.length > 0) leave(input, 'not-imported', `its scripts are left out: ${scripts.join(', ')}`);
  const servers = LISTS.flatMap((list) =>
    listed(list, 'mcp').flatMap((entry, index) => readServer(input, entry, [list, 'mcp', index])),
  );
  return { servers, targets: targetsNamed(context, targets) };
}

function nameOf(entry: unknown): string {
  return asText(entry) ?? asText(valueAt(entry, ['name'])) ?? asText(valueAt(entry, ['id'])) ?? 'without a name';
}

function namePackage(input: Input, entry: unknown): void {
  const [written, pinned] = asText(entry)?.split('#') ?? [];
  const { git = written, path, ref = pinned, skills, name, marketplace } = fieldsIn(entry);
  const repository = asText(git);
  const local = repository ? /^(?:\.{0,2}|~)\/.*/.exec(repository)?.[0] : asText(path);
  if (marketplace) nameWithCommand(input, 'install', `${name}@${marketplace}`);
  else if (local && !valueAt(entry, ['id']))
    nameWithCommand(input, fileNamed(input, local, 'SKILL.md') ? 'install' : 'import', local);
  else if (repository)
    nameDependency(input, { repository, path: asText(path), ref: ref === undefined ? undefined : String(ref), skills });
  else
    leave(
      input,
      'dependency-left',
      `the dependency ${nameOf(entry)} is in an apm registry, which plugport cannot read`,
    );
}

function readServer(input: Input, entry: unknown, at: (string | number)[]): Item[] {
  if (!isRecord(entry) || entry.registry !== false) {
    leave(input, 'dependency-left', `only a registry knows how to start the server ${nameOf(entry)}`);
    return [];
  }
  const { name: _name, registry: _registry, env, headers, ...rest } = entry;
  const items = serversIn(
    input,
    { [nameOf(entry)]: { ...rest, env: withVariables(env), headers: withVariables(headers) } },
    [],
  );
  for (const { origins } of items) origins[0].at = at;
  return items;
}

/** apm takes `<NAME>` and `${{ secrets.NAME }}` for variables too. */
function withVariables(values: unknown): Fields {
  return mapValues(fieldsIn(values), (value) =>
    String(value)
      .replace(/<([A-Z_][A-Z\d_]*)>/g, '${$1}')
      .replace(/\$\{\{\s*(?:secrets|env)\.(\w+)\s*\}\}/g, '${$1}'),
  );
}
