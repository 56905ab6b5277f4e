// `install` joins both sides of a merge: in the lock, in our parts of shared files, and in files that are all ours.
import { describe, expect, test } from 'vitest';
import { md } from '../../../../tests/support/cli.ts';
import { writeTree } from '../../../../tests/support/folders.ts';
import { servers } from '../../../../tests/support/plugins.ts';
import { guarded, IGNORE_OUTPUT, published, team } from '../../../../tests/support/team.ts';

const OWN = {
  'AGENTS.md': '# Notes\n\nFirst.\n\nLast.\n',
  '.codex/config.toml': 'model = "x" # mine\n',
  '.cursor/mcp.json': '{\n  // Mine.\n  "mcpServers": {\n    "mine": { "command": "mine" }\n  }\n}\n',
};
const both = (...names) =>
  names.flatMap(([name, version = 1]) => ['codex', 'cursor'].map((id) => `${name} ${id} ${version}.0.0`));

/** A clone on `main`, where `ours` was done, beside a branch `other`, where `theirs` was. */
function diverged({ files = OWN, settings = [], base = () => {}, ours, theirs }) {
  const clone = team(files)(...settings);
  base(clone);
  clone.commit();
  clone.git('switch', '--create', 'other');
  theirs(clone);
  clone.commit();
  clone.git('switch', 'main');
  if (clone.exists('plugport.lock')) clone.ok('install');
  ours(clone);
  clone.commit();
  return clone;
}

const adds = (name, more) => (clone) => clone.ok(published(name, more).add);

function expectJoined(clone, locked) {
  const report = clone.json('install');
  expect([report.exitCode, report.error, report.results?.flatMap(({ conflicts }) => conflicts)]).toEqual([
    0,
    undefined,
    [],
  ]);
  expect(clone.locked()).toEqual(locked);
  const files = clone.files();
  expect(Object.keys(files).filter((name) => /^(?:<{7}|>{7})/m.test(files[name]))).toEqual([]);
  clone.ok('status');
  return report;
}

function expectOwnFiles(clone, own = OWN) {
  clone.ok('uninstall --all');
  const files = Object.entries(clone.files()).map(([name, text]) => [name, text.replaceAll('\r\n', '\n')]);
  expect(Object.fromEntries(files)).toEqual({ 'README.md': 'Ours.\n', ...own });
}

