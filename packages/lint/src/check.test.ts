import { expect, test } from 'vitest';
import { manifest, md, REPO, sandbox } from '../../../tests/support/cli.ts';
import { FULL, guardHook, hooksFile, inFolder, marketplace, servers, small } from '../../../tests/support/plugins.ts';

const TOKEN = `ghp_${'a1B2'.repeat(9)}`;
const command = (body, fields = '') => ({ 'commands/a.md': md(`description: d\n${fields}`.trim(), body) });
const faultsOf = (plugin) => sandbox({ plugin: { ...manifest('p'), ...plugin } }).json('check ../plugin --to copilot');
const run = { hooks: [{ type: 'command', command: 'true' }] };

test.each([
  [
    'frontmatter-recovered',
    'agents/a.md:3',
    1,
    { 'agents/a.md': md('name: a\ndescription: Use it\n<example>\n</example>') },
  ],
  ['file-missing', 'hooks/hooks.json:9', 1, guardHook('sh "${CLAUDE_PLUGIN_ROOT}/gone.sh"')],
  [
    'link-broken',
    'skills/s/SKILL.md:7',
    0,
    { 'skills/s/SKILL.md': md('description: d', 'One\n\nSee [it](more/gone.md).') },
  ],
  ['component-missing', 'commands/a.md:5', 0, command('Run /p:gone')],
  ['name-too-long', 'agents/a.md:2', 0, { 'agents/a.md': md(`name: ${'n'.repeat(65)}\ndescription: d`) }],
  [
    'description-too-long',
    'skills/s/SKILL.md:2',
    0,
    { 'skills/s/SKILL.md': md(`description: ${'word '.repeat(220)}end`) },
  ],
  ['literal-secret', '.mcp.json:3', 1, servers({ s: { command: 'x', env: { API_KEY: 'hunter2' } } })],
  ['literal-secret', 'commands/a.md:5', 1, command(`Use ${TOKEN}`)],
  ['hook-never-matches', 'hooks/hooks.json:5', 1, guardHook('true', {}, 'bash')],
  ['hook-never-matches', 'hooks/hooks.json:5', 1, guardHook('true', {}, 'Bash(git *)')],
  ['hook-never-matches', 'hooks/hooks.json:5', 1, guardHook('true', {}, '*.ts')],
  ['hook-never-matches', 'hooks/hooks.json:10', 1, guardHook('true', { if: 'Edit(*.ts)' })],
  ['hook-never-matches', 'hooks/hooks.json:3', 1, hooksFile({ PreTooluse: [run] })],
  ['hook-never-matches', 'hooks/hooks.json:5', 1, hooksFile({ SessionStart: [{ matcher: 'start', ...run }] })],
  ['hidden-unicode', 'commands/a.md:6', 1, command('One\nTwo\u202e')],
  ['hidden-unicode', 'commands/a.md:5', 1, command('Hi\u{e0041}')],
  ['arguments-off-by-one', 'commands/a.md:5', 0, command('Fix issue $1')],
])('%s at %s', (code, place, exitCode, plugin) => {
  const report = faultsOf(plugin);
  expect([
    report.plugins[0].faults.map((fault) => `${fault.code} ${fault.file}:${fault.line}`),
    report.exitCode,
  ]).toEqual([[`${code} ${place}`], exitCode]);
  expect(JSON.stringify(report)).not.toMatch(new RegExp(`hunter2|${TOKEN}`));
});

test.each([
  command('A family 👨‍👩‍👧, a flag 🏴󠁧󠁢󠁳󠁣󠁴󠁿, and می‌خواهم'),
  command('Set API_KEY=your-key, as in AKIAIOSFODNN7EXAMPLE; tag the image p:latest'),
  command('Use ${CLAUDE_PLUGIN_ROOT} for paths, as in ${CLAUDE_PLUGIN_ROOT}/scripts/sample.sh'),
  command('Read ${CLAUDE_PLUGIN_ROOT}/notes/<name>.md'),
  { 'skills/s/SKILL.md': md('description: d', '```md\n[sample](sample.md)\n```') },
  guardHook('true', {}, 'Edit|MultiEdit|SomeNewTool'),
  guardHook('true', {}, 'mcp__.*__drop'),
  guardHook('date > ${CLAUDE_PLUGIN_ROOT}/log.txt'),
])('%j is no fault', (plugin) => {
  expect(faultsOf(plugin).plugins[0].faults).toEqual([]);
});

test('the table, the losses and the costs, with nothing written; --strict fails only for the targets named', () => {
  const box = sandbox({ plugin: FULL });
  const { stdout } = box.ok('check ../plugin --to copilot,pi --components');
  expect(stdout).toMatch(/agents\/reader +exact +degraded/);
  expect(stdout).toMatch(/UNGUARDED \[pi\] agents\/reader/);
  expect(box.json('check ../plugin').plugins[0].costs).toEqual([
    { component: 'agents/reader', what: 'description', tokens: 4 },
    { component: 'skills/table', what: 'description', tokens: 4 },
    { component: 'commands/plan', what: 'description', tokens: 3 },
    { component: 'rules/always', what: 'rule', tokens: 3 },
  ]);
  expect(['copilot', 'pi'].map((target) => box.run(`check ../plugin --to ${target} --strict`).code)).toEqual([0, 1]);
  expect(box.snapshot()).toEqual({ project: {}, home: {} });
});

test('a marketplace has one row for each plugin, in Markdown too, and annotations name files from the working folder', () => {
  const entries = ['a', 'b|c', 'gone'].map((name, index) => ({ name, source: `./${index}` }));
  const box = sandbox({
    project: { ...marketplace('m', entries), ...inFolder('0', small('a')), ...inFolder('1', command('100%\u200b')) },
  });
  expect(box.run('check --to copilot --format markdown').stdout).toContain(
    '| plugin | copilot |\n| --- | --- |\n| a | 1/1 |\n| b\\|c | 1/1 |\n',
  );
  const { code, stdout } = box.run('check --to copilot --format github');
  expect([code, ...stdout.match(/^::.*?::/gm)]).toEqual([
    1,
    '::error file=1/commands/a.md,line=5,title=hidden-unicode::',
    '::error file=.claude-plugin/marketplace.json,line=1,title=source-missing::',
  ]);
});

test('the example plugins have no fault', () => {
  expect(
    sandbox()
      .json(['check', REPO])
      .plugins.map(({ name, faults }) => [name, faults])
      .sort(),
  ).toEqual([
    ['readiness', []],
    ['release-notes', []],
    ['safe-changes', []],
  ]);
});
