import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { md, REPO, sandbox } from '../../../../tests/support/cli.ts';
import { readTree, writeTree } from '../../../../tests/support/folders.ts';

const skill = (name) => md(`name: ${name}\ndescription: Does ${name}`);
const CLAUDE = {
  '.claude/skills/good/SKILL.md': skill('good'),
  '.claude/agents/helper.md': md('name: helper\ndescription: Helps'),
  '.claude/settings.json': { json: { mcpServers: { two: { command: 'two' } } } },
  '.claude.json': { json: { mcpServers: { one: { command: 'one' } } } },
};
const kiroSkills = (box) => readTree(path.join(box.home, '.kiro/skills'));
const link = (box, folder) => `-> ${path.join(box.home, folder)}`;

test('skills are linked and servers merged for each tool found, and the report says why it was found', () => {
  const box = sandbox({ home: { ...CLAUDE, '.kiro/': '', 'bin/codex': { text: '', mode: 0o755 } } });
  const before = box.snapshot();
  const { stdout } = box.ok('sync', { env: { PATH: path.join(box.home, 'bin') } });
  expect(stdout).toMatch(/kiro +~\/\.kiro exists/);
  expect(stdout).toMatch(/codex +codex is on the PATH/);
  expect(kiroSkills(box)).toEqual({ good: link(box, '.claude/skills/good') });
  expect(Object.keys(JSON.parse(box.read('~/.kiro/settings/mcp.json')).mcpServers)).toEqual(['two', 'one']);
  expect(box.exists('~/.kiro/agents')).toBe(false);
  box.ok('sync --target kiro --only skills,mcp,agents');
  expect([box.exists('~/.kiro/agents/helper.md'), box.run('status').code]).toEqual([true, 0]);
  box.ok('uninstall claude-personal');
  expect(box.snapshot()).toEqual(before);
});

test("what left the source goes, and the user's own stays", () => {
  const box = sandbox({
    home: { ...CLAUDE, '.claude/skills/clash/SKILL.md': skill('clash'), '.kiro/skills/clash/SKILL.md': 'mine' },
  });
  expect(box.ok('sync kiro').stdout).toContain('conflict ~/.kiro/skills/clash');
  fs.rmSync(path.join(box.home, '.claude/skills/good'), { recursive: true });
  writeTree(box.home, { '.claude.json': '{}' });
  expect(box.run('status').code).toBe(1);
  box.ok('sync kiro');
  expect([kiroSkills(box), Object.keys(JSON.parse(box.read('~/.kiro/settings/mcp.json')).mcpServers)]).toEqual([
    { 'clash/SKILL.md': 'mine' },
    ['two'],
  ]);
});

test('a link becomes a copy when the client would reject the original, and never writes into the source', () => {
  const box = sandbox({ home: CLAUDE });
  box.ok('sync kiro');
  writeTree(box.home, { '.claude/skills/good/SKILL.md': md('description: Use when: asked') });
  const source = readTree(path.join(box.home, '.claude'));
  box.ok('sync kiro');
  expect(kiroSkills(box)).toEqual({
    'good/SKILL.md': expect.stringContaining('name: good\ndescription: "Use when: asked"'),
  });
  expect(readTree(path.join(box.home, '.claude'))).toEqual(source);
  writeTree(box.home, CLAUDE);
  box.ok('sync kiro');
  expect(kiroSkills(box)).toEqual({ good: link(box, '.claude/skills/good') });
});

test.each([
  ['--copy', 'sync kiro --copy', {}],
  [
    'a disk without links',
    'sync kiro',
    { node: ['--require', path.join(REPO, 'tests/support/fault.cjs')], env: { FAULT: 'no links' } },
  ],
])('%s gives copies, and that is remembered', (_, words, options) => {
  const box = sandbox({ home: CLAUDE });
  box.ok(words, options);
  box.ok('sync kiro');
  expect(kiroSkills(box)).toEqual({ 'good/SKILL.md': skill('good') });
});

test.each([
  ['opencode', "reads Claude's folder", {}],
  ['kiro', "has Claude's folder as its own", { '.kiro/skills': { link: '../.claude/skills' } }],
  ['codex', 'finds the same skill in ~/.agents', { '.agents/skills/good': { link: '../../.claude/skills/good' } }],
])('%s %s, so no copy is made', (target, _, home) => {
  const box = sandbox({ home: { ...CLAUDE, ...home } });
  const [result] = box.json(`sync ${target} --only skills --copy`).results;
  expect([result.changes, result.findings.map(({ code }) => code)]).toEqual([[], ['already-read']]);
});

test("a link of the user's into the source is not written through, even by force", () => {
  const box = sandbox({
    home: {
      ...CLAUDE,
      '.claude/skills/good/SKILL.md': 'No frontmatter',
      '.kiro/skills/good': { link: '../../.claude/skills/good' },
    },
  });
  box.ok('sync kiro --force');
  expect(box.read('~/.claude/skills/good/SKILL.md')).toBe('No frontmatter');
});

test('a skills folder that is a link into dotfiles is followed, from another Claude folder too', () => {
  const box = sandbox({
    home: {
      'dotfiles/good/SKILL.md': skill('good'),
      'work/skills': { link: '../dotfiles' },
      'work/.claude.json': CLAUDE['.claude.json'],
    },
  });
  box.ok('sync kiro', { env: { CLAUDE_CONFIG_DIR: path.join(box.home, 'work') } });
  expect([kiroSkills(box), box.read('~/.kiro/settings/mcp.json').includes('one')]).toEqual([
    { good: link(box, 'dotfiles/good') },
    true,
  ]);
});

test('a broken .claude.json takes no server away', () => {
  const box = sandbox({ home: CLAUDE });
  box.ok('sync kiro');
  writeTree(box.home, { '.claude.json': '{ "mcpServers": ' });
  expect([box.run('sync kiro').code, box.read('~/.kiro/settings/mcp.json').includes('one')]).toEqual([2, true]);
});

test("a linked skill's other files are not read, so their size is no obstacle", () => {
  const box = sandbox({ home: { ...CLAUDE, [`.claude/skills/good/${'node_modules/a/'.repeat(20)}index.js`]: '' } });
  box.ok('sync kiro');
  expect(kiroSkills(box)).toEqual({ good: link(box, '.claude/skills/good') });
  expect(box.run('sync kiro --copy').stderr).toContain('more than 32 deep');
});
