import { asList, isRecord, joinPath, nonEmpty, valueAt } from '@plugport/utils';
import type { Repo } from '../repo/repo.ts';
import { isFilled, saysSomething } from '../repo/substance.ts';
import type { Verdict } from '../report/model.ts';
import { type Criterion, fail, firstReal, pass, type Subject, skip } from './model.ts';

// Clients keep these in a dot folder of their own, under the same few names.
const AGENT_FILE =
  /^\.(?:github\/)?[\w-]+\/(?:agents?|droids|chatmodes)\/.*\.(?:md|toml|json|ya?ml)$|^\.[\w-]+\/[\w-]+-agents\.ya?ml$/;
const SKILL_FILE = /^\.(?:github\/)?[\w-]+\/skills?\/.*\/SKILL\.md$/;
const SERVER_KEYS = [
  ['mcpServers'],
  ['mcp_servers'],
  ['mcp', 'servers'],
  ['mcp.servers'],
  ['mcp'],
  ['context_servers'],
];
/** These describe a server that the repository publishes, or are no settings at all. */
const NOT_SETTINGS = /lock|package\.json|schema|extension|plugin|manifest|example|sample|template/;
const NO_PACKAGES = skip('no agent packages are installed');

export const EXTENSIONS: Criterion[] = [
  {
    id: 'mcp-config',
    title: 'MCP servers configured',
    pillar: 'ai-tooling',
    level: 2,
    scope: 'repo',
    impact: 'high',
    effort: 'low',
    judge: judgeServers,
  },
  {
    id: 'custom-agents',
    title: 'Custom agents present',
    pillar: 'ai-tooling',
    level: 3,
    scope: 'repo',
    impact: 'medium',
    effort: 'medium',
    judge: judgeAgents,
  },
  {
    id: 'copilot-skills',
    title: 'Skills present',
    pillar: 'ai-tooling',
    level: 3,
    scope: 'repo',
    impact: 'medium',
    effort: 'medium',
    judge: judgeSkills,
  },
  {
    id: 'apm-config',
    title: 'Agent packages declared',
    pillar: 'ai-tooling',
    level: 2,
    scope: 'repo',
    impact: 'medium',
    effort: 'low',
    judge: ({ repo }) => judgePackages(repo),
  },
  {
    id: 'apm-locked-deps',
    title: 'Agent packages locked',
    pillar: 'ai-tooling',
    level: 3,
    scope: 'repo',
    impact: 'medium',
    effort: 'low',
    judge: judgePackageLock,
  },
  {
    id: 'apm-ci-integration',
    title: 'Agent packages checked in CI',
    pillar: 'ai-tooling',
    level: 4,
    scope: 'repo',
    impact: 'high',
    effort: 'medium',
    judge: judgePackagesInCi,
  },
];

function judgeServers({ repo }: Subject): Verdict {
  const folders = dotFolders(repo);
  const places = ['', ...folders, ...folders.map((folder) => joinPath(folder, 'settings'))];
  const configs = repo.find(places, /\.(?:jsonc?|toml|code-workspace)$/).filter((file) => !NOT_SETTINGS.test(file));
  const isNamedSo = (file: string): boolean => /(?:^|[./])mcp(?:[_-]config)?\.json$/.test(file);
  const hasServer = (file: string): boolean =>
    [...SERVER_KEYS, ...(isNamedSo(file) ? [['servers'], []] : [])].some((key) => {
      const servers = valueAt(repo.data(file), key);
      return isRecord(servers) && Object.values(servers).some(isServer);
    });
  const files = configs.filter(
    (file) => isNamedSo(file) || (/mcp|context_servers/.test(repo.text(file)) && hasServer(file)),
  );
  return firstReal(files, hasServer, 'MCP configuration', 'List the servers that agents need here in .mcp.json.');
}

