// Committed output works in every clone, whatever git, an ignore file or a formatter does to it.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { md, REPO, sandbox } from '../../../../tests/support/cli.ts';
import { writeTree } from '../../../../tests/support/folders.ts';
import { inFolder } from '../../../../tests/support/plugins.ts';
import { guarded, IGNORE_OUTPUT, published, team } from '../../../../tests/support/team.ts';

const GUARD = '.plugport/plugins/ebb/dist/guard.sh';
const SCRIPT = '.codex/skills/ebb-help/run.sh';
const LOCAL = 'convert tools/ebb --to codex,cursor';
const runScript = (box) => execFileSync(path.join(box.project, SCRIPT), { encoding: 'utf8' });
const reasons = (box) =>
  box.json('status --to codex').installs.flatMap(({ modified }) => modified.map((d) => d.reason));
const told = (report) => report.notices.join('\n');

describe('line ends', () => {
  test.each([
    ['core.autocrlf', {}, {}],
    ["the project's attributes", { '.gitattributes': '* text eol=crlf\n' }, {}],
    ["the plugin's own attributes", {}, { '.gitattributes': '* text=auto', 'dist/.gitattributes': '*.sh text\n' }],
  ])('scripts run in a clone that gets CRLF through %s', (_, files, more) => {
    const join = team(files);
    const first = join();
    first.ok(published('ebb', more).add);
    first.push();
    const second = join('core.autocrlf=true');
    expect(second.read('README.md')).toBe('Ours.\r\n');
    expect([second.refusal('forbid-ebb'), second.refusal('other'), runScript(second)]).toEqual([
      'ebb 1 says no',
      undefined,
      'ran\n',
    ]);
    second.ok('status');
    const before = second.files();
    second.ok('install');
    expect(second.files()).toEqual(before);
  });

  test.each([{}, IGNORE_OUTPUT])(
    'a source inside the repository gives the same lock with CRLF (ignoring %j)',
    (files) => {
      const join = team({ ...inFolder('tools/ebb', guarded('ebb')), ...files });
      const first = join();
      first.ok(LOCAL);
      first.push();
      const second = join('core.autocrlf=true');
      expect(second.read('tools/ebb/words')).toContain('\r\n');
      second.ok('install');
      second.ok('status');
      expect([second.refusal('forbid-ebb'), runScript(second), second.git('status', '--porcelain')]).toEqual([
        'ebb 1 says no',
        'ran\n',
        '',
      ]);
    },
  );

  test('outside git, scripts get LF and other files keep their CRLF', () => {
    const box = sandbox({ plugin: guarded('ebb', 1, { 'dist/guard.sh': 'exit 2\r\n', 'table.csv': 'a\r\n' }) });
    box.ok('convert ../plugin --to codex');
    expect([GUARD, '.plugport/plugins/ebb/table.csv'].map(box.read)).toEqual(['exit 2\n', 'a\r\n']);
    box.ok('status');
  });
});

describe.each([
  ['has CRLF line ends', (first) => first.edit(GUARD, /\n/g, '\r\n')],
  ['has CRLF line ends', (first) => first.edit('.plugport/plugins/ebb/words', /\n/g, '\r\n')],
  ['is not executable', (first) => fs.chmodSync(path.join(first.project, GUARD), 0o644)],
  ['is not executable', (first) => fs.chmodSync(path.join(first.project, SCRIPT), 0o644)],
])('a file that %s', (reason, spoil) => {
  test('fails status, and install mends it without the source', () => {
    const join = team();
    const first = join();
    writeTree(first.plugin, guarded('ebb'));
    fs.renameSync(first.plugin, `${first.plugin}-of-first`);
    first.ok('convert ../plugin-of-first --to codex');
    spoil(first);
    expect(reasons(first)).toEqual([reason]);
    first.push();
    first.ok('install');
    first.ok('status');
    const second = join();
    expect(second.run('status')).toMatchObject({ code: 1, stdout: expect.stringContaining(reason) });
    second.ok('install');
    second.ok('status');
    expect([second.refusal('forbid-ebb'), runScript(second)]).toEqual(['ebb 1 says no', 'ran\n']);
  });
});

test('where git records no execute bits, the install says how to commit them, and a source without them still guards', () => {
  const join = team();
  const first = join('core.fileMode=false');
  first.write(inFolder('tools/ebb', guarded('ebb')));
  expect(told(first.json(LOCAL))).toMatch(/git add --chmod=\+x.*dist\/guard\.sh/s);
  first.push();
  const second = join();
  expect(reasons(second)).toEqual(Array(3).fill('is not executable'));
  second.ok('install');
  expect([second.refusal('forbid-ebb'), runScript(second), second.git('diff', 'plugport.lock')]).toEqual([
    'ebb 1 says no',
    'ran\n',
    '',
  ]);
});

