// Imports every project below PLUGPORT_NATIVE_CORPUS, or a small one of our own without it, and checks its packages.
// A `links.json` there may list links to make in the copies, as { project: { link: target } }.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { check, importSetup, status } from '../../dist/index.js';
import { md } from '../support/cli.ts';
import { readTree, tempFolder, writeTree } from '../support/folders.ts';
import { splitMarkdown } from './validators/support.ts';

const SAMPLE = {
  'AGENTS.md': 'Keep each change small.',
  '.cursor/rules/a.mdc': md('globs: src/*.ts', 'Name every export in these files.'),
  '.cursor/agents/b.md': md('readonly: true', 'Look, and change nothing at all.'),
  '.cursor/BUGBOT.md': 'Not a component.',
  '.gemini/commands/c.toml': 'prompt = "Explain {{args}} to a newcomer."',
  'pack/gemini-extension.json': { json: { name: 'pack', mcpServers: { a: { command: 'a' } } } },
};

// Which files are some tool's, decided without the product's readers.
const NATIVE =
  /(?:^|\/)(?:\.(?:cursor|windsurf|kiro|codex|opencode|gemini|factory|claude|agents?|devin|pi)\/|(?:AGENTS|CLAUDE|GEMINI)\.md$)|^\.(?:cursor|windsurf)rules$|^\.github\/(?:copilot-instructions\.md|(?:instructions|prompts|agents|chatmodes|skills|hooks)\/)|^(?:\.vscode\/|\.)mcp\.json$|^opencode\.jsonc?$/;
const PACKAGE =
  /(?:^|\/)(?:\.(?:cursor|codex|factory)-plugin\/plugin\.json|plugin\.json|gemini-extension\.json|POWER\.md)$/;
