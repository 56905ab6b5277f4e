import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { md, sandbox } from '../../../../tests/support/cli.ts';
import { writeTree } from '../../../../tests/support/folders.ts';
import { remote } from '../../../../tests/support/git.ts';
import { filesHolding, imported } from '../../../../tests/support/imports.ts';

const LONG =
  'Run the tests before you commit.\nKeep each change small, and say why it is needed.\nNever push to main.\nUse the scripts in package.json for everything.';
const always = (body) => md('alwaysApply: true', body);
const rolesOf = ({ components }, key) =>
  components.find((each) => each.key === key).sources.map(({ file, role }) => `${file} ${role}`);

describe('import', () => {
  test('writes one folder, changes nothing else, and replaces it only when told', () => {
    const box = sandbox({ project: { '.cursor/rules/a.mdc': always('A') } });
    const before = box.snapshot();
    box.ok('import --dry-run');
    expect(box.snapshot()).toEqual(before);
    box.ok('import');
    const {
      'agent-config/rules/a.md': rule,
      'agent-config/.claude-plugin/plugin.json': manifest,
      ...rest
    } = box.snapshot().project;
    expect([rule, JSON.parse(manifest).name, rest, box.snapshot().home]).toEqual([
      'A\n',
      'agent-config',
      before.project,
      {},
    ]);

    box.ok('import');
    writeTree(box.project, { 'agent-config/notes.md': 'Mine' });
    expect(box.run('import')).toMatchObject({ code: 2, stderr: expect.stringContaining('--force') });
    const { backup } = box.json('import --force');
    expect([fs.readFileSync(path.join(backup, 'notes.md'), 'utf8'), box.exists('agent-config/notes.md')]).toEqual([
      'Mine',
      false,
    ]);
    for (const output of ['.', '..', '.cursor', '.cursor/rules/x'])
      expect(box.run(`import --force -o ${output}`).code, output).toBe(2);
  });

  test('--from narrows, --strict refuses a loss, and bad input gets a clear error', () => {
    const project = {
      '.cursor/rules/a.mdc': always('A'),
      'AGENTS.md': 'B',
      '.cursor/hooks.json': { json: { hooks: { stop: [{ command: 'x' }] } } },
    };
    expect(imported(project, '--from agents').keys).toEqual(['rules/instructions']);
    const { box, report } = imported(project, '--strict');
    expect([report.exitCode, report.applied, box.exists('agent-config')]).toEqual([1, false, false]);
    expect(box.run('import --from curser')).toMatchObject({
      code: 4,
      stderr: expect.stringContaining('Did you mean cursor?'),
    });
    expect([box.run('import --from kiro').code, box.run('import nowhere').code, box.run('import . -g').code]).toEqual([
      2, 2, 4,
    ]);
  });

  test('one bad file costs that file only', () => {
    const { keys, filesWith } = imported({
      '.cursor/rules/good.mdc': '---\ndescription: a: b\nglobs: *.ts\n\nNo closing line.',
      '.cursor/rules/binary.mdc': Buffer.from([0, 1, 2, 255, 0, 0, 9]),
      '.cursor/mcp.json': '{"mcpServers": ',
      '.gemini/commands/bad.toml': 'prompt = ',
      '.kiro/agents/lost.json': { json: { prompt: 'file://../../../../etc/hostname' } },
      '.cursor/commands/out.md': { link: '/etc/hostname' },
      '.codex/workflows/a.md': 'Invented.',
    });
    expect(keys).toEqual(['rules/good']);
    expect(filesWith('source-unreadable').sort()).toEqual([
      '.cursor/mcp.json',
      '.cursor/rules/binary.mdc',
      '.gemini/commands/bad.toml',
      '.kiro/agents/lost.json',
    ]);
    expect([filesWith('file-left-out'), filesWith('not-imported')]).toEqual([
      ['.cursor/commands/out.md'],
      ['.codex/workflows/a.md'],
    ]);
  });

  test('reads no ignored folder, and nothing that plugport wrote', () => {
    const box = sandbox({
      plugin: {
        'rules/ours.md': 'Ours',
        'skills/s/SKILL.md': md('description: d'),
        '.mcp.json': { json: { ours: { command: 'x' } } },
      },
      project: {
        '.gitignore': 'build/\n/tmp*\n!tmp-kept\n.kiro/\n',
        'web/.gitignore': 'out\n',
        'AGENTS.md': 'Mine',
        ...Object.fromEntries(
          ['build/deep', 'tmp1', 'tmp-kept', 'web/out', 'out', 'node_modules/a', 'vendor/a'].map((folder) => [
            `${folder}/AGENTS.md`,
            `In ${folder}`,
          ]),
        ),
        'vendor/a/.git': 'gitdir: elsewhere',
        '.kiro/steering/a.md': 'Private',
        'spy.cjs': `const fs = require('fs');
          for (const name of ['readdirSync', 'openSync', 'readFileSync']) {
            const real = fs[name];
            fs[name] = (file, ...rest) => (typeof file === 'string' && fs.writeSync(2, file + '\\n'), real(file, ...rest));
          }`,
      },
    });
    box.ok('convert ../plugin --to codex,cursor');
    const { stdout, stderr } = box.ok('import --json', { node: ['-r', './spy.cjs'] });
    expect(JSON.parse(stdout).components.map(({ key }) => key)).toEqual([
      'rules/instructions',
      'rules/out',
      'rules/tmp-kept',
    ]);
    expect(box.read('agent-config/rules/instructions.md')).toBe('Mine\n');
    const touched = stderr
      .split('\n')
      .filter((file) => file.startsWith(box.project))
      .map((file) => file.slice(box.project.length));
    expect(touched).toContain('/tmp-kept');
    expect(touched.filter((file) => /^\/(?:build|tmp1|web\/out|node_modules|\.kiro)/.test(file))).toEqual([]);
  });
});