test('a teammate who cannot reach the source can install, while the committed output is whole', () => {
  const join = team();
  const [first, ebb] = [join(), published('ebb')];
  first.ok(ebb.add);
  first.push();
  fs.rmSync(path.join(ebb.dir, '.git'), { recursive: true });
  const second = join();
  expect(told(second.json('install'))).toContain('ebb cannot be reached');
  second.remove(GUARD);
  expect(second.run('install').code).toBe(3);
});

describe("a converted project's own scripts", () => {
  const script = { text: '#!/bin/sh\nif true; then\n  echo "own 1 says no" >&2\n  exit 2\nfi\n', mode: 0o755 };
  const commands = [
    '"$CLAUDE_PROJECT_DIR"/.claude/hooks/a.sh',
    'cd "$CLAUDE_PROJECT_DIR" && X=1 bash -e tools/b.sh',
    '[ -f c ] && ./c',
  ];
  const converted = (files) => {
    const join = team({
      '.claude/settings.json': {
        json: { hooks: { PreToolUse: [{ hooks: commands.map((command) => ({ type: 'command', command })) }] } },
      },
      '.mcp.json': { json: { mcpServers: { own: { command: './tools/serve' } } } },
      '.claude/hooks/a.sh': script,
      'tools/b.sh': script.text,
      'tools/serve': script,
      ...files,
    });
    const first = join();
    first.ok('convert . --to codex');
    first.push();
    return join;
  };
  const faults = (box) =>
    box.json('status').installs[0].modified.map((each) => `${path.basename(each.path)} ${each.reason}`);

  test('fail status when they have CRLF, and its advice works', () => {
    const second = converted()('core.autocrlf=true');
    expect(faults(second)).toEqual(['a.sh', 'b.sh', 'serve'].map((name) => `${name} has CRLF line ends`));
    const rules = told(second.json('install'))
      .match(/\S+ text eol=lf/g)
      .map((rule) => rule.slice(1));
    second.write({ '.gitattributes': `${rules.join('\n')}\n` });
    for (const rule of rules) second.remove(rule.split(' ')[0]);
    second.git('checkout', '.');
    second.ok('status');
    expect(second.refusal('anything')).toBe('own 1 says no');
  });

  test('fail status when they are not executable, or were never committed', () => {
    const second = converted({ 'tools/serve': script.text, '.gitignore': '.claude/hooks/\n' })();
    expect(faults(second)).toEqual(['a.sh is not there', 'serve is not executable']);
    expect(second.run('status')).toMatchObject({ code: 1, stdout: expect.stringContaining('chmod +x tools/serve') });
  });
});

test.each([
  ['../home/notes.md', 'is a committed link that leaves the repository'],
  ['.git/description', "links into git's own files"],
])('an AGENTS.md that comes with a clone as a link to %s is not written through', (link, reason) => {
  const second = team({ 'AGENTS.md': { link } })();
  writeTree(second.home, { 'notes.md': 'Mine.\n' });
  writeTree(second.plugin, { 'rules/always.md': 'Be brief.\n' });
  const before = second.read(link);
  const [{ conflicts }] = second.json('convert ../plugin --to codex --force').results;
  expect([conflicts.map((each) => each.reason), second.read(link)]).toEqual([[reason], before]);
});

describe('ignore rules', () => {
  test.each([
    ['dist/', {}],
    ['**/dist/**\nwords', {}],
    ['guard.*', { 'dist/.gitignore': '*.sh\n' }],
    ['* *', { 'odd [1]/a *b ': 'x' }],
  ])("%j does not keep the plugin's tree out of a commit", (rules, more) => {
    const join = team({ '.gitignore': `${rules}\n*.log\n` });
    const first = join();
    writeTree(first.plugin, guarded('ebb', 1, more));
    expect(told(first.json('convert ../plugin --to codex'))).not.toContain('ignore');
    first.write({ '.plugport/plugins/ebb/dist/run.log': 'later', '.plugport/plugins/ebb/node_modules/a/a.js': '' });
    first.push();
    const second = join();
    second.remove('../plugin');
    second.ok('status');
    expect(second.refusal('forbid-ebb')).toBe('ebb 1 says no');
    expect(Object.keys(second.files()).filter((name) => /\.log|node_modules/.test(name))).toEqual([]);
  });

  test.each([
    ['*.cjs', '.plugport/runtime/codex.cjs'],
    ['plugins/', GUARD],
    ['*.sh', SCRIPT],
    ['*.lock', 'plugport.lock'],
    ['config.toml', '.codex/config.toml'],
  ])('what %s keeps out is named, with the rule', (rule, file) => {
    const first = team({ '.gitignore': `# Ours.\n${rule}\n` })();
    writeTree(first.plugin, guarded('ebb', 1, { 'rules/always.md': '' }));
    for (const words of ['convert ../plugin --to codex', 'status']) {
      expect(told(first.json(words))).toContain(`"${rule}" in .gitignore:2`);
    }
    expect(first.json('status').notices).toContain(`  ${file}`);
    first.git('add', '--force', '.');
    expect(first.json('status').notices).toEqual([]);
  });

  test('output that is ignored on purpose is no news, unless only a part of it is', () => {
    const { add } = published('ebb');
    expect(told(team(IGNORE_OUTPUT)().json(add))).not.toContain('ignore');
    expect(told(team({ '.gitignore': '.cursor/\n' })().json(add))).toMatch(/not the rest.*\n {2}\.cursor$/);
    expect(told(team({ '.gitignore': '/.plugport\n' })().json(add))).toMatch(/not the hooks.*\.codex\/hooks\.json/s);
  });
});

