import { describe, expect, test } from 'vitest';
import { manifest, md, sandbox } from '../../../../tests/support/cli.ts';
import { writeTree } from '../../../../tests/support/folders.ts';
import { inFolder, small } from '../../../../tests/support/plugins.ts';
import { guarded, team } from '../../../../tests/support/team.ts';
import { outputLines } from './output-patterns.ts';

const OWN = { '.cursor/skills/mine/SKILL.md': 'Mine.\n', '.cursor/agents/mine.md': 'Mine.\n' };
const AGENT = { 'agents/helper.md': md('name: helper\ndescription: Helps') };
const SHARED = ['.codex/config.toml', '.codex/hooks.json', '.cursor/hooks.json', '.cursor/mcp.json', 'AGENTS.md'];
const CONVERT = 'convert ../plugin --to codex,cursor';

function project(files = {}) {
  const clone = team({ ...OWN, ...files })();
  writeTree(clone.plugin, guarded('ebb', 1, AGENT));
  return clone;
}

const unmarked = (clone) =>
  clone
    .git('check-attr', 'linguist-generated', '--', ...Object.keys(clone.files()))
    .split('\n')
    .filter((line) => !line.endsWith(': set'))
    .map((line) => line.split(':')[0])
    .sort();

const committable = (clone) => clone.git('ls-files', '--cached', '--others', '--exclude-standard').split('\n').sort();
const notOurs = (...more) => [...Object.keys(OWN), ...SHARED, 'README.md', 'plugport.lock', ...more].sort();

test("all that is plugport's alone is marked as generated, and nothing else", () => {
  const clone = project();
  clone.ok(CONVERT);
  expect(unmarked(clone)).toEqual(notOurs('.gitattributes'));
  expect(clone.json(CONVERT).results.flatMap(({ changes }) => changes)).toEqual([]);
});

test('an original is not listed, nor the folder that holds one', () => {
  const file = (path, isOriginal) => ({ type: 'file', path: `/p/.cursor/${path}`, isOriginal });
  const claims = [
    file('skills/a/SKILL.md'),
    file('skills/a/own.md', true),
    file('rules/b.mdc', true),
    file('rules/c [d].mdc'),
  ];
  const installs = [{ plugin: 'ebb', source: { location: { kind: 'git' } }, claims }];
  const lines = outputLines(
    { scope: 'workspace', root: '/p', support: '/p/.plugport' },
    installs,
    installs,
    ({ pattern }) => pattern,
  );
  expect(lines.filter((line) => !line.startsWith('#'))).toEqual([
    '/.plugport',
    '/.cursor/rules/c[[:space:]]\\[d].mdc',
    '/.cursor/skills/a/SKILL.md',
  ]);
});

describe.each([
  ['.gitattributes', ''],
  ['.gitignore', ' --gitignore'],
])('%s', (name, flag) => {
  test.each([undefined, '', '*.png binary', '# mine\r\n*.png binary\r\n\r\n'])(
    'that was %j is so again after an uninstall',
    (text) => {
      const clone = project(text === undefined ? {} : { [name]: text });
      const before = clone.files();
      clone.ok(CONVERT + flag);
      expect(clone.read(name)).toContain('# plugport:begin output');
      clone.ok('uninstall ebb');
      expect(clone.files()).toEqual(before);
    },
  );

  test.each(['merge', 'diff3'])(
    'that two branches made is joined by an install, from markers in the %s style',
    (style) => {
      const join = team({ ...inFolder('one', small('one')), ...inFolder('two', small('two')) });
      const [first, second] = [join(), join(`merge.conflictStyle=${style}`)];
      first.ok(`convert one --to cursor${flag}`);
      first.push();
      second.ok(`convert two --to cursor${flag}`);
      second.commit();
      expect(second.conflicts('pull', '--no-rebase')).toContain(name);
      second.ok('install');
      first.ok(`convert two --to cursor${flag}`);
      expect(second.read(name)).toBe(first.read(name));
    },
  );

  test('is no change to a plugin that is converted in its own folder', () => {
    const { '.mcp.json': _, ...plugin } = guarded('ebb');
    const clone = team(plugin)();
    clone.ok(`convert . --to cursor${flag}`);
    expect(clone.run('status')).toMatchObject({ code: 0 });
    expect(clone.json('update').results.flatMap(({ changes }) => changes)).toEqual([]);
  });
});

test('nothing is marked outside git, or where the lock is ignored', () => {
  const [plain, clone] = [
    sandbox({ plugin: { ...manifest('ebb'), ...AGENT } }),
    project({ '.gitignore': 'plugport.lock\n' }),
  ];
  for (const box of [plain, clone]) {
    box.ok(CONVERT);
    expect(box.exists('.gitattributes')).toBe(false);
  }
});

describe('--gitignore', () => {
  test('ignores only our own output, without a notice, until --no-gitignore', () => {
    const clone = project();
    expect(clone.json(`${CONVERT} --gitignore`).notices.join()).not.toMatch(/ignore/);
    expect(committable(clone)).toEqual(notOurs('.gitignore'));
    expect(clone.json('status')).toMatchObject({ exitCode: 0, notices: [] });
    expect(clone.ok('freeze').stdout).toContain('gitignore: true');

    writeTree(clone.plugin, { 'agents/more.md': md('name: more\ndescription: Helps') });
    clone.ok('update');
    expect(committable(clone)).toEqual(notOurs('.gitignore'));

    clone.ok(`${CONVERT} --no-gitignore`);
    expect(unmarked(clone)).toEqual(notOurs('.gitattributes'));
  });

  test('leaves in what a committed plugin needs too', () => {
    const clone = project(inFolder('flow', guarded('flow')));
    clone.ok(`${CONVERT} --gitignore`);
    clone.ok('convert flow --to codex');
    const files = committable(clone).filter((file) => file.startsWith('.plugport/'));
    expect(files).toEqual(expect.arrayContaining(['.plugport/runtime/bridge.cjs', '.plugport/plugins/flow/words']));
    expect(files.filter((file) => /ebb|cursor/.test(file))).toEqual([]);
  });
});