describe('two branches that each add a plugin', () => {
  test.each([
    ['a merge', ['merge', 'other'], {}],
    ['a merge into no files of the user', ['merge', 'other'], { files: {} }],
    ['a rebase', ['rebase', 'other'], {}],
    ['a cherry-pick with diff3 markers', ['cherry-pick', 'other'], { settings: ['merge.conflictStyle=diff3'] }],
    ['a squash with CRLF', ['merge', '--squash', 'other'], { settings: ['core.autocrlf=true'] }],
    ['a merge with the output ignored', ['merge', 'other'], { files: IGNORE_OUTPUT }],
  ])('are joined after %s', (_, command, options) => {
    const clone = diverged({ ...options, ours: adds('ebb'), theirs: adds('flow') });
    expect(clone.conflicts(...command)).toEqual(expect.arrayContaining(['plugport.lock', 'AGENTS.md']));
    expect(expectJoined(clone, both(['ebb'], ['flow'])).notices.join()).toContain('joined in plugport.lock');
    expect([clone.refusal('forbid-ebb'), clone.refusal('forbid-flow')]).toEqual(['ebb 1 says no', 'flow 1 says no']);
    expectOwnFiles(clone, options.files);
  });

  test('are joined from markers that were committed, and only read before that', () => {
    const clone = diverged({ base: adds('buoy'), ours: adds('ebb'), theirs: adds('flow') });
    clone.conflicts('merge', 'other');
    clone.commit();
    const before = clone.files();
    expect(clone.run('status')).toMatchObject({ code: 1, stdout: expect.stringContaining('has a merge conflict') });
    for (const words of ['list', 'install --dry-run']) clone.ok(words);
    expect(clone.files()).toEqual(before);
    expectJoined(clone, both(['buoy'], ['ebb'], ['flow']));
    expectOwnFiles(clone);
  });

  test.each([
    ['is deleted', (clone) => clone.remove('plugport.lock')],
    ['has only its markers taken out', (clone) => clone.edit('plugport.lock', /^[<=>]{7}.*\n/gm, '')],
  ])('are joined if the lock %s', (_, resolve) => {
    const clone = diverged({ ours: adds('ebb'), theirs: adds('flow') });
    clone.conflicts('merge', 'other');
    resolve(clone);
    expectJoined(clone, both(['ebb'], ['flow']));
  });

  test('are joined without their sources', () => {
    const addsFolder = (name) => (clone) => {
      writeTree(clone.plugin, guarded(name));
      clone.ok('convert ../plugin --to codex,cursor');
      clone.remove('../plugin');
    };
    const clone = diverged({ ours: addsFolder('ebb'), theirs: addsFolder('flow') });
    clone.conflicts('merge', 'other');
    expectJoined(clone, both(['ebb'], ['flow']));
    expectOwnFiles(clone);
  });

  test('leave nothing behind of a side that was thrown away', () => {
    const clone = diverged({ ours: adds('ebb'), theirs: adds('flow') });
    clone.git('checkout', '--ours', ...clone.conflicts('merge', 'other'));
    clone.commit();
    expectJoined(clone, both(['ebb']));
    expectOwnFiles(clone);
  });

  test.each([[OWN], [IGNORE_OUTPUT]])('get names of their own for a skill and a server that both have', (files) => {
    const clash = (name) =>
      adds(name, {
        'skills/review/SKILL.md': md('name: review\ndescription: Reviews', `By ${name}.`),
        ...servers({ docs: { command: name } }),
      });
    const clone = diverged({ files, ours: clash('ebb'), theirs: clash('flow') });
    clone.conflicts('merge', 'other');
    expectJoined(clone, both(['ebb'], ['flow']));
    const skills = ['ebb-review', 'review'].map(
      (name) => clone.read(`.cursor/skills/${name}/SKILL.md`).match(/By \w+/)[0],
    );
    expect(skills).toEqual(['By ebb', 'By flow']);
    expect(JSON.parse(clone.read('.cursor/mcp.json').replace('// Mine.', '')).mcpServers).toMatchObject({
      'ebb-docs': { command: 'ebb' },
      docs: { command: 'flow' },
    });
    expectOwnFiles(clone, files);
  });
});

describe('branches that change one plugin', () => {
  test('have it once, where each added it and git kept both copies', () => {
    const [buoy, ebb] = [published('buoy'), published('ebb')];
    const clone = diverged({
      base: (box) => box.ok(buoy.add),
      ours: (box) => box.ok(ebb.add),
      theirs(box) {
        for (const words of ['uninstall buoy', ebb.add, buoy.add]) box.ok(words);
      },
    });
    clone.conflicts('merge', 'other');
    const copies = () =>
      [
        clone.read('AGENTS.md').match(/of ebb/g),
        clone.read('.codex/hooks.json').match(/plugport:PreToolUse.* ebb@/g),
        ...['.codex/config.toml', '.cursor/mcp.json'].map((file) => clone.read(file).match(/ebb-docs/g)),
      ].map(({ length }) => length);
    // Both branches made the same hook entry, which git has once.
    expect([copies(), clone.run('status').code]).toEqual([[2, 1, 2, 2], 1]);
    expectJoined(clone, both(['buoy'], ['ebb']));
    expect(copies()).toEqual([1, 1, 1, 1]);
    expectOwnFiles(clone);
  });

  test.each([
    [2, 10],
    [10, 2],
  ])('keep the higher version of %i and %i', (mine, other) => {
    const ebb = published('ebb');
    const updatesTo = (version) => (box) => {
      ebb.release(version);
      box.ok('update --yes');
    };
    const clone = diverged({ base: (box) => box.ok(ebb.add), ours: updatesTo(mine), theirs: updatesTo(other) });
    expect(clone.conflicts('merge', 'other')).toContain('.plugport/plugins/ebb/dist/guard.sh');
    expect(expectJoined(clone, both(['ebb', 10])).notices.join()).toContain('Both sides changed ebb. Version 10.0.0');
    expect(clone.refusal('forbid-ebb')).toBe('ebb 10 says no');
    expectOwnFiles(clone);
  });

  test('give a tool that one added the commit that the other moved to', () => {
    const ebb = published('ebb');
    const clone = diverged({
      base: (box) => box.ok(ebb.add.replace('codex,cursor', 'cursor')),
      theirs: (box) => box.ok(ebb.add),
      ours(box) {
        ebb.commit({ words: 'other-word\n' });
        box.ok('update --yes');
      },
    });
    clone.conflicts('merge', 'other');
    expectJoined(clone, both(['ebb']));
    expect(clone.refusal('other-word')).toBe('ebb 1 says no');
  });

  test('drop the last plugin, which one removed while the other added a second', () => {
    const clone = diverged({ base: adds('ebb'), ours: (box) => box.ok('uninstall ebb'), theirs: adds('flow') });
    expect(clone.conflicts('merge', 'other')).toContain('plugport.lock');
    expectJoined(clone, both(['flow']));
    expectOwnFiles(clone);
  });
});

