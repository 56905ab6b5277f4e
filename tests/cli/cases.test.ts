// Faults that people meet when they convert plugins. Those about one client's dialect are beside that target, and in the client suites.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parse as parseToml } from 'smol-toml';
import { expect, test } from 'vitest';
import { manifest, md, sandbox } from '../support/cli.ts';
import { readTree, writeTree } from '../support/folders.ts';
import { FULL, guardHook, hooksFile, inFolder, servers } from '../support/plugins.ts';
import { EVERY_TARGET } from '../support/targets.ts';
import { splitMarkdown } from './validators/support.ts';

const DOCS = servers({ docs: { command: 'docs-server' } });
const convert = (to, more = '') => `convert ../plugin --to ${to} ${more}`.trim();
const codes = (report) => report.results.flatMap(({ findings }) => findings.map(({ code }) => code));
const everything = (box) => JSON.stringify(box.snapshot());

test('a server is added to a TOML config, and every other byte stays', () => {
  const mine = 'model = "x" # mine\n';
  const box = sandbox({ plugin: DOCS, project: { '.codex/config.toml': mine } });
  box.ok(convert('codex'));
  expect(box.read('.codex/config.toml').startsWith(mine)).toBe(true);
  expect(parseToml(box.read('.codex/config.toml')).mcp_servers.docs.command).toBe('docs-server');
});

test('opencode.jsonc is edited with its comment and trailing comma, and no opencode.json appears', () => {
  const box = sandbox({ plugin: DOCS, project: { 'opencode.jsonc': '{\n  // mine\n  "theme": "x",\n}\n' } });
  box.ok(convert('opencode'));
  expect(box.read('opencode.jsonc')).toMatch(/^\{\n {2}\/\/ mine\n {2}"theme": "x",\n {2}"mcp": \{[\s\S]*\},\n\}\n$/);
  expect(Object.keys(box.snapshot().project).sort()).toEqual(['opencode.jsonc', 'plugport.lock']);
});

test("the user's server of the same name stays, and the clash is reported", () => {
  const mine = '[mcp_servers.docs]\ncommand = "mine"\n';
  const box = sandbox({ plugin: DOCS, project: { '.codex/config.toml': mine } });
  expect(box.ok(convert('codex')).stdout).toContain('conflict .codex/config.toml (mcp_servers.docs)');
  expect(box.read('.codex/config.toml')).toBe(mine);
});

test('a rule is a block in a hand-written AGENTS.md, and uninstalling restores the bytes', () => {
  const mine = '# Mine\r\n\r\nNo final newline';
  const box = sandbox({ plugin: { 'rules/a.md': 'Be kind.' }, project: { 'AGENTS.md': mine } });
  box.ok(convert('codex'));
  expect(box.read('AGENTS.md')).toBe(
    `${mine}\r\n\r\n<!-- plugport:begin plugin -->\r\nBe kind.\r\n<!-- plugport:end plugin -->`,
  );
  box.ok('uninstall plugin');
  expect(box.snapshot().project).toEqual({ 'AGENTS.md': mine });
});

test("a command's allowed-tools grants nothing", () => {
  const box = sandbox({ plugin: { 'commands/a.md': md('description: d\nallowed-tools: Bash') } });
  box.ok(convert(EVERY_TARGET));
  expect(everything(box)).not.toMatch(/allow|permission/i);
});

test('a hand-made skill survives an install and an uninstall', () => {
  const box = sandbox({ plugin: FULL, project: { '.kiro/skills/mine/SKILL.md': 'mine' } });
  box.ok(convert('kiro'));
  box.ok('uninstall tide');
  expect(box.snapshot().project).toEqual({ '.kiro/skills/mine/SKILL.md': 'mine' });
});

test('a renamed command goes, and its new name appears', () => {
  const box = sandbox({ plugin: { 'commands/a.md': 'Go' } });
  box.ok(convert('cursor'));
  fs.renameSync(path.join(box.plugin, 'commands/a.md'), path.join(box.plugin, 'commands/b.md'));
  box.ok(convert('cursor'));
  expect(fs.readdirSync(path.join(box.project, '.cursor/skills'))).toEqual(['b']);
});