const FOREIGN_SYNTAX = /\$\{input:|\{\{args\}\}|\]\(mdc:|#\[\[file:|#file:[\w.]/;
const WRITES = /edit|write|create|replace|\bnew\b|\*/i;
const RUNS = /exec|run|shell|bash|terminal|\*/i;

const corpus = process.env.PLUGPORT_NATIVE_CORPUS;
const names = corpus
  ? fs
      .readdirSync(corpus, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => name)
  : ['sample'];
const links =
  corpus && fs.existsSync(path.join(corpus, 'links.json'))
    ? JSON.parse(fs.readFileSync(path.join(corpus, 'links.json'), 'utf8'))
    : {};
const totals = { exact: 0, adapted: 0, degraded: 0, left: 0 };

afterAll(() => {
  if (corpus) console.log('Components of the corpus, as its tools have them:', totals);
});

function copyOf(name) {
  const cwd = tempFolder(corpus ? {} : SAMPLE);
  if (corpus) fs.cpSync(path.join(corpus, name), cwd, { recursive: true });
  for (const file of fs.readdirSync(cwd, { recursive: true })) fs.chmodSync(path.join(cwd, file), 0o755);
  const files = fs.readdirSync(cwd, { recursive: true }).filter((file) => fs.statSync(path.join(cwd, file)).isFile());
  writeTree(cwd, Object.fromEntries(Object.entries(links[name] ?? {}).map(([file, link]) => [file, { link }])));
  return {
    cwd,
    files,
    machine: { home: tempFolder(), cwd, env: {} },
    read: (file) => fs.readFileSync(path.resolve(cwd, file), 'utf8'),
  };
}

const errorsOf = ({ plugins }) => plugins.flatMap(({ faults }) => faults).filter(({ level }) => level === 'error');

/** What is wrong with one original's version in the plugin. */
function faultsOf(original, { fields, body }, kind, role) {
  const head = /^---\r?\n([\s\S]*?)\r?\n---/.exec(original)?.[1] ?? '';
  const line = (key) => new RegExp(`^(?:${key}):[ \\t]*(.*(?:\\n[ \\t]+.*)*)`, 'm').exec(head)?.[1].trim();
  const isAlways = /^(?:alwaysApply: true|trigger: always_on|inclusion: always)/m.test(head);
  const globs = line('globs|applyTo|fileMatchPattern|paths')?.replace(/["'[\]]/g, '');
  const isScoped =
    !isAlways && globs && !/^(?:\*\*?|\*\*\/\*)$/.test(globs) && !/^trigger: (?:model_decision|manual)/m.test(head);
  const isOnDemand =
    /^(?:alwaysApply: false|trigger: (?:model_decision|manual)|inclusion: (?:manual|auto))/m.test(head) && !globs;
  const may = (tool) =>
    (fields.tools?.includes(tool) ?? true) && !`${fields.disallowedTools}${fields['disallowed-tools']}`.includes(tool);
  const isReadOnly = /^readonly: true|^sandbox_mode = "read-only"/m.test(original);
  const tools = kind !== 'rules' && /^(?!\w+: (?:true|false))./.test(line('tools') ?? '') ? line('tools') : undefined;
  const longest = original
    .replace(head, '')
    .split(/\r?\n/)
    .filter((each) => /^[\p{L}\d ,.*:-]{20,}$/u.test(each) && /\p{L}/u.test(each))
    .sort((a, b) => b.length - a.length)[0];
  return Object.entries({
    'lost its scope': isScoped && kind === 'rules' && !fields.paths,
    'is no longer always on': isAlways && (kind !== 'rules' || fields.paths?.some((glob) => !glob.endsWith('/**'))),
    'became always on': isOnDemand && kind === 'rules',
    'keeps foreign syntax': kind === 'commands' && FOREIGN_SYNTAX.test(body),
    'lost its arguments':
      kind === 'commands' && /\$\{input:|\{\{args\}\}|\$ARGUMENTS/.test(original) && !/\$[a-zA-Z]/.test(body),
    'can write': (isReadOnly || (tools && !WRITES.test(tools))) && (may('Edit') || may('Write,')),
    'can run commands': (isReadOnly || (tools && !RUNS.test(tools))) && may('Bash'),
    'lost text': role !== 'pointer' && longest && !`${fields.description}\n${body}`.includes(longest.trim()),
  }).flatMap(([fault, isSo]) => (isSo ? fault : []));
}

test.each(names)('%s', async (name) => {
  const { cwd, files, machine, read } = copyOf(name);
  const packages = files.filter((file) => PACKAGE.test(file)).map((file) => path.join(cwd, file.replace(PACKAGE, '')));
  for (const source of packages) {
    const checked = await check({ source, machine });
    expect([errorsOf(checked), checked.targets.at(-1), checked.plugins[0].components.length > 0], source).toEqual([
      [],
      'claude',
      true,
    ]);
  }
  const native = files.filter((file) => NATIVE.test(file));
  if (native.length === 0 || packages.includes(cwd)) return;

  const { components, findings, output } = await importSetup({ machine });
  const sources = components.flatMap((component) => component.sources.map((source) => ({ ...source, component })));
  const named = [...sources, ...findings].map(({ file }) => file);
  const folders = named.map((file) => `${file.replace(/\/SKILL\.md$/, '')}/`);
  // An agent's prompt may be a file of its own, which the agent's entry names.
  const configs = sources
    .filter(({ file }) => /\.(?:json|toml)$/.test(file))
    .map(({ file }) => read(file))
    .join();
  const isKnown = (file) =>
    named.includes(file) || folders.some((folder) => file.startsWith(folder)) || configs.includes(path.basename(file));
  expect(native.filter((file) => !isKnown(file))).toEqual([]);

  const faults = sources
    .filter(({ component, part }) => component.path.endsWith('.md') && !part)
    .flatMap(({ file, tool, role, component }) => {
      const version = component.variants.find(({ target }) => target === tool) ?? component;
      return faultsOf(read(file), splitMarkdown(read(path.join(output, version.path))), component.kind, role).map(
        (fault) => `${file} ${fault}`,
      );
    });
  expect(faults).toEqual([]);

  // An author's own invisible character is no error of our making.
  expect(errorsOf(await check({ source: output, machine })).filter(({ code }) => code !== 'hidden-unicode')).toEqual(
    [],
  );
  const before = Object.entries(readTree(machine.cwd)).filter(([file]) => !file.startsWith('agent-config/'));
  const { adoption } = await importSetup({ machine, adopt: true, originalsOnly: true });
  expect(readTree(machine.cwd)).toMatchObject(Object.fromEntries(before));
  expect(adoption.report?.results.flatMap(({ conflicts }) => conflicts) ?? []).toEqual([]);
  expect((await status({ machine })).exitCode).toBe(0);

  const levels = ['exact', 'adapted', 'degraded'];
  for (const { file, component } of sources) {
    const own = findings.filter((finding) => finding.component === component.key && finding.file === file);
    totals[levels[Math.max(0, ...own.map(({ fidelity }) => levels.indexOf(fidelity)))]]++;
  }
  totals.left += findings.filter(({ code }) => ['hook-kept', 'source-unreadable', 'turned-off'].includes(code)).length;
});