function isServer(server: unknown): boolean {
  return (
    isRecord(server) && ['command', 'url', 'httpUrl', 'serverUrl'].some((key) => asList(server[key]).some(Boolean))
  );
}

function judgeAgents({ repo }: Subject): Verdict {
  const files = [...inDotFolders(repo, AGENT_FILE), ...atLocations(repo, 'chat.agentFilesLocations', /\.md$/)];
  const agents = files.filter((file) => !/\/(?:readme\.md$|skills\/)/i.test(file));
  return firstReal(
    agents,
    (file) => isPrompt(repo, file),
    'custom agent',
    'Describe an agent for a task that recurs, such as review, in .agents/agents.',
  );
}

function judgeSkills({ repo }: Subject): Verdict {
  const files = [...inDotFolders(repo, SKILL_FILE), ...atLocations(repo, 'chat.agentSkillsLocations', /\/SKILL\.md$/)];
  return firstReal(
    files,
    (file) => isPrompt(repo, file),
    'skill',
    'Write down a procedure that recurs as .agents/skills/<name>/SKILL.md.',
  );
}

/** APM's manifest, or our own lock. No repository needs either. */
function judgePackages(repo: Repo): Verdict {
  if (hasPlugins(repo)) return pass('Found plugport.lock.', 'plugport.lock');
  const files = repo.find([''], /^apm\.ya?ml$/);
  const declares = (file: string): boolean => nonEmpty(repo.data(file) ?? {}) !== undefined;
  return files.length === 0
    ? NO_PACKAGES
    : firstReal(files, declares, 'apm.yml', 'List the packages in it, or delete it.');
}

function judgePackageLock({ repo }: Subject): Verdict {
  const declared = judgePackages(repo);
  if (declared.status === 'skip' || hasPlugins(repo)) return declared;
  return firstReal(
    repo.find([''], /^apm\.lock(?:\.yaml)?$/),
    (file) => isFilled(repo, file),
    'apm.lock.yaml',
    'Run "apm install", and commit its lock.',
  );
}

function judgePackagesInCi({ repo, ci }: Subject): Verdict {
  if (judgePackages(repo).status === 'skip') return NO_PACKAGES;
  const job = ci.find(({ reach }) =>
    /microsoft\/apm-action|\bapm (?:audit|install)\b|\bplugport(?:@\S+)? (?:status|install)\b/.test(reach),
  );
  const command = hasPlugins(repo) ? 'plugport status' : 'apm audit';
  return job
    ? pass(`Runs in ${job.file}.`, job.file)
    : fail('CI does not check the agent packages.', `Run "${command}" in CI.`);
}

/** Instructions that were written from the repository's own facts are no package. */
function hasPlugins(repo: Repo): boolean {
  const lock = repo.data('plugport.lock');
  // Version 1 lists installs, and version 2 has numbers between its plugins.
  return asList(lock?.plugins ?? lock?.installs).some(
    (record) => isRecord(record) && valueAt(record, ['source', 'location', 'kind']) !== 'repository',
  );
}

function isPrompt(repo: Repo, file: string): boolean {
  return file.endsWith('.md') ? saysSomething(repo.text(file), 2) : isFilled(repo, file);
}

function dotFolders(repo: Repo): string[] {
  return repo.foldersIn('').filter((folder) => folder.startsWith('.'));
}

function inDotFolders(repo: Repo, path: RegExp): string[] {
  return dotFolders(repo).flatMap((folder) => repo.below(folder).filter((file) => path.test(file)));
}

/** The folders that an editor setting adds. */
function atLocations(repo: Repo, setting: string, path: RegExp): string[] {
  const given = repo.data('.vscode/settings.json')?.[setting];
  const folders = isRecord(given)
    ? Object.keys(given).filter((key) => given[key])
    : asList(given).map((each) => String(valueAt(each, ['path']) ?? each));
  return folders.flatMap((folder) => repo.below(folder.replace(/^\.\/|\/$/g, '')).filter((file) => path.test(file)));
}
