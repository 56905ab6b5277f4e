import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { md, sandbox } from '../../../../tests/support/cli.ts';
import { writeTree } from '../../../../tests/support/folders.ts';
import { git } from '../../../../tests/support/git.ts';
import { filesHolding } from '../../../../tests/support/imports.ts';

const LONG =
  'Run the tests before you commit.\nKeep each change small, and say why.\nNever push to main.\nUse the scripts for everything.';
const RECORD = 'agent-config/.claude-plugin/adopted.json';
const always = (body) => md('alwaysApply: true', body);
const hook = (command) => ({ type: 'command', command });

function adopted(project, flags = '') {
  const box = sandbox({ project });
  const before = box.snapshot().project;
  const { adoption, components } = box.json(`import --adopt ${flags}`.trim());
  const replace = (file, from, to) => {
    expect(box.read(file)).toContain(from);
    writeTree(box.project, { [file]: box.read(file).replace(from, () => to) });
  };
  /** Edits a file of the source, and updates. */
  const edit = (file, from, to) => {
    replace(`agent-config/${file}`, from, to);
    const { stdout } = box.ok('update');
    box.ok('status');
    return stdout.replace(/\s+/g, ' ');
  };
  return { box, before, adoption, keys: components.map(({ key }) => key), edit, replace };
}

const EVERY_FORM = {
  'AGENTS.md': '---\nRead this first.\n---\nROOT-RULE\n',
  'web/CLAUDE.md': 'NESTED-RULE\n',
  '.cursorrules': 'TEXT legacy',
  '.cursor/rules/techNotes.mdc':
    '---\ndescription: Notes\nglobs: *.ts\nalwaysApply: false\n---\nTEXT in [x](mdc:src/x.ts)\n\n',
  'api/.cursor/rules/api.mdc': always('TEXT nested'),
  '.cursor/commands/ship.md': 'TEXT ship with $1',
  '.claude/commands/flow/plan.md': md('description: Plans # briefly', 'TEXT plan $ARGUMENTS'),
  '.claude/skills/tide/SKILL.md': md('name: tide\ndescription: Tides', 'TEXT tide'),
  '.claude/skills/tide/run.sh': '#!/bin/sh\necho tide\n',
  '.github/prompts/look.prompt.md': md(
    "description: Looks\ntools: ['search']\nmodel: GPT-5",
    'TEXT look at ${input:place}',
  ),
  '.gemini/commands/git/fix.toml': '# Ours\ndescription = "Fixes"\nprompt = """\nTEXT fix {{args}} in C:\\\\dir\n"""\n',
  '.codex/agents/scout.toml':
    "name = 'scout'\ndescription = 'Scouts'\nmodel = 'gpt-5'\ndeveloper_instructions = '''TEXT scout'''\n",
  '.kiro/agents/pilot.json': '{ "name": "pilot", "prompt": "TEXT pilot\\nSteer.", "tools": ["*"], "hooks": {} }\n',
  '.opencode/commands/moor.md': md('description: Moors', 'TEXT moor at $1'),
  'opencode.json': `${JSON.stringify({ agent: { cook: { description: 'Cooks', temperature: 0.2, prompt: 'TEXT cook' } } }, null, 2)}\n`,
};