test('a file that git tracks in spite of an ignore file is imported', () => {
  const box = sandbox({ project: { '.cursor/rules/team.mdc': always('Team'), 'x/y/AGENTS.md': 'Deep' } });
  remote({}, box.project);
  writeTree(box.project, { '.gitignore': '.cursor/\nx\n', '.cursor/rules/mine.mdc': always('Mine') });
  const { components, findings } = box.json('import');
  expect(components.map(({ key }) => key)).toEqual(['rules/x-y', 'rules/team']);
  expect(findings).toMatchObject([{ file: '.cursor/rules/mine.mdc', message: 'git ignores it' }]);
});

describe('folding', () => {
  test('links, copies and pointers are one component', () => {
    const { report, keys, prompt } = imported({
      'AGENTS.md': LONG,
      '.cursorrules': { link: 'AGENTS.md' },
      'CLAUDE.md': '# Claude\n\n@AGENTS.md\n',
      '.github/copilot-instructions.md': `<!-- made by a script -->\r\n${LONG.replaceAll('\n', '\r\n')}`,
      '.ai/sql.md': 'Name every constraint. See [the schema](../db/schema.sql).',
      '.cursor/rules/sql.mdc': md('globs: "*.sql"', 'Read and follow `.ai/sql.md`.'),
      '.claude/rules/sql.md': md('paths: "**/*.sql"', '@../../.ai/sql.md'),
      '.windsurf/workflows/release.md': 'Tag the commit, then publish the package and the notes.',
      '.cursor/rules/ship.mdc': md('alwaysApply: false', 'Tag the commit, then publish the package and the notes.'),
      '.kiro/steering/short.md': 'Never skip a check. See `.ai/sql.md`.',
    });
    expect(keys).toEqual(['rules/instructions', 'rules/short', 'rules/sql', 'skills/ship']);
    expect(rolesOf(report, 'rules/instructions').sort()).toEqual([
      '.cursorrules link',
      '.github/copilot-instructions.md copy',
      'AGENTS.md original',
      'CLAUDE.md pointer',
    ]);
    expect(prompt('rules/sql.md')).toEqual({
      paths: ['**/*.sql'],
      body: 'Name every constraint. See [the schema](db/schema.sql).',
    });
    expect(prompt('rules/short.md').body).toContain('Never skip a check.');
  });

  test('a path to an original leads to the plugin, and a copy with one more file is still a copy', () => {
    const text = md('name: ship\ndescription: d', 'Run ./.agents/skills/ship/go.sh.');
    const { prompt, json, report, box } = imported({
      '.agents/skills/ship/SKILL.md': text,
      '.agents/skills/ship/go.sh': '',
      '.cursor/skills/ship/SKILL.md': text,
      '.cursor/skills/ship/more.md': 'See `web/AGENTS.md`.',
      'web/AGENTS.md': 'Use .agents/skills/ship/go.sh, not .agents/skills/shipping or x.agents/skills/ship.',
      '.mcp.json': { json: { mcpServers: { a: { command: '.agents/skills/ship/go.sh' } } } },
    });
    expect(report.nearCopies).toEqual([]);
    expect(prompt('skills/ship/SKILL.md').body).toBe('Run ${CLAUDE_SKILL_DIR}/go.sh.');
    expect(box.read('agent-config/skills/ship/more.md')).toBe('See `agent-config/rules/web.md`.');
    expect(prompt('rules/web.md').body).toBe(
      'Use agent-config/skills/ship/go.sh, not .agents/skills/shipping or x.agents/skills/ship.',
    );
    expect(json('.mcp.json').mcpServers.a.command).toBe('agent-config/skills/ship/go.sh');
  });

  test('what really differs is a variant, and a near copy is shown with its difference', () => {
    const { box, report, keys, prompt } = imported({
      'AGENTS.md': LONG,
      '.cursorrules': LONG.replace('main', 'trunk'),
      '.github/copilot-instructions.md': 'Something else altogether.',
      '.cursor/agents/look.md': md('readonly: true', 'Look.'),
      '.claude/agents/look.md': md('name: look\ndescription: d', 'Look.'),
      '.mcp.json': { json: { mcpServers: { db: { command: 'db' } } } },
      '.cursor/mcp.json': { json: { mcpServers: { db: { command: 'db', args: ['--ro'] } } } },
    });
    expect(keys).toEqual(['agents/look', 'mcp/db', 'rules/instructions', 'rules/instructions-copilot']);
    expect(prompt('rules/instructions.cursor.md').body).toContain('trunk');
    expect([prompt('agents/look.md').tools, prompt('agents/look.cursor.md').tools]).toEqual([
      undefined,
      'Read, Grep, Glob',
    ]);
    expect(report.nearCopies.find(({ files }) => files[0] === 'AGENTS.md')).toMatchObject({
      files: ['AGENTS.md', '.cursorrules'],
      diff: expect.stringContaining('-Never push to main.\n+Never push to trunk.'),
    });
    expect(box.ok('import --dry-run').stdout).toContain('+Never push to trunk.');

    box.ok('convert agent-config --to cursor,kiro -o ../other');
    const args = (file) => JSON.parse(box.read(`../other/${file}`)).mcpServers.db.args;
    expect([args('.cursor/mcp.json'), args('.kiro/settings/mcp.json')]).toEqual([['--ro'], []]);
  });
});

