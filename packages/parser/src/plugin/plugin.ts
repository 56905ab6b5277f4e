import { basename } from 'node:path';
import { type Command, type McpServer, type Plugin, type Skill, slugOf } from '@plugport/core';
import { asList, asText, below, groupBy, isRecord, realFolder } from '@plugport/utils';
import { noteUnlisted, readAllAgents, readAllCommands } from '../components/declared-prompts.ts';
import { readAllSkills } from '../components/declared-skills.ts';
import { readExtras } from '../components/extras.ts';
import { addHookFile, addHooks, createHookSet, type HookSet } from '../components/hooks.ts';
import { readInstructions } from '../components/instructions.ts';
import { readRules } from '../components/prompt-folders.ts';
import { isBundle, mergeServers, noteBundle, readServerFile, toServers } from '../components/servers.ts';
import { withPackageUse } from '../components/skill-packages.ts';
import { toText } from '../components/values.ts';
import { noteUnwritten } from '../files/checkout-record.ts';
import { attempt, recovered } from '../files/faults.ts';
import { consult, createReader, type Reader } from '../files/reader.ts';
import { noteSubmodules } from '../files/submodules.ts';
import type { Prompts } from '../layouts/loose-prompts.ts';
import { distinct, withoutOutput } from './assemble.ts';
import { type Declared, MANIFEST, readManifest, resolveDeclared, toDependencies, toUserConfig } from './manifest.ts';
import type { ReadOptions } from './options.ts';
import { outputFilter, readTree } from './tree.ts';

/** Reads the plugin in a folder, which may turn out to have no components. `widen` may add prompts from elsewhere. */
export function readPlugin(
  folder: string,
  options: ReadOptions = {},
  widen = (_: Reader, usual: Prompts): Prompts => usual,
): Plugin {
  const root = realFolder(folder);
  const reader = options.reader ?? createReader(root, options.repository ?? options.marketplaceRoot ?? root);
  const own = readManifest(reader, MANIFEST);
  const declared = { reader, manifest: own ?? {}, entry: options.entry ?? {} };
  const merged = { ...declared.entry, ...declared.manifest };
  const name = toText(merged.name)?.trim() || options.name || basename(root);
  if (own && !toText(own.name)?.trim())
    recovered(reader, MANIFEST, `the manifest has no \`name\`, so the plugin is called ${name}`);
  reader.consulted.add(below(root, '.claude-plugin'));

  const enter = outputFilter(reader, options.ignores);
  const commands = readAllCommands(declared);
  const hooks = readAllHooks(declared);
  const rules = consult(reader, 'rules');
  const prompts = widen(reader, {
    agents: readAllAgents(declared),
    commands: commands.commands,
    skills: [
      ...readAllSkills(declared, { name, sharesRoot: root === options.marketplaceRoot, enter }),
      ...commands.skills,
    ],
  });
  for (const key of ['agents', 'commands'] as const) noteUnlisted(declared, key, Object.values(prompts).flat());
  // A `workflows/` folder of Markdown holds commands, and no scripts.
  const isPrompt = new Set(prompts.commands.map(({ file }) => file).filter((file) => file !== MANIFEST));
  const plugin: Omit<Plugin, 'files'> = {
    name,
    version: toText(merged.version),
    description: asText(merged.description),
    origin: 'plugin',
    root,
    agents: distinct(reader, prompts.agents),
    commands: distinct(reader, prompts.commands),
    skills: withPackageUse(reader, withTypedNames(distinct(reader, prompts.skills), prompts.commands)),
    mcp: readAllServers(declared),
    hooks: hooks.hooks,
    rules: distinct(reader, rules?.isFolder ? readRules(reader, rules) : []),
    instructions: readInstructions(reader, ['CLAUDE.md']),
    ...readExtras(reader, merged),
    userConfig: toUserConfig(merged.userConfig),
    dependencies: toDependencies(merged.dependencies),
    sourcePaths: [...reader.consulted],
    findings: reader.findings,
  };
  plugin.other = [...plugin.other.filter(({ file }) => !isPrompt.has(file)), ...hooks.extras];
  const files = readTree(reader, plugin, enter);
  noteSubmodules(reader);
  noteUnwritten(reader);
  return own ? { ...plugin, files } : withoutOutput({ ...plugin, files }, options.isOutput);
}

function readAllServers({ reader, manifest, entry }: Declared): McpServer[] {
  const standard = consult(reader, '.mcp.json');
  const declared = asList(manifest.mcpServers ?? entry.mcpServers).flatMap((item) => {
    if (isRecord(item))
      return (
        attempt(reader, { component: 'mcp/plugin.json', file: MANIFEST }, () => toServers(reader, item, MANIFEST)) ?? []
      );
    if (isBundle(item)) return noteBundle(reader, item, MANIFEST);
    const file = resolveDeclared(reader, 'mcpServers', item);
    return file && file.real !== standard?.real ? readServerFile(reader, file) : [];
  });
  return mergeServers([...(standard ? readServerFile(reader, standard) : []), ...declared]);
}

function readAllHooks({ reader, manifest, entry }: Declared): HookSet {
  const set = createHookSet();
  const items = [...asList(manifest.hooks), ...asList(entry.hooks)];
  const named = items.filter((item) => !isRecord(item)).map((path) => resolveDeclared(reader, 'hooks', path));
  const files = [consult(reader, 'hooks/hooks.json'), ...named].flatMap((file) => file ?? []);
  for (const file of new Map(files.map((each) => [each.real, each])).values()) addHookFile(reader, set, file);
  for (const inline of items.filter(isRecord)) {
    if (isRecord(inline.hooks)) recovered(reader, MANIFEST, 'inline hooks take no "hooks" wrapper');
    addHooks(reader, set, isRecord(inline.hooks) ? inline.hooks : inline, MANIFEST);
  }
  return set;
}

/** A plugin's skill is typed by its `name`. One that is a title, or is another's name too, leaves the folder's in place. */
function withTypedNames(skills: Skill[], commands: Command[]): Skill[] {
  if (skills.every(({ aliases }) => aliases.length === 0)) return skills;
  const spellings = groupBy(
    [...skills, ...commands].flatMap(({ id, aliases }) => [id, ...aliases]),
    (name) => name,
  );
  return skills.map((skill) => {
    const [name] = skill.aliases;
    const isUsable = name !== undefined && slugOf(name) === name && spellings.get(name)?.length === 1;
    return isUsable ? { ...skill, name } : skill;
  });
}
