import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../../tests/support/folders.ts';
import { assess, CI, json, READY_SHOP, SHOP, workflow } from '../../../../tests/support/repositories.ts';

const passed = ({ statuses }) => Object.keys(statuses).filter((id) => statuses[id] === 'pass');

test("all five levels can be reached without any one vendor's file", async () => {
  expect(await assess(READY_SHOP, { policies: ['strict'] })).toMatchObject({
    achievedLevel: 5,
    score: 1,
    grade: 'A',
    fixes: [],
    faults: [],
  });
});

test('each verdict cites a file that is there, or gives the fix, or says that it does not apply', async () => {
  const { checks, repoPath, statuses } = await assess(SHOP);
  expect(new Set(Object.values(statuses))).toEqual(new Set(['pass', 'fail', 'skip']));
  for (const { id, status, evidence, fix, reason } of Object.values(checks)) {
    if (status === 'pass')
      expect(evidence.length > 0 && evidence.every((file) => fs.existsSync(path.join(repoPath, file))), id).toBe(true);
    else expect(status === 'fail' ? fix : reason, id).toMatch(status === 'fail' ? /^[A-Z].+\.$/ : /^Does not apply: /);
  }
});

const MORE_NAMES = [
  ...[
    'go.mod',
    'go.sum',
    'main.go',
    'Cargo.toml',
    'Cargo.lock',
    'pyproject.toml',
    'ruff.toml',
    'Makefile',
    'biome.json',
    'yarn.lock',
  ],
  ...['CLAUDE.md', '.github/copilot-instructions.md', '.github/dependabot.yml', 'apm.yml', 'apm.lock.yaml', '.nvmrc'],
  ...['.pre-commit-config.yaml', '.husky/pre-commit', '.github/PULL_REQUEST_TEMPLATE.md', 'docs/architecture.md'],
];

test.each([
  ['empty', () => ''],
  ['blank', () => '\n  \n'],
  ['a note to write it', () => 'TODO\n'],
  ['a comment', (file) => (/\.(?:[jt]s|json|go)$|go\.mod/.test(file) ? '// TODO: fill in\n' : '# TODO\n')],
  ['empty brackets', () => '{}\n'],
])('files that are %s pass nothing', async (_, textOf) => {
  const report = await assess(
    Object.fromEntries([...Object.keys(READY_SHOP), ...MORE_NAMES].map((file) => [file, textOf(file)])),
  );
  expect(passed(report)).toEqual([]);
  expect(report).toMatchObject({ achievedLevel: 0, grade: 'F' });
});

test('scripts and steps that only print or fail pass nothing', async () => {
  const scripts = {
    build: 'exit 1',
    test: 'echo "Error: no test specified; add jest" && exit 1',
    lint: 'npm run format',
    format: 'true',
  };
  const report = await assess({
    'package.json': json({ name: 'hollow', scripts, devDependencies: { eslint: '^9', prettier: '^3' } }),
    'index.js': 'console.log(1);\n',
    Makefile: 'test:\n\t@echo later\n',
    'README.md': '# Hollow\n\nComing soon.\n',
    'eslint.config.js': 'export default [];\n',
    '.mcp.json': json({ mcpServers: {} }),
    '.github/dependabot.yml': 'version: 2\nupdates: []\n',
    '.claude/agents/': '',
    [CI]: workflow('echo done', 'npm test'),
    '.github/workflows/stale.yml': 'jobs:\n  a:\n    steps:\n      - uses: actions/stale@v9\n',
  });
  expect(passed(report)).toEqual([]);
  expect(report.checks['test-script'].reason).toMatch(/does nothing/);
});

test.each([
  ['contributing', '.github/contributing.md', 'Send a patch with a test.'],
  ['contributing', 'docs/development/index.rst', 'Send a patch with a test.'],
  ['security-policy', '.github/SECURITY.md', 'Write to us in private.'],
  ['license', 'COPYING', 'GNU GPL version 3'],
  ['codeowners', 'docs/CODEOWNERS', '* @team'],
  ['dependabot', '.github/renovate.json5', '{ extends: ["config:recommended"] }'],
  ['pre-commit', 'lefthook.yml', 'pre-commit:\n  jobs:\n    - run: make lint\n'],
  ['pr-template', '.github/pull_request_template.md', '## Why this change\n'],
  ['mcp-config', '.vscode/mcp.json', '{ "servers": { "a": { "command": "a" } } }'],
  ['mcp-config', '.codex/config.toml', '[mcp_servers.a]\ncommand = "a"\n'],
  ['custom-agents', '.claude/agents/reviewer.md', 'Review the change.'],
  ['custom-instructions', '.cursor/rules/style.mdc', '---\nalwaysApply: true\n---\nUse short names.'],
])('%s is found in %s', async (id, file, text) => {
  expect((await assess({ [file]: text })).checks[id]).toMatchObject({ status: 'pass', evidence: [file] });
});

test('ignored folders and dependencies are not read', async () => {
  const tree = {
    ...SHOP,
    '.gitignore': 'out/\n',
    'out/go.mod': 'module a\n',
    'node_modules/a/Cargo.toml': '[package]\n',
  };
  expect((await assess(tree)).ecosystems).toEqual(['javascript']);
});

test('a lock file that git ignores counts only once it is committed', async () => {
  const folder = tempFolder({ ...SHOP, '.gitignore': 'pnpm-lock.yaml\n' });
  const git = (...words) =>
    execFileSync('git', words, { cwd: folder, env: { PATH: process.env.PATH, HOME: tempFolder() }, stdio: 'ignore' });
  git('init');
  git('add', '.');
  expect((await assess({}, { folder })).statuses.lockfile).toBe('fail');
  git('add', '--force', 'pnpm-lock.yaml');
  expect((await assess({}, { folder })).statuses.lockfile).toBe('pass');
});

test('a broken manifest is reported with its line, and stops nothing else', async () => {
  const report = await assess({ ...SHOP, 'package.json': '{\n  "name": shop\n}', 'api/pyproject.toml': '[project\n' });
  expect(report.faults.map(({ code, file, line }) => `${code} ${file}:${line}`)).toEqual([
    'manifest-broken api/pyproject.toml:1',
    'manifest-broken package.json:2',
  ]);
  expect(report.statuses).toMatchObject({ readme: 'pass', 'lint-config': 'pass', 'test-script': 'fail' });
});

test('links that leave the repository or loop are not followed', async () => {
  const outside = tempFolder({ 'README.md': 'This lies somewhere else.', 'skills/a/SKILL.md': 'Do the thing well.' });
  const report = await assess({
    'README.md': { link: path.join(outside, 'README.md') },
    'AGENTS.md': { link: 'AGENTS.md' },
    '.agents': { link: outside },
    '.claude/again': { link: '..' },
  });
  expect(passed(report)).toEqual([]);
});

test('files as Windows saves them give the same report', async () => {
  const asText = (content) => (typeof content === 'string' ? content : JSON.stringify(content.json, null, 2));
  const saved = (encoding) =>
    Object.fromEntries(
      Object.entries(READY_SHOP).map(([file, content]) => [
        file,
        Buffer.from(`\ufeff${asText(content).replaceAll('\n', '\r\n')}`, encoding),
      ]),
    );
  const { statuses, runs } = await assess(READY_SHOP);
  for (const encoding of ['utf8', 'utf16le'])
    expect(await assess(saved(encoding))).toMatchObject({ statuses, runs, faults: [] });
});