describe("the user's own lines", () => {
  const addsAnd =
    (name, ...edits) =>
    (clone) => {
      for (const edit of edits) clone.edit(...edit);
      adds(name)(clone);
    };
  const server = (name) => ['.cursor/mcp.json', '"mine" }', `"mine" },\n    "${name}": { "command": "own" }`];

  test('are merged from both sides, with what was typed during the merge', () => {
    const clone = diverged({
      ours: addsAnd('ebb', ['AGENTS.md', 'First.', 'First, edited.']),
      theirs: addsAnd('flow', ['AGENTS.md', 'Last.', 'Last.\n\nMore.'], server('theirs')),
    });
    clone.conflicts('merge', 'other');
    clone.edit('.codex/config.toml', '# mine', '# typed');
    expectJoined(clone, both(['ebb'], ['flow']));
    expectOwnFiles(clone, {
      'AGENTS.md': '# Notes\n\nFirst, edited.\n\nLast.\n\nMore.\n',
      '.codex/config.toml': 'model = "x" # typed\n',
      '.cursor/mcp.json': OWN['.cursor/mcp.json'].replace(...server('theirs').slice(1)),
    });
  });

  test('are left to the user where they conflict', () => {
    const clone = diverged({
      ours: addsAnd('ebb', ['AGENTS.md', 'Last.', 'Our end.'], server('ours')),
      theirs: addsAnd('flow', ['AGENTS.md', 'Last.', 'Their end.'], server('theirs')),
    });
    clone.conflicts('merge', 'other');
    const config = clone.read('.cursor/mcp.json');
    const { code, stdout } = clone.run('install');
    expect([code, clone.read('.cursor/mcp.json')]).toEqual([2, config]);
    expect(stdout).toMatch(
      /mcp\.json:\d+: the merge conflict here is in lines of your own.*AGENTS\.md still has a conflict/s,
    );
    expect(clone.read('AGENTS.md')).toMatch(/Our end\.\n=======\nTheir end\.\n>>>>>>>.*of ebb.*of flow/s);
    clone.git('checkout', '--theirs', '.cursor/mcp.json', 'AGENTS.md');
    expectJoined(clone, both(['ebb'], ['flow']));
  });

  test('are not decided for the user where the conflict has nothing to do with a plugin', () => {
    const config = '<<<<<<< HEAD\n=======\nmodel = "x"\n>>>>>>> other\n';
    const clone = team({ '.codex/config.toml': config })();
    expect([clone.run(published('ebb').add).code, clone.read('.codex/config.toml')]).toEqual([2, config]);
  });

  test('may show conflict markers as an example, and so may a rule', () => {
    const example = '```\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> topic\n```\n';
    const files = { 'AGENTS.md': `# Notes\n\n${example}` };
    const clone = diverged({ files, ours: adds('ebb', { 'rules/git.md': example }), theirs: adds('flow') });
    clone.ok('status');
    clone.conflicts('merge', 'other');
    clone.ok('install');
    clone.ok('status');
    expect(clone.read('AGENTS.md').split(example)).toHaveLength(3);
    expectOwnFiles(clone, files);
  });
});