test('two plugins with a skill of one name both work, and keep their names', () => {
  const plugin = (name) => inFolder(name, { 'skills/review/SKILL.md': md('description: d', `By ${name}: /review`) });
  const box = sandbox({ plugin: { ...plugin('one'), ...plugin('two') } });
  box.ok('convert ../plugin/one --to copilot');
  expect(box.ok('convert ../plugin/two --to copilot').stdout).toContain('named two-review');
  expect(box.read('.github/skills/review/SKILL.md')).toContain('By one: /review');
  box.ok('uninstall one');
  box.ok('update');
  expect(fs.readdirSync(path.join(box.project, '.github/skills'))).toEqual(['two-review']);
  expect(box.read('.github/skills/two-review/SKILL.md')).toContain('By two: /two-review');
});

test('team:plan and team-plan get two valid folders, with references to match', () => {
  const plugin = {
    'skills/team:plan/SKILL.md': md('name: team:plan\ndescription: d', '/team:plan or /team-plan'),
    'skills/team-plan/SKILL.md': md('description: d'),
  };
  const box = sandbox({ plugin });
  box.ok(convert('kiro'));
  expect(fs.readdirSync(path.join(box.project, '.kiro/skills'))).toEqual(['team-plan', 'team-plan-2']);
  expect(box.read('.kiro/skills/team-plan-2/SKILL.md')).toContain('/team-plan-2 or /team-plan\n');
});

test("a skill's script runs, and its picture is byte-identical", () => {
  const picture = Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0xff]);
  const box = sandbox({ plugin: { ...FULL, 'skills/table/assets/logo.png': picture } });
  box.ok(convert('opencode'));
  const folder = path.join(box.project, '.opencode/skills/table');
  expect(execFileSync(path.join(folder, 'run.sh'), { encoding: 'utf8' })).toBe('ran\n');
  expect(fs.readFileSync(path.join(folder, 'assets/logo.png'))).toEqual(picture);
});

test.each([
  ['description', 'Use when: tests fail'],
  ['argument-hint', '[file] [a|b]'],
  ['argument-hint', '[file]'],
  ['description', 'Use it.\n<example>\nuser: "hi"\n</example>'],
])('%s: %j is written as a valid YAML string', (key, value) => {
  const text = md(`${key}: ${value}`);
  const box = sandbox({ plugin: { 'commands/c.md': text, 'skills/s/SKILL.md': text } });
  box.ok(convert('copilot'));
  expect(['c', 's'].map((name) => splitMarkdown(box.read(`.github/skills/${name}/SKILL.md`)).fields[key])).toEqual([
    value,
    value,
  ]);
});

test('a long description moves into the body, a missing one is derived, and both are reported', () => {
  const long = `${'Many words here. '.repeat(64)}The last one`;
  const box = sandbox({
    plugin: { 'skills/long/SKILL.md': md(`description: ${long}`), 'skills/none/SKILL.md': '# Title\n\nFirst words.\n' },
  });
  expect(codes(box.json(convert('copilot'))).sort()).toEqual(['description-derived', 'description-shortened']);
  const { fields, body } = splitMarkdown(box.read('.github/skills/long/SKILL.md'));
  expect([long.length, fields.description.length <= 1024, body.includes(long)]).toEqual([1100, true, true]);
  expect(splitMarkdown(box.read('.github/skills/none/SKILL.md')).fields.description).toBe('First words.');
});

test.each([
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1')],
])('%s gives the same result as the clean file', (name, encode) => {
  const clean = {
    'agents/a.md': md('description: Café €\ntools: Read', 'Thé'),
    'skills/s/SKILL.md': md('description: é'),
    'skills/s/more.md': 'é\n',
    '.claude-plugin/plugin.json': '{\n"name": "café"\n}',
    '.mcp.json': '{\n"s": { "command": "é" }\n}',
  };
  const [plain, encoded] = [
    clean,
    Object.fromEntries(Object.entries(clean).map(([file, text]) => [file, encode(text)])),
  ].map((plugin) => {
    const box = sandbox({ plugin });
    const report = box.json(convert('copilot'));
    return { files: box.snapshot(), guessed: codes(report).includes('encoding-guessed') };
  });
  expect(encoded).toEqual({ files: plain.files, guessed: name === 'Windows-1252' });
});