describe('an adoption', () => {
  test('changes no byte of what was there, and a dry run writes nothing', () => {
    const dry = sandbox({ project: EVERY_FORM });
    const untouched = dry.snapshot();
    expect(dry.json('import --adopt --dry-run').adoption.originals).toContain('.cursor/commands/ship.md');
    expect(dry.snapshot()).toEqual(untouched);

    const { box, before, adoption } = adopted(EVERY_FORM);
    const { 'opencode.json': config, ...files } = before;
    expect(box.snapshot().project).toMatchObject(files);
    expect(box.read('opencode.json')).toContain(config.slice(0, -3));
    expect(adoption.kept.map(({ file }) => file).sort()).toEqual(['AGENTS.md', 'web/CLAUDE.md']);
    expect(box.ok('list agent-config').stdout).toContain('/ship in claude, copilot, cursor');
    expect(filesHolding(box, '-RULE')).toEqual(['AGENTS.md', 'web/CLAUDE.md']);
    box.ok('status');
  });

  test('carries an edit of the text to every original, and changes nothing else in it', () => {
    const { box, before } = adopted(EVERY_FORM, '--originals-only');
    for (const [file, text] of Object.entries(box.snapshot().project))
      if (/^agent-config\/.*\.md$/.test(file)) writeTree(box.project, { [file]: text.replace(/^TEXT/m, 'WORDS') });
    expect(box.run('status').code).toBe(1);
    box.ok('update');
    box.ok('status');
    const edited = Object.entries(before).map(([file, text]) => [file, text.replace('TEXT', 'WORDS')]);
    const outside = ([file]) => !/^(?:agent-config|plugport\.lock|\.gitattributes)/.test(file);
    expect(Object.fromEntries(Object.entries(box.snapshot().project).filter(outside))).toEqual(
      Object.fromEntries(edited),
    );
  });

  test('keeps a byte-order mark and CRLF through an edit, and takes over a bare file of hooks', () => {
    const rule = '\ufeff---\r\nglobs: *.bat\r\n---\r\nTEXT for Windows\r\n';
    const hooks = { json: { Stop: [{ hooks: [hook('./stop.sh')] }] } };
    const { box, adoption, edit } = adopted(
      { '.cursor/rules/w.mdc': rule, '.factory/hooks.json': hooks },
      '--originals-only',
    );
    edit('rules/w.md', 'TEXT', 'WORDS');
    expect([box.read('.cursor/rules/w.mdc'), adoption.kept]).toEqual([rule.replace('TEXT', 'WORDS'), []]);
  });

  test('makes a deleted original again, and takes one out with its component', () => {
    const { box, before } = adopted(EVERY_FORM, '--originals-only');
    for (const folder of ['.cursor', '.gemini', '.kiro', '.claude'])
      fs.rmSync(path.join(box.project, folder), { recursive: true });
    box.ok('install');
    expect(box.snapshot().project).toMatchObject(before);
    fs.rmSync(path.join(box.project, 'agent-config/rules/technotes.md'));
    box.ok('update');
    expect(box.exists('.cursor/rules/techNotes.mdc')).toBe(false);
  });

  test('is handed back by uninstall, which removes only the copies', () => {
    const { box, before } = adopted({ ...EVERY_FORM, '.cursor/mcp.json': '{"mcpServers":{"a":{"command":"a"}}}' });
    expect(box.ok('uninstall agent-config').stdout).toContain('yours to edit again');
    fs.rmSync(path.join(box.project, 'agent-config'), { recursive: true });
    expect(box.snapshot().project).toEqual(before);
  });

  test('is an ordinary plugin in any other project', () => {
    const { box } = adopted(EVERY_FORM);
    box.ok('convert agent-config --to cursor -o ../other');
    expect(
      ['techNotes', 'technotes'].map((name) =>
        fs.readdirSync(path.join(box.root, 'other/.cursor/rules')).includes(`${name}.mdc`),
      ),
    ).toEqual([false, true]);
  });

  test("keeps a person's own set-up", () => {
    const home = { '.codex/AGENTS.md': 'MINE', '.cursor/mcp.json': '{"mcpServers":{"a":{"command":"a"}}}' };
    const box = sandbox({ home });
    box.ok('import -g --adopt -o ~/setup');
    expect(box.snapshot().home).toMatchObject(home);
    expect(box.read('~/.codex/config.toml')).toContain('[mcp_servers.a]');
    box.ok('status');
  });

  test("leaves another plugin's block alone, and changes nothing when a config is broken", () => {
    const box = sandbox({
      plugin: { 'rules/r.md': 'THEIRS' },
      project: { 'AGENTS.md': 'MINE', '.codex/config.toml': '[mcp_servers.a]\ncommand = "a"\n' },
    });
    box.ok('convert ../plugin --to codex');
    writeTree(box.project, { '.cursor/rules/a.mdc': always('A'), '.cursor/mcp.json': '{' });
    const before = box.snapshot();
    expect([box.run('import --adopt').code, box.snapshot()]).toEqual([2, before]);
    fs.rmSync(path.join(box.project, '.cursor/mcp.json'));
    box.ok('import --adopt');
    expect(box.read('AGENTS.md')).toBe(before.project['AGENTS.md']);
    box.ok('status');
  });

  test('replaces the folder of a plain import, unless that was edited', () => {
    const box = sandbox({ project: { '.cursor/rules/a.mdc': always('A'), 'AGENTS.md': 'Ours.' } });
    box.ok('import');
    writeTree(box.project, { 'agent-config/rules/b.md': 'Mine.' });
    expect(box.run('import --adopt')).toMatchObject({ code: 2, stderr: expect.stringContaining('there already') });
    fs.rmSync(path.join(box.project, 'agent-config/rules/b.md'));
    box.ok('import --adopt');
    box.ok('status');
  });

  test('can be run again, and refuses to import more into the same folder', () => {
    const { box } = adopted({ '.cursor/rules/a.mdc': always('A') });
    const done = box.snapshot().project;
    box.ok('import --adopt');
    expect(box.snapshot().project).toEqual(done);
    writeTree(box.project, { '.cursor/rules/b.mdc': always('B') });
    expect(box.run('import --adopt --force')).toMatchObject({ code: 2, stderr: expect.stringContaining('installed') });
  });
});

