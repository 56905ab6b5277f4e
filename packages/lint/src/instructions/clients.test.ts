import { expect, test } from 'vitest';
import { md } from '../../../../tests/support/cli.ts';
import { assess } from '../../../../tests/support/repositories.ts';
import { TARGETS } from '../../../../tests/support/targets.ts';

const clientsOf = async (tree) =>
  Object.fromEntries((await assess(tree)).clients.map((client) => [client.target, client]));
const names = (some) => some.map(({ file }) => file);

test('every target says what it loads', async () => {
  expect(Object.keys(await clientsOf({}))).toEqual(TARGETS.map(({ id }) => id));
});

test('a file is loaded, ignored or loaded twice, by client', async () => {
  const { codex, copilot, gemini, opencode } = await clientsOf({
    'AGENTS.md': 'x'.repeat(400),
    'CLAUDE.md': '@AGENTS.md\n',
  });
  expect(codex).toMatchObject({ tokens: 100, loaded: [{ file: 'AGENTS.md' }], twice: [] });
  expect(copilot).toMatchObject({ tokens: 203, twice: [{ file: 'AGENTS.md', tokens: 100 }] });
  expect(gemini).toMatchObject({ tokens: 0, loaded: [], ignored: [{ file: 'AGENTS.md' }, { file: 'CLAUDE.md' }] });
  expect(opencode.ignored).toEqual([{ file: 'CLAUDE.md', reason: 'AGENTS.md is read instead' }]);
});

test('a limit cuts the text, and the tokens with it', async () => {
  const { codex, pi } = await clientsOf({ 'AGENTS.md': `${'x'.repeat(99)}\n`.repeat(400) });
  expect(codex).toMatchObject({ tokens: 8192, cut: [{ file: 'AGENTS.md', line: 328, limit: '32,768 bytes' }] });
  expect(pi).toMatchObject({ tokens: 10_000, cut: [] });
});

test("rules follow each client's own frontmatter", async () => {
  const { cursor, kiro, windsurf, antigravity } = await clientsOf({
    '.cursor/rules/a.mdc': md('alwaysApply: true', 'A.'),
    '.cursor/rules/b.mdc': md('globs: src/**', 'B.'),
    '.cursor/rules/c.md': md('alwaysApply: true', 'C.'),
    '.kiro/steering/d.md': md('inclusion: filematch', 'D.'),
    '.kiro/steering/e.md': md('inclusion: manual', 'E.'),
    '.windsurf/rules/f.md': md('trigger: always_on', 'F\n'.repeat(7000)),
    '.agents/rules/g.md': 'G.',
  });
  expect([names(cursor.loaded), names(cursor.scoped)]).toEqual([['.cursor/rules/a.mdc'], ['.cursor/rules/b.mdc']]);
  expect(cursor.ignored).toContainEqual({ file: '.cursor/rules/c.md', reason: 'its name must end in .mdc' });
  expect([names(kiro.loaded), names(kiro.scoped)]).toEqual([['.kiro/steering/d.md'], ['.kiro/steering/e.md']]);
  expect(windsurf.cut).toEqual([{ file: '.windsurf/rules/f.md', line: 6005, limit: '12,000 characters' }]);
  expect(antigravity.ignored).toContainEqual({ file: '.agents/rules/g.md', reason: 'it has no valid trigger' });
});

test('imports that loop, or leave the repository, end', async () => {
  const { gemini } = await clientsOf({
    'GEMINI.md': '@./a.md @../outside.md @/etc/hostname\n',
    'a.md': '@./GEMINI.md @./a.md\n',
  });
  expect(names(gemini.loaded)).toEqual(['GEMINI.md', 'a.md']);
});
