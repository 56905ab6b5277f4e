import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLI, cliSandbox } from '../support/cli.ts';
import { FULL, inFolder, marketplace, small } from '../support/plugins.ts';

const PLUGINS = {
  ...inFolder('good', FULL),
  'empty/README.md': 'Nothing',
  'empty/notes.txt': 'Nothing',
  ...inFolder('broken', { ...FULL, '.claude-plugin/plugin.json': '{\n  "name": "x"\n  "version": "1"\n}' }),
  ...inFolder('market', {
    ...marketplace(
      'm',
      ['a', 'b'].map((name) => ({ name, source: `./${name}` })),
    ),
    ...inFolder('a', small('a')),
    ...inFolder('b', small('b')),
  }),
};

test.each([
  ['convert ../plugin/nowhere --to copilot', 2, /nowhere: there is no such folder/],
  ['convert ../plugin/empty --to copilot', 2, /no component was found\n.*Looked in agents\/, commands\//],
  ['convert ../plugin/empty/notes.txt --to copilot', 2, /this is a file/],
  ['convert ../plugin/broken --to copilot', 2, /plugin\.json:3: not valid JSON: comma expected/],
  ['convert https://example.com/r.git --to copilot', 2, /not a local source\n.*plugport install/],
  ['convert ../plugin/market --plugin c --to copilot', 2, /m has no plugin called c/],
  ['convert ../plugin/market --to copilot', 4, /m has 2 plugins: a, b\n.*--plugin/],
  ['convert ../plugin/good --to copilt', 4, /Did you mean copilot\?/],
  ['convert ../plugin/good', 4, /no target is named/],
  ['convert ../plugin/good --to all', 4, /no supported tool was found/],
  ['convert ../plugin/good --to copilot --dryrun', 4, /no flag --dryrun\n.*Did you mean --dry-run\?/],
  ['convert ../plugin/good --to copilot --dry-run=false', 4, /takes no value/],
  ['convert ../plugin/good --to --dry-run', 4, /--to needs a value/],
  ['convert ../plugin/good --to copilot cursor', 4, /does not expect cursor/],
  ['convert ../plugin/good --to copilot --scope user', 4, /It takes workspace, global/],
  ['convert ../plugin/good --to copilot --only skill', 4, /Did you mean skills\?/],
  ['convert ../plugin/good --to copilot --model sonnet', 4, /--model sonnet=ID/],
  ['convert ../plugin/good --to copilot,cursor --scope global -o x', 4, /one tool's folder/],
  ['convert --to copilot', 4, /needs a folder/],
  ['instal', 4, /Did you mean install\?/],
  ['uninstall tide', 2, /tide is not installed/],
  ['install --to copilot -- --upload-pack=x', 4, /is not a source/],
  ['sync codex', 2, /no Claude folder/],
])('%s exits with %i and changes nothing', (words, code, message) => {
  const box = cliSandbox({ plugin: PLUGINS });
  const result = box.run(words);
  expect([result.code, result.stdout]).toEqual([code, '']);
  expect(result.stderr).toMatch(message);
  expect(result.stderr).not.toMatch(/\n\s+at /);
  expect(box.snapshot()).toEqual({ project: {}, home: {} });
});

test('an error is a JSON document too', () => {
  expect(cliSandbox({ plugin: PLUGINS }).json('convert ../plugin/broken --to copilot')).toMatchObject({
    version: 1,
    exitCode: 2,
    error: { kind: 'input', line: 3 },
  });
});

test.each([
  ['cursor', '.cursor/mcp.json', '{\n"mcpServers": {', 'mcp.json:2: not valid JSON'],
  ['cursor', '.cursor/mcp.json', '{ "mcpServers": [] }', 'is not an object'],
  ['codex', '.codex/config.toml', 'a = 1\na = 2\n', 'config.toml:2: not valid TOML'],
])('a broken config of %s leaves that target untouched, and the others are done', (target, file, text, message) => {
  const box = cliSandbox({ plugin: FULL, project: { [file]: text } });
  const { code, stdout } = box.run(`convert ../plugin --to ${target},kiro --force`);
  expect([code, stdout]).toEqual([2, expect.stringContaining(message)]);
  const { project } = box.snapshot();
  expect(Object.entries(project).filter(([name]) => name.includes(target))).toEqual([[file, text]]);
  expect(project).toHaveProperty(['.kiro/skills/table/SKILL.md']);
});

test('a read-only folder is an error before anything is written', () => {
  const box = cliSandbox({ plugin: FULL, project: { '.github/skills/': '' } });
  // Root may write anywhere, so the run is somebody else's.
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  fs.cpSync(path.dirname(CLI), path.join(box.root, 'dist'), { recursive: true });
  spawnSync('chmod', ['-R', 'a+rwX', box.root]);
  fs.chmodSync(path.join(box.project, '.github/skills'), 0o555);
  const before = box.snapshot();
  const args = [path.join(box.root, 'dist/cli.cjs'), 'convert', '../plugin', '--to', 'copilot'];
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd: box.project,
    env: box.env,
    encoding: 'utf8',
    ...user,
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining('.github/skills: permission is denied')]);
  expect(box.snapshot()).toEqual(before);
});

test('help has examples, and nothing is coloured outside a terminal', () => {
  const box = cliSandbox({ plugin: FULL });
  const outputs = ['--help', 'convert --help', 'help sync', 'convert ../plugin --to copilot'].map(
    (words) => box.ok(words, { env: { FORCE_COLOR: '1', CI: 'true' } }).output,
  );
  expect(outputs.slice(0, 3)).toEqual(Array(3).fill(expect.stringContaining('Examples\n  plugport ')));
  expect(outputs.join('')).not.toContain('\x1b');
});
