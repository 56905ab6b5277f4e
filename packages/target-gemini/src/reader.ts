import { join } from 'node:path';
import type { TargetRecord } from '@plugport/core';
import {
  agent,
  config,
  configOf,
  file,
  folder,
  hooks,
  includes,
  instructions,
  leave,
  newItem,
  note,
  type PackageFormat,
  PROJECT,
  partOf,
  type Read,
  type Rewrite,
  ROOT,
  replacing,
  type Section,
  servers,
  skill,
  staying,
  type ToolReader,
  translate,
} from '@plugport/readers';
import { asList, asText, isPlainPath, valueAt } from '@plugport/utils';
import { contextFile, settingsFile } from './layout.ts';
import { switchesIn } from './read-switches.ts';
import { TOOLS } from './tools.ts';

const readAgent = agent({
  tools: {
    table: TOOLS.tools,
    more: { read_many_files: ['Read'], search_file_content: ['Grep'], 'mcp_*': ['mcp__*'] },
    mcp: (name) => TOOLS.mcp?.exec(name)?.slice(1) as [string, string] | undefined,
  },
  renames: { max_turns: 'maxTurns' },
  handles: ['kind'],
});

/** Gemini finds the end of `!{}` by counting braces. An empty one only keeps a sign from being filled in. */
const shell: Rewrite = (item) => {
  const { body } = item;
  let [result, done] = ['', 0];
  for (let start = body.indexOf('!{'); start !== -1; start = body.indexOf('!{', done)) {
    let [end, depth] = [start + 2, 1];
    for (; end < body.length && depth > 0; end++) depth += Number(body[end] === '{') - Number(body[end] === '}');
    if (depth > 0) break;
    const line = body.slice(start + 2, end - 1).trim();
    result += body.slice(done, start);
    if (/[`\n]/.test(line)) result += `\n\`\`\`!\n${line}\n\`\`\`\n`;
    else if (line) result += `${/\S$/.test(result) ? ' ' : ''}!\`${line}\``;
    if (line) note(item, 'translated', "`!{…}` is Claude's form of a shell command");
    done = end;
  }
  item.body = result + body.slice(done);
};

/** An extension's prompts name its files by where Gemini installs it. */
const ownFolder = replacing(
  /\$\{extensionPath\}|~\/\.gemini\/extensions\/[\w-]+/g,
  "its folder is the plugin's root",
  (_, __, { reading }) => (reading.kind === 'package' ? `\${${ROOT}}` : undefined),
);

const rewrites = [
  replacing(/\{\{args\}\}/g, '`{{args}}` is `$ARGUMENTS`', () => '$ARGUMENTS'),
  replacing(/@\{([^{}\n]+)\}/g, '`@{…}` is `@path`', ([, path]) => `@${path}`),
  shell,
  ownFolder,
];

const readCommand: Read = (input) => {
  const { prompt, ...native } = configOf(input);
  return translate(newItem(input, 'commands', { body: asText(prompt) ?? '' }), native, input, { rewrites });
};

const readContext = instructions([includes, ownFolder]);
const serverSection = servers({ bare: true, names: { extensionPath: ROOT, workspacePath: PROJECT } });

const excludedTools: Section = {
  keys: [],
  read({ excludeTools }, input) {
    if (asList(excludeTools).length > 0)
      leave(input, 'guard-lost', '`excludeTools` is not enforced', { component: 'other/excludeTools' });
    return [];
  },
};

function namedContext(settings: unknown): unknown {
  return valueAt(settings, ['context', 'fileName']) ?? valueAt(settings, ['contextFileName']);
}

function contextNames(record: TargetRecord, value: unknown): string[] {
  const names = asList(value)
    .flatMap((name) => asText(name) ?? [])
    .filter(isPlainPath);
  return names.length > 0 ? names : [contextFile(record)];
}

const extension = (record: TargetRecord, manifestFile: string): PackageFormat => ({
  manifest: manifestFile,
  places: (manifest) => [
    ...contextNames(record, manifest.contextFileName).map((name) => file(name, readContext)),
    folder('commands', /\.toml$/, readCommand),
    folder('agents', /\.md$/i, readAgent),
    folder('skills', 'skills', skill({ rewrites: [ownFolder] })),
    folder('policies', /\.toml$/, staying('guard-lost', 'its policy is not enforced')),
    file(
      'hooks/hooks.json',
      config(hooks({ names: { extensionPath: ROOT, workspacePath: 'GEMINI_PROJECT_DIR' }, isInstallable: true })),
    ),
    file(manifestFile, partOf(serverSection, excludedTools)),
  ],
});

export const readerOf = (record: TargetRecord): ToolReader => ({
  places({ scope, project, disk }, { base, skills }) {
    const settings = disk.readConfig(settingsFile(base));
    const names = contextNames(record, namedContext(settings));
    const own = scope === 'workspace' ? names.filter((name) => name !== 'AGENTS.md') : names;
    return [
      ...own.map((name) => file(join(scope === 'workspace' ? project : base, name), readContext)),
      folder(join(base, 'commands'), /\.toml$/, readCommand),
      folder(join(base, 'agents'), /\.md$/i, readAgent),
      folder(skills, 'skills', skill()),
      folder(join(base, 'policies'), /\.toml$/, staying('limit-kept', `its policy will limit only ${record.label}`)),
      file(settingsFile(base), config(serverSection, hooks())),
    ];
  },
  nestedBySettings: ({ disk }, { base }) =>
    contextNames(record, namedContext(disk.readConfig(settingsFile(base))))
      .filter((name) => name !== 'AGENTS.md' && name !== contextFile(record))
      .map((name) => file(name, readContext)),
  switches: ({ disk }, { base }) => switchesIn(disk.readConfig(settingsFile(base))),
  nested: [file(contextFile(record), readContext)],
  packages: record.manifests?.map((manifestFile) => extension(record, manifestFile)),
});