describe("an edit to a component's settings", () => {
  test("changes that setting in the tool's own spelling, and keeps the others", () => {
    const { box, before, edit } = adopted(EVERY_FORM, '--originals-only');
    const expectChange = (file, from, to) => expect(box.read(file)).toBe(before[file].replace(from, () => to));
    edit('rules/technotes.md', '*.ts', 'src/*.js');
    expectChange('.cursor/rules/techNotes.mdc', '*.ts', 'src/*.js');
    edit('commands/look.md', 'Looks', 'Peers');
    expectChange('.github/prompts/look.prompt.md', 'Looks', 'Peers');
    edit('agents/scout.md', 'Scouts', 'Spies');
    expect(box.read('.codex/agents/scout.toml').trim().split(/\n+/).sort()).toEqual(
      before['.codex/agents/scout.toml'].replace("'Scouts'", '"Spies"').trim().split(/\n+/).sort(),
    );
  });

  test("spells a new placeholder in the tool's way, and quotes what a TOML file cannot hold", () => {
    const { box, edit } = adopted(EVERY_FORM, '--originals-only');
    edit('commands/moor.md', '$0', '$0 by $1');
    expect(box.read('.opencode/commands/moor.md')).toContain('moor at $1 by $2');
    edit('commands/git/fix.md', 'TEXT fix', 'See !`git status` and fix');
    expect(box.read('.gemini/commands/git/fix.toml')).toContain('See !{git status} and fix {{args}}');
    edit('agents/scout.md', 'TEXT scout', "Say ''' twice");
    expect(box.read('.codex/agents/scout.toml')).toMatch(
      /model = 'gpt-5'\n+developer_instructions = "+Say ''' twice"+/,
    );
  });

  test('leaves a placeholder that the original had as plain text, without a word', () => {
    const text = `${LONG} $ARGUMENTS`;
    const { box, edit } = adopted({
      '.claude/commands/go.md': md('description: Goes', text),
      '.cursor/commands/go.md': text,
    });
    expect(edit('commands/go.md', 'Goes', 'Runs')).not.toContain('does not reach');
    expect(box.read('.cursor/commands/go.md')).toBe(text);
  });

  test('is named where the form has no spelling for it, or where it would replace a limit of the tool', () => {
    const asks = md('description: Asks\nmode: subagent\npermission:\n  bash: ask', 'Ask.');
    const { box, before, edit } = adopted({ ...EVERY_FORM, '.opencode/agents/asks.md': asks }, '--originals-only');
    expect(edit('commands/look.md', 'description:', 'context: fork\ndescription:')).toContain(
      'an edit to `context` does not reach',
    );
    expect(edit('agents/asks.md', 'description:', 'tools: Read\ndescription:')).toContain(
      'an edit to `permission` does not reach',
    );
    expect(box.snapshot().project).toMatchObject(before);
  });

  test.each([
    [
      '.codex/config.toml',
      '[mcp_servers.db]\ncommand = "db"\nargs = ["--max-token", "4096", "OLD"]\ncwd = "tools"\ntool_timeout_sec = 90\n',
      /cwd = "tools"\ntool_timeout_sec = 90/,
    ],
    [
      '.vscode/mcp.json',
      '{ "servers": { "db": { "command": "db", "args": ["--max-token", "4096", "OLD"], "envFile": "x.env" } } }',
      /"envFile": ?"x.env"/,
    ],
    [
      'opencode.json',
      '{ "mcp": { "db": { "type": "local", "command": ["db", "--max-token", "4096", "OLD"], "environment": { "A": "{file:a.txt}" } } } }',
      /\{file:a\.txt\}/,
    ],
  ])('keeps what only %s can say of a server', (file, text, own) => {
    const { box, edit } = adopted({ [file]: text });
    expect(box.read(file)).toBe(text);
    edit('.mcp.json', 'OLD', 'NEW');
    expect(box.read(file)).toMatch(own);
    expect(box.read(file)).toMatch(/"4096",\s*"NEW"/);
  });

  test.each(['a', 'b'])('runs each hook of a group once after %s.sh is given a flag', (name) => {
    const hooks = {
      PreToolUse: [{ matcher: 'Bash', hooks: [{ ...hook('./a.sh'), if: 'Bash(git *)' }, hook('./b.sh')] }],
    };
    const { box, before, edit } = adopted({ '.claude/settings.json': { json: { model: 'opus', hooks } } });
    expect(box.snapshot().project).toMatchObject(before);
    expect(box.read('agent-config/hooks/hooks.json')).toContain('Bash(git *)');
    edit('hooks/hooks.json', `./${name}.sh`, `./${name}.sh -v`);
    const groups = JSON.parse(box.read('.claude/settings.json')).hooks.PreToolUse;
    expect(groups.flatMap((group) => group.hooks.map(({ command }) => command)).sort()).toEqual(
      ['a', 'b'].map((each) => `./${each}.sh${each === name ? ' -v' : ''}`),
    );
  });
});