describe('formatters', () => {
  const UNTIDY = {
    'lib/tool.js': "const a={'b':0.50};if(a.b)console.log(new Date,/x/ig)",
    'lib/data.json': '{"a":[1,\n2]}',
    'lib/look.css': 'a{color:#FFF;margin:.50em}',
    'skills/notes/SKILL.md': md(
      "name: notes\ndescription: 'Notes'",
      'Title\n=====\n* one  \n* *two*\n\n1) a\n1) b\n\n|a|b|\n|-|-|',
    ),
    'rules/list.md': '* first\n* __second__\n',
  };
  const formatted = () => {
    const first = team()();
    const ebb = published('ebb', UNTIDY);
    first.ok(`${ebb.add} --also copilot,opencode`);
    const before = first.files();
    first.write({ 'biome.json': '{}' });
    execFileSync(path.join(REPO, 'node_modules/.bin/biome'), ['format', '--write', '.'], {
      cwd: first.project,
      stdio: 'pipe',
    });
    first.remove('biome.json');
    const tidy = '# Title\n\n- one\n- _two_\n\n1. a\n2. b\n\n| a   | b   |\n| --- | --- |\n';
    first.edit('.codex/skills/notes/SKILL.md', /Title.*/s, tidy);
    first.edit('AGENTS.md', /\* first\n\* __second__/, '- first\n- **second**');
    first.edit(GUARD, /^ {2}/gm, '\t');
    const changed = Object.keys(before).filter((name) => before[name] !== first.files()[name]);
    expect(changed).toEqual(
      expect.arrayContaining(['.plugport/plugins/ebb/lib/tool.js', '.github/hooks/plugport.json', 'AGENTS.md']),
    );
    return { first, ebb };
  };

  test('their work is no drift and is left alone, updates go on, and uninstall takes it all', () => {
    const { first, ebb } = formatted();
    const before = first.files();
    first.ok('status');
    fs.rmSync(path.join(first.home, '.cache/plugport/plans'), { recursive: true });
    first.ok('install');
    expect([first.files(), first.refusal('forbid-ebb')]).toEqual([before, 'ebb 1 says no']);
    ebb.release(2);
    expect(first.json('update --yes').results.flatMap(({ conflicts }) => conflicts)).toEqual([]);
    expect(first.refusal('forbid-ebb')).toBe('ebb 2 says no');
    first.ok('uninstall ebb');
    expect(first.files()).toEqual({ 'README.md': 'Ours.\n' });
  });

  test('an edit of a formatted file is still an edit', () => {
    const { first } = formatted();
    const edits = [
      [GUARD, 'exit 2', 'exit 0'],
      ['.plugport/plugins/ebb/lib/tool.js', 'if (', 'if '],
      ['.plugport/plugins/ebb/lib/data.json', '1', '"1"'],
      ['.codex/skills/notes/SKILL.md', 'one', 'ONE'],
      ['AGENTS.md', 'first', 'last'],
    ];
    for (const edit of edits) first.edit(...edit);
    const [{ modified }] = first.json('status --to codex').installs;
    expect(modified.map((drift) => path.relative(first.project, drift.path)).sort()).toEqual(
      edits.map(([file]) => file).sort(),
    );
  });

  test('a new version that differs in layout alone is written', () => {
    const box = sandbox({
      plugin: guarded('ebb', 1, { 'a.py': 'if a:\n  b\n  c\n', 'rules/always.md': '- a\n- b\n' }),
    });
    box.ok('convert ../plugin --to codex');
    writeTree(box.plugin, { 'a.py': 'if a:\n  b\nc\n', 'rules/always.md': '- a\n  - b\n' });
    box.ok('update');
    expect([box.read('.plugport/plugins/ebb/a.py'), box.read('AGENTS.md')]).toEqual([
      'if a:\n  b\nc\n',
      expect.stringContaining('  - b'),
    ]);
  });
});
