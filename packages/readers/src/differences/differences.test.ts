// One source that is not the same for every tool, and Claude Code among the targets.
import { describe, expect, test } from 'vitest';
import { manifest, md, sandbox } from '../../../../tests/support/cli.ts';
import { writeTree } from '../../../../tests/support/folders.ts';
import { remote } from '../../../../tests/support/git.ts';
import { filesHolding } from '../../../../tests/support/imports.ts';
import { FULL } from '../../../../tests/support/plugins.ts';

const withPlugin = (plugin, home = {}) => sandbox({ plugin: { ...manifest('tide'), ...plugin }, home });

test("a plugin's rule that applies on demand is a skill, never always-on text", () => {
  const box = withPlugin({
    'rules/model.mdc': md('description: For migrations\nalwaysApply: false', 'MODEL'),
    'rules/hand.md': md('trigger: manual', 'HAND'),
    'rules/glob.md': md('inclusion: fileMatch\nfileMatchPattern: "*.go"', 'GLOB'),
    'rules/plain.md': md('description: d', 'PLAIN'),
  });
  const [{ components }] = box.json('convert ../plugin --to cursor').results;
  expect(components.map(({ key, fidelity }) => `${key} ${fidelity}`)).toEqual([
    'skills/hand adapted',
    'skills/model adapted',
    'rules/glob exact',
    'rules/plain exact',
  ]);
  expect(box.read('.cursor/skills/model/SKILL.md')).toContain('user-invocable: false');
  expect(box.read('.cursor/skills/hand/SKILL.md')).toContain('disable-model-invocation: true');
  expect(box.read('.cursor/rules/glob.mdc')).toContain('globs: **/*.go');
});

test('a rule that is scoped by its languages stays a rule', () => {
  const box = withPlugin({ 'rules/codeguard-0-sql.md': md('description: d\nlanguages: [sql]\nalwaysApply: false') });
  box.ok('convert ../plugin --to cursor');
  expect(box.read('.cursor/rules/codeguard-0-sql.mdc')).toContain('**/*.sql');
});

test('`targets` limits a component, and a variant replaces it for one tool', () => {
  const box = withPlugin({
    'agents/look.md': md('name: look\ndescription: d', 'AGENT-ANY'),
    'agents/look.cursor.md': md('name: look\ndescription: d', 'AGENT-CURSOR'),
    'skills/s/SKILL.md': md('description: d', 'SKILL-ANY'),
    'skills/s/SKILL.kiro.md': md('description: d', 'SKILL-KIRO'),
    'skills/s/notes.md': 'NOTES',
    'commands/only.md': md('description: d\ntargets: [kiro, curser]', 'ONLY'),
    'commands/java.md': md('description: d', 'JAVA'),
    'commands/java.review.md': md('description: d', 'REVIEW'),
  });
  const { results } = box.json('convert ../plugin --to cursor,kiro');
  expect(
    ['AGENT-ANY', 'AGENT-CURSOR', 'SKILL-ANY', 'SKILL-KIRO', 'NOTES', 'ONLY', 'REVIEW'].map((text) =>
      filesHolding(box, text),
    ),
  ).toEqual([
    ['.kiro/agents/look.md'],
    ['.cursor/agents/look.md'],
    ['.cursor/skills/s/SKILL.md'],
    ['.kiro/skills/s/SKILL.md'],
    ['.cursor/skills/s/notes.md', '.kiro/skills/s/notes.md'],
    ['.kiro/skills/only/SKILL.md'],
    ['.cursor/skills/java-review/SKILL.md', '.kiro/skills/java-review/SKILL.md'],
  ]);
  expect(results[0].findings.map(({ code }) => code).filter((code) => code !== 'form-changed')).toEqual([
    'target-unknown',
  ]);
  writeTree(box.plugin, { 'agents/look.cursor.md': md('name: look\ndescription: d', 'CHANGED') });
  expect(box.run('status').code).toBe(1);
});

test('a rule that is not for every reader of AGENTS.md leaves it when such a reader joins', () => {
  const box = withPlugin({ 'rules/all.md': 'FOR-ALL', 'rules/one.md': md('targets: codex', 'FOR-CODEX') });
  box.ok('convert ../plugin --to codex');
  expect(filesHolding(box, 'FOR-CODEX')).toEqual(['AGENTS.md']);
  box.ok('convert ../plugin --to cursor');
  expect([filesHolding(box, 'FOR-ALL'), filesHolding(box, 'FOR-CODEX')]).toEqual([
    ['AGENTS.md'],
    ['.plugport/hooks/codex/tide.json'],
  ]);
  box.ok('status');
  box.ok('uninstall tide --to cursor');
  box.ok('status');
});

test("consent is asked for a variant's command", () => {
  const box = withPlugin({
    '.mcp.json': { json: { a: { type: 'http', url: 'https://a.example' }, 'a.cursor': { command: 'only-here' } } },
  });
  const { url } = remote({}, box.plugin);
  expect(box.run(['install', url, '--to', 'cursor'])).toMatchObject({
    code: 4,
    stderr: expect.stringContaining('only-here'),
  });
});

describe('claude', () => {
  test("is in `all` and in check's default only for another tool's source", () => {
    const box = withPlugin({ 'rules/a.md': 'A' }, { '.claude/': '', '.cursor/': '' });
    writeTree(box.root, {
      'theirs/.cursor-plugin/plugin.json': { json: { name: 'theirs' } },
      'theirs/rules/a.mdc': md('alwaysApply: true'),
    });
    const targets = (words) => box.json(`${words} --to all --dry-run`).results.map(({ target }) => target);
    expect(['convert ../plugin', 'install ../plugin', 'convert ../theirs', 'install ../theirs'].map(targets)).toEqual([
      ['cursor'],
      ['cursor'],
      ['cursor', 'claude'],
      ['cursor', 'claude'],
    ]);
    expect(
      ['../plugin', '../plugin --to all', '../theirs'].map((words) =>
        box.json(`check ${words}`).targets.includes('claude'),
      ),
    ).toEqual([false, false, true]);
  });

  test('a client that reads its folder gets nothing twice, and its own files when it goes', () => {
    const box = withPlugin({ ...FULL, 'rules/a.md': 'THE-RULE' });
    box.ok('convert ../plugin --to copilot');
    const alone = box.snapshot();
    box.ok('convert ../plugin --to claude');
    expect(filesHolding(box, 'THE-RULE').filter((file) => !file.startsWith('.plugport'))).toEqual([
      '.claude/rules/a.md',
    ]);
    // Its guards stay with the bridge, and Claude Code's copies of them stand aside.
    expect(box.read('.github/hooks/plugport.json')).toBe(alone.project['.github/hooks/plugport.json']);
    box.ok('uninstall tide --to claude');
    expect(box.snapshot()).toEqual(alone);
  });

  test("gets no copy of a project's own .claude/", () => {
    const box = sandbox({ project: { '.claude/commands/a.md': md('description: d'), '.claude/rules/r.md': 'R' } });
    expect(box.json('convert . --to claude').results).toMatchObject([{ changes: [], conflicts: [] }]);
  });

  test("a plugin's agent gains no right outside its plugin", () => {
    const box = withPlugin({
      'agents/a.md': md('description: d\npermissionMode: bypassPermissions\nmcpServers: [x]\ncolor: red'),
    });
    box.ok('convert ../plugin --to claude');
    expect(box.read('.claude/agents/a.md')).toBe(md('name: a\ndescription: d\ncolor: red'));
  });
});