describe('one source', () => {
  const linked = (link) => `${LONG}\nSee [the style](${link}).`;
  const COPIES = {
    '.claude/rules/main.md': linked('/.claude/rules/style.md'),
    '.cursor/rules/main.mdc': always(linked('mdc:.cursor/rules/style.mdc')),
    '.github/instructions/main.instructions.md': md('applyTo: "**/*.ts"', linked('style.instructions.md')),
    '.github/instructions/style.instructions.md': md('applyTo: "*.css"', 'Style.'),
    '.claude/commands/go.md': `${LONG} $ARGUMENTS`,
    '.github/prompts/go.prompt.md': `${LONG} \${input:where}`,
  };

  test('holds copies that differ in a link, a placeholder or frontmatter once', () => {
    const { box, before, keys, edit } = adopted(COPIES, '--originals-only');
    expect(keys.sort()).toEqual(['commands/go', 'rules/main', 'rules/style']);
    edit('rules/main.md', 'Never', 'Seldom');
    edit('commands/go.md', '\nNever', '\nSeldom');
    for (const file of Object.keys(COPIES)) expect(box.read(file)).toBe(before[file].replace('Never', 'Seldom'));
  });

  test('folds short copies whose names differ only in case', () => {
    const { components } = sandbox({
      project: { '.cursor/rules/techNotes.mdc': always('A'), '.claude/rules/technotes.md': 'A' },
    }).json('import --adopt');
    expect(components).toMatchObject([{ key: 'rules/technotes', variants: [] }]);
  });

  test('says when a variant hides an edit, until the variant has it too or is gone', () => {
    const { box, edit } = adopted({
      '.claude/rules/a.md': LONG,
      '.cursor/rules/a.mdc': always(LONG.replace('main', 'trunk')),
    });
    const hidden = 'The edit to rules/a does not reach cursor';
    expect(edit('rules/a.md', 'small', 'tiny')).toContain(hidden);
    expect(box.ok('status').stdout).toContain(hidden);
    expect(edit('rules/a.cursor.md', 'small', 'tiny')).not.toContain(hidden);
    fs.rmSync(path.join(box.project, 'agent-config/rules/a.cursor.md'));
    box.ok('update');
    expect(box.read('.cursor/rules/a.mdc')).toBe(always(LONG.replace('small', 'tiny')));
  });

  test("takes over the hidden file that the tools' files link or point to", () => {
    const project = {
      '.ai/rules/a.md': LONG,
      '.cursor/rules/a.mdc': always('Read and follow `.ai/rules/a.md`.'),
      '.ai/skills/s/SKILL.md': md('name: s\ndescription: d', 'SKILL-TEXT'),
      '.claude/skills': { link: '../.ai/skills' },
    };
    const { box, before, edit } = adopted(project, '--originals-only');
    edit('rules/a.md', 'Never', 'Seldom');
    edit('skills/s/SKILL.md', 'SKILL-TEXT', 'NEW-TEXT');
    expect([filesHolding(box, 'Seldom'), filesHolding(box, 'NEW-TEXT')]).toEqual([
      ['.ai/rules/a.md'],
      ['.ai/skills/s/SKILL.md'],
    ]);
    expect(box.read('.cursor/rules/a.mdc')).toBe(before['.cursor/rules/a.mdc']);
  });
});