test.each([
  ['opencode', '.opencode/commands/c.md', 'Fix $ARGUMENTS given !`git diff` in $1 and $2'],
  [
    'copilot',
    '.github/skills/c/SKILL.md',
    'Fix $ARGUMENTS given (the output of `git diff`, given with this request; run it only if that is missing) in $0 and $1',
  ],
  [
    'pi',
    '.pi/prompts/c.md',
    'Fix $ARGUMENTS given (the output of `git diff`, given with this request; run it only if that is missing) in $1 and $2',
  ],
  ['gemini', '.gemini/commands/c.toml', 'Fix {{args}} given !{git diff} in <argument 1> and <argument 2>'],
  ['codex', '.codex/skills/c/SKILL.md', "in <argument 1> and <argument 2>\nawk '{print $1}' for $5.00"],
])('%s gets its own placeholders, or an instruction', (target, file, expected) => {
  const box = sandbox({
    plugin: {
      'commands/c.md': md(
        'description: d',
        "Fix $ARGUMENTS given !`git diff` in $0 and $1\nawk '{print $1}' for $5.00",
      ),
    },
  });
  box.ok(convert(target));
  expect(box.read(file)).toContain(expected);
});

test("an agent's unknown keys, tools and model are left out and reported", () => {
  const box = sandbox({
    plugin: { 'agents/a.md': md('description: d\ntools: Read, Agent\ncolor: teal\nskills: [a]\nmodel: haiku') },
  });
  for (const result of box.json(convert(EVERY_TARGET)).results) {
    const said = result.findings.map(({ message }) => message).join('\n');
    expect(said, result.target).toContain('`color`');
  }
  expect(everything(box)).not.toMatch(/teal|tools: Read, Agent/);
  expect(
    box.read('.opencode/agents/a.md') + box.read('.github/agents/a.agent.md') + box.read('.codex/agents/a.toml'),
  ).not.toContain('haiku');
});

test('--model maps a name', () => {
  const box = sandbox({ plugin: { 'agents/a.md': md('description: d\nmodel: haiku') } });
  expect(codes(box.json(convert('opencode', '--model haiku=acme/small')))).not.toContain('model-unmapped');
  expect(splitMarkdown(box.read('.opencode/agents/a.md')).fields.model).toBe('acme/small');
});

test.each([
  ['copilot', '.github/agents/reader.agent.md', { tools: ['read', 'search'] }],
  ['cursor', '.cursor/agents/reader.md', { readonly: true }],
  ['opencode', '.opencode/agents/reader.md', { permission: expect.objectContaining({ edit: 'deny', bash: 'deny' }) }],
])('a read-only agent is limited in %s', (target, file, expected) => {
  const box = sandbox({ plugin: FULL });
  box.ok(convert(target));
  expect(splitMarkdown(box.read(file)).fields).toMatchObject(expected);
});

test.each(['windsurf', 'pi'])('%s cannot limit an agent, and the report says that it can write', (target) => {
  expect(sandbox({ plugin: FULL }).ok(convert(target)).stdout).toMatch(
    /UNGUARDED agents\/reader: .*run a shell, create files/,
  );
});

