import { expect, test } from 'vitest';
import { sandbox } from '../../../../../tests/support/cli.ts';
import { writeTree } from '../../../../../tests/support/folders.ts';

const skill = (name, fields = '') =>
  `---\nname: ${name}\ndescription: ${'tide '.repeat(79)}table\n${fields}---\nWork.\n`;
const skills = (folder, prefix, count, fields) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => {
      const name = `${prefix}-${String(index).padStart(4, '0')}`;
      return [`${folder}/${name}/SKILL.md`, skill(name, fields)];
    }),
  );

/** A marketplace at `../plugin`. Each of its skills takes 500 of Copilot's 15,000 characters. */
function market(plugins, trees = {}) {
  const box = sandbox(trees);
  const entries = Object.keys(plugins).map((name) => ({ name, source: `./${name}` }));
  writeTree(box.plugin, { '.claude-plugin/marketplace.json': { json: { name: 'shore', plugins: entries } } });
  for (const [name, tree] of Object.entries(plugins))
    writeTree(`${box.plugin}/${name}`, { '.claude-plugin/plugin.json': { json: { name } }, ...tree });
  const convert = (words, options) => {
    const { results } = JSON.parse(box.run(`convert ../plugin --json ${words}`, options).stdout);
    const findings = results.flatMap((result) => result.findings);
    return { results, over: findings.filter(({ code }) => code.includes('budget')) };
  };
  return { ...box, convert };
}

const two = { a: skills('skills', 'a', 20), b: skills('skills', 'b', 12) };

test.each([
  ['in one run', ['all']],
  ['one after the other', ['a', 'b']],
  ['and again', ['all', 'b', 'b']],
])('plugins that each fit are over the budget together, %s', (_, runs) => {
  const { convert } = market(two);
  const { results, over } = runs.map((plugin) => convert(`--to copilot --plugin ${plugin}`)).at(-1);
  expect(over.map(({ component }) => component)).toEqual(['skills/b-0010', 'skills/b-0011']);
  expect(over[0].message).toMatch(
    /hides the descriptions of 2 of this scope's 32 skills from its model \(they need 16,000 characters, and it has room for 15,000\): install fewer.* SKILL_CHAR_BUDGET=16000$/,
  );
  expect(results.at(-1).counts.skills).toMatchObject({ exact: 10, degraded: 2 });
});

test("the user's own skills count, and a plugin that pushes them out is told so", () => {
  const { convert } = market(two, { project: skills('.github/skills', 'z', 11) });
  expect(convert('--to copilot --plugin a').over).toMatchObject([
    { message: expect.stringContaining('1 of this scope') },
  ]);
});

test('what the run takes out, what only the user can start, and a raised limit are allowed for', () => {
  const { convert } = market({ ...two, c: skills('skills', 'c', 40, 'disable-model-invocation: true\n') });
  expect(convert('--to copilot --plugin all', { env: { SKILL_CHAR_BUDGET: '16000' } }).over).toEqual([]);
  expect(convert('--to copilot --plugin b --skip skills/b-001*').over).toEqual([]);
});

test('a dry run knows it too, and --strict refuses it', () => {
  const { convert, run } = market(two);
  expect(convert('--to copilot --plugin all --dry-run').over).toHaveLength(2);
  expect(run('convert ../plugin --to copilot --plugin all --strict').code).toBe(1);
  expect(run('convert ../plugin --to copilot --plugin a --strict').code).toBe(0);
});

test("Codex's descriptions are off at first, so their cut is only foretold", () => {
  const plugins = { a: skills('skills', 'a', 60) };
  expect(market(plugins).convert('--to codex --plugin a').over).toMatchObject([
    { code: 'budget-ahead', message: expect.stringMatching(/to about 3\d\d characters.*max_context_tokens = 10000/) },
  ]);
  const on = '[features]\nomit_skill_descriptions = false\n';
  const withConfig = (config) =>
    market(plugins, { home: { '.codex/config.toml': config } }).convert('--to codex --plugin a');
  expect(withConfig(on).over.map(({ code }) => code)).toEqual(Array(60).fill('over-budget'));
  expect(withConfig(`${on}[skills]\nmax_context_tokens = 10000\n`).over).toEqual([]);
});

test('rules of several plugins that together pass what is read of AGENTS.md are reported', () => {
  const rule = { 'rules/tides.md': 'Mind the tide. '.repeat(1200) };
  const { results, over } = market({ a: rule, b: rule }).convert('--to codex --plugin all');
  expect(results.map(({ components }) => components[0].fidelity)).toEqual(['adapted', 'degraded']);
  expect(over[0].message).toMatch(/AGENTS.md comes to 36,\d+ .* reads 32,768: .*project_doc_max_bytes = 65536/);
});

test('rules that outgrow AGENTS.md leave it for every target, and the result is stable', () => {
  const box = market({ a: { 'rules/tides.md': 'Mind the tide.\n' } }, { project: { 'AGENTS.md': 'Ours.\n' } });
  box.convert('--to codex,copilot,droid --plugin a');
  expect(box.read('AGENTS.md')).toContain('Mind the tide.');
  writeTree(box.plugin, { 'a/rules/long.md': 'Mind the fairway. '.repeat(2000) });

  expect(box.run('update').code).toBe(0);

  expect(box.read('AGENTS.md')).toBe('Ours.\n');
  for (const file of [
    '.github/instructions/tides.instructions.md',
    '.plugport/hooks/codex/a.json',
    '.plugport/hooks/droid/a.json',
  ])
    expect(box.read(file)).toContain('Mind the tide.');
  expect(box.convert('--to codex,copilot,droid --plugin a').results.flatMap(({ changes }) => changes)).toEqual([]);
});

test('--on-demand, which the warning names, brings the list back within the budget', () => {
  const { convert } = market(two);
  expect(convert('--to copilot --plugin all').over[0].message).toContain('or add --on-demand');
  expect(convert('--to copilot --plugin a --on-demand').over).toEqual([]);
  expect(convert('--to copilot --plugin b').over).toEqual([]);
});