describe('what cannot be taken over', () => {
  test('a link to a file of the project is named, and stays out of the plugin', () => {
    const { adoption, box } = adopted({ 'common/a.prompt.md': 'A', '.github/prompts': { link: '../common' } });
    expect(adoption).toMatchObject({ originals: [], kept: [{ reason: expect.stringContaining('links') }] });
    expect(box.exists('agent-config')).toBe(false);
  });

  test("a private file that is put into a skill's source does not reach the original", () => {
    const { box } = adopted({ '.claude/skills/s/SKILL.md': md('name: s\ndescription: d') });
    writeTree(box.project, { 'agent-config/skills/s/prod.env': 'KEY=1', 'agent-config/skills/s/notes.md': 'Notes.' });
    expect(box.ok('update').stdout).toContain('prod.env is not copied');
    expect(fs.readdirSync(path.join(box.project, '.claude/skills/s')).sort()).toEqual(['SKILL.md', 'notes.md']);
  });

  test('a secret is never copied, and an edit that misses its file is named', () => {
    const secret = `ghp_${'a1B2'.repeat(9)}`;
    const { box, before, edit } = adopted({
      '.cursor/mcp.json': { json: { mcpServers: { gh: { command: 'OLD', env: { TOKEN: secret } } } } },
    });
    expect(Object.keys(box.snapshot().project).filter((file) => box.snapshot().project[file].includes(secret))).toEqual(
      ['.cursor/mcp.json'],
    );
    expect(edit('.mcp.json', 'OLD', 'NEW')).toContain('does not reach .cursor/mcp.json');
    expect(box.snapshot().project).toMatchObject(before);
  });
});