test.each(['workspace', 'global'])("a variable's value is in no file and no output at %s scope", (scope) => {
  const box = sandbox({
    plugin: servers({
      api: { type: 'http', url: 'https://example.com/mcp', headers: { Authorization: 'Bearer ${TOKEN}' } },
    }),
  });
  const env = { TOKEN: 'hunter2' };
  const output = ['--diff', '--verbose']
    .map((flag) => box.ok(convert(EVERY_TARGET, `--scope ${scope} ${flag}`), { env }).output)
    .join('');
  expect(output + everything(box)).not.toContain('hunter2');
  expect(everything(box)).toMatch(/Bearer \{env:TOKEN\}/);
  expect(everything(box)).toMatch(/bearer_token_env_var = \\"TOKEN/);
});

test('a bundled CommonJS server starts from a subfolder of an ES module project after the source is deleted', () => {
  const box = sandbox({
    plugin: { ...FULL, 'server.js': 'require("node:console").log("up")' },
    project: { 'src/': '', 'package.json': '{ "type": "module" }' },
  });
  box.ok(convert('copilot'));
  fs.rmSync(box.plugin, { recursive: true });
  const { command, args } = JSON.parse(box.read('.mcp.json')).mcpServers.sea;
  expect(execFileSync(command, args, { cwd: path.join(box.project, 'src'), env: box.env, encoding: 'utf8' })).toBe(
    'up\n',
  );
});

test.each([
  ['copilot', '.github/hooks/plugport.json', '"timeoutSec": 150'],
  ['codex', '.codex/hooks.json', '"timeout": 150'],
  ['cursor', '.cursor/hooks.json', '"timeout": 150'],
  ['droid', '.factory/hooks.json', '"timeout": 150'],
  ['gemini', '.gemini/settings.json', '"timeout": 150000'],
])(
  'a time-out of 30 seconds is 30 for the bridge, and two minutes more in the unit of %s',
  (target, file, expected) => {
    const box = sandbox({ plugin: guardHook('true', { timeout: 30 }) });
    box.ok(convert(target));
    expect(JSON.parse(box.read(`.plugport/hooks/${target}/plugin.json`)).handlers).toMatchObject([{ timeout: 30 }]);
    expect(box.read(file)).toMatch(new RegExp(`${expected}\\b`));
  },
);

test('.mcp.json is read with and without its wrapper', () => {
  const [wrapped, bare] = [DOCS, { '.mcp.json': { json: DOCS['.mcp.json'].json.mcpServers } }].map((plugin) => {
    const box = sandbox({ plugin });
    box.ok(convert('cursor'));
    return box.read('.cursor/mcp.json');
  });
  expect([bare, wrapped.includes('docs-server')]).toEqual([wrapped, true]);
});

test('frontmatter that opens with ---js is never evaluated', () => {
  const box = sandbox();
  const mark = JSON.stringify(path.join(box.project, 'ran'));
  writeTree(box.plugin, {
    'agents/a.md': `---js\n{ description: require('fs').writeFileSync(${mark}, '') }\n---\nBody`,
  });
  expect(codes(box.json(convert('copilot')))).toContain('frontmatter-ignored');
  expect(box.exists('ran')).toBe(false);
});

test("a project's own .claude/ is converted without a second copy of what the client reads itself", () => {
  const project = {
    ...inFolder('.claude', {
      'agents/a.md': md('name: a\ndescription: d'),
      'rules/r.md': 'Rule',
      'settings.json': hooksFile({})['hooks/hooks.json'],
    }),
    ...DOCS,
  };
  const box = sandbox({ project });
  const before = readTree(box.project);
  expect(codes(box.json('convert . --to copilot'))).toEqual(['already-read', 'already-read']);
  expect(box.snapshot().project).toEqual({
    ...before,
    '.github/agents/a.agent.md': expect.any(String),
    'plugport.lock': expect.stringContaining('"plugin": "project"'),
  });
});

test('a plugin that changes its name takes its files along', () => {
  const box = sandbox({ plugin: FULL });
  box.ok(convert('cursor'));
  writeTree(box.plugin, manifest('ebb'));
  expect(box.json('update').results.flatMap(({ conflicts }) => conflicts)).toEqual([]);
  const fresh = sandbox({ plugin: { ...FULL, ...manifest('ebb') } });
  fresh.ok(convert('cursor'));
  expect(box.snapshot().project).toEqual(fresh.snapshot().project);
});

test("a file that only a skill's notes point to is carried, and the pointer follows it", () => {
  const box = sandbox({
    plugin: {
      'skills/a/SKILL.md': md('description: Guides', 'See more/notes.md'),
      'skills/a/more/notes.md': 'Read ../../../docs/guide.md\n',
      'docs/guide.md': 'The guide\n',
    },
  });
  box.ok('convert ../plugin --to cursor');
  expect(box.read('.cursor/skills/a/more/notes.md')).toBe('Read .plugport/plugins/plugin/docs/guide.md\n');
  expect(box.read('.plugport/plugins/plugin/docs/guide.md')).toBe('The guide\n');
});