describe('--from', () => {
  test('convert follows the originals, and copies nothing for a tool that reads them', () => {
    const box = sandbox({ project: { '.cursor/rules/a.mdc': always('FIRST'), 'AGENTS.md': 'SHARED' } });
    const { notices } = box.json('convert . --from cursor,agents --to codex,gemini,cursor');
    expect(box.read('AGENTS.md').match(/SHARED/g)).toHaveLength(1);
    expect(filesHolding(box, 'SHARED').filter((file) => /^\.(?:cursor|plugport\/hooks\/codex)/.test(file))).toEqual([]);
    expect(filesHolding(box, 'FIRST')).toContain('.plugport/hooks/codex/agents-cursor-project.json');
    expect(notices).toEqual([]);
    box.ok('status');
    writeTree(box.project, { '.cursor/rules/a.mdc': always('SECOND') });
    box.ok('update');
    expect(filesHolding(box, 'FIRST')).toEqual([]);
  });

  test('is suggested for a project that has only another tool', () => {
    const box = sandbox({ project: { '.cursor/rules/a.mdc': always('A') } });
    expect(box.run('convert . --to codex')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--from cursor'),
    });
  });

  test('passes over the links that sync made', () => {
    const box = sandbox({ home: { '.claude/skills/s/SKILL.md': md('name: s\ndescription: d') } });
    box.ok('sync codex');
    expect(box.run('sync cursor --from codex')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('nothing of codex'),
    });
  });

  test('says so when the tool would load our copy too', () => {
    const box = sandbox({ project: { '.cursor/rules/a.mdc': always('A') } });
    expect(box.ok('convert . --from cursor --to codex').stdout).toContain('Cursor also reads AGENTS.md');
  });

  test('sync carries one tool to the others, Claude Code among them, and not back again', () => {
    const box = sandbox({
      home: {
        '.codex/config.toml': '[mcp_servers.a]\ncommand = "a"\n',
        '.codex/skills/s/SKILL.md': md('name: s\ndescription: d'),
        '.claude/': '',
      },
    });
    const before = box.snapshot();
    expect(box.json('sync --from codex').results.map(({ target, changes }) => [target, changes.length])).toEqual([
      ['codex', 0],
      ['claude', 2],
    ]);
    expect(JSON.parse(box.read('~/.claude.json')).mcpServers.a.command).toBe('a');
    expect(box.json('sync codex').results.flatMap(({ changes }) => changes)).toEqual([]);
    box.ok('status');
    box.ok('uninstall --all');
    expect(box.snapshot()).toEqual(before);
  });
});