describe('the other tools', () => {
  test('get a copy unless they load the original, and never at the path of an original', () => {
    const { box, before } = adopted({
      '.claude/skills/s/SKILL.md': md('name: s\ndescription: d', 'SKILL-TEXT'),
      '.claude/rules/a.md': md('paths: ["*.ts"]', 'CLAUDES'),
      '.cursor/rules/a.mdc': md('globs: *.py', 'CURSORS'),
    });
    expect(box.snapshot().project).toMatchObject(before);
    expect(['SKILL-TEXT', 'CLAUDES', 'CURSORS'].map((text) => filesHolding(box, text).length)).toEqual([1, 2, 2]);
  });

  test('get no copy that a tool would load beside its original', () => {
    const { box } = adopted({
      '.opencode/skills/s/SKILL.md': md('name: s\ndescription: d', 'SKILL-TEXT'),
      'CLAUDE.md': 'Hello.',
      'GEMINI.md': 'Hi.',
    });
    expect(filesHolding(box, 'SKILL-TEXT')).toEqual(['.gemini/skills/s/SKILL.md', '.opencode/skills/s/SKILL.md']);
  });

  test('get no copy that git ignores, and all of the source is committed', () => {
    const box = sandbox({
      project: {
        '.gitignore': '.mcp.json\n',
        'CLAUDE.md': 'Hello.',
        '.github/copilot-instructions.md': 'Hi.',
        '.cursor/mcp.json': '{"mcpServers":{"a":{"command":"a"}}}',
      },
    });
    git(box.project, 'init');
    box.ok('import --adopt');
    git(box.project, 'add', '-A');
    git(box.project, 'commit', '-m', 'Adopt');
    git(box.project, 'clean', '-xdf');
    box.ok('status');
    box.ok('update');
    expect(box.read('.cursor/mcp.json')).toContain('"a"');
  });
});

describe('in git', () => {
  const project = {
    '.cursor/rules/One.mdc': always('FIRST'),
    '.cursor/rules/Two.mdc': always('SECOND'),
    'CLAUDE.md': 'Hello.',
  };
  const committed = () => {
    const box = sandbox({ project });
    const commit = () => [git(box.project, 'add', '-A'), git(box.project, 'commit', '-m', 'Change')];
    git(box.project, 'init', '-b', 'main');
    commit();
    git(box.project, 'branch', 'before');
    box.ok('import --adopt');
    commit();
    return { box, commit };
  };

  test('edits to two rules merge, and only the copies are marked as generated', () => {
    const { box, commit } = committed();
    for (const name of ['one', 'two']) {
      git(box.project, 'checkout', '-b', name, 'main');
      writeTree(box.project, { [`agent-config/rules/${name}.md`]: `Now ${name}.\n` });
      box.ok('update');
      commit();
    }
    git(box.project, 'merge', 'one', '-m', 'Merge');
    box.ok('status');
    const marks = git(box.project, 'check-attr', 'linguist-generated', '.claude/rules/one.md', '.cursor/rules/One.mdc');
    expect(marks.match(/\w+$/gm)).toEqual(['set', 'unspecified']);
  });

  test('a branch from before the adoption keeps its files through an install', () => {
    const { box } = committed();
    git(box.project, 'checkout', 'before');
    box.run('install');
    expect(git(box.project, 'status', '--porcelain').trim()).toBe('');
  });

  test('status names the source of an edited original, and a rollback leaves it adopted', () => {
    const { box } = committed();
    writeTree(box.project, { 'agent-config/rules/one.md': 'Changed.\n' });
    box.ok('update');
    box.ok('rollback agent-config');
    expect(box.read('.cursor/rules/One.mdc')).toBe(project['.cursor/rules/One.mdc']);
    writeTree(box.project, { '.cursor/rules/Two.mdc': always('MINE') });
    expect(box.run('status').stdout).toContain('its source is agent-config/rules/two.md');
    box.ok('uninstall agent-config');
    expect(box.exists('.cursor/rules/One.mdc')).toBe(true);
  });
});

describe('a committed record', () => {
  test.each([
    ['../outside.md', 'damaged'],
    ['src/index.ts', 'not a place'],
    ['.git/hooks/skills/x.md', 'not a place'],
    ['.github/workflows/x.md', 'not a place'],
    ['.cursor/mcp.json', 'not a place'],
  ])('cannot make plugport write %s', (file, message) => {
    const { box, replace } = adopted({ '.cursor/rules/a.mdc': always('A') });
    replace(RECORD, '.cursor/rules/a.mdc', file);
    const before = box.snapshot();
    const { code, stdout, stderr } = box.run('update');
    expect([code, stdout + stderr, box.snapshot().project]).toEqual([
      2,
      expect.stringContaining(message),
      before.project,
    ]);
  });
});
